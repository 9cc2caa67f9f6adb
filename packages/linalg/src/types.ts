import type { Complex, ComplexMatrix, ComplexVector, ComplexVectorLike, Matrix, NumError, Rows } from '@num/core';

/** A real matrix, or an array of its rows. */
export type RealMatrix = Matrix | Rows;
export type AnyMatrix = RealMatrix | ComplexMatrix;
export type AnyVector = ArrayLike<number> | ComplexVectorLike;
export type MatrixOrVector = AnyMatrix | AnyVector;

type IfComplex<A, B, Yes, No> = A extends { re: unknown } ? Yes : B extends { re: unknown } ? Yes : No;

/** A number, or a Complex if A or B is complex. */
export type ScalarOf<A, B = A> = IfComplex<A, B, Complex, number>;

/** A vector, complex if A or B is. */
export type VectorOf<A, B = A> = IfComplex<A, B, ComplexVector, Float64Array>;

/**
 * A matrix, complex if A is. A function that returns one has a real overload before, since a caller's own type parameter
 * leaves this unresolved, and one after, since `ReturnType` and callbacks see only the last.
 */
export type MatrixOf<A> = [A] extends [RealMatrix] ? Matrix : IfComplex<A, A, ComplexMatrix, Matrix>;

/** A matrix or a vector as A is, complex if A or B is. */
export type Like<A, B = A> = A extends { rows: number }
  ? IfComplex<A, B, ComplexMatrix, Matrix>
  : A extends AnyVector
    ? VectorOf<A, B>
    : IfComplex<A, B, ComplexMatrix, Matrix>;

/** The error whose code is `singular`. */
export interface SingularError extends NumError {
  readonly code: 'singular';
  /** The estimated condition number after equilibration; Infinity if a pivot vanishes. */
  readonly condition: number;
}

export interface RankOptions {
  /** What is smaller than this fraction of the largest part counts as zero. By default max(rows, cols, 16) · 2.2e-16. */
  tolerance?: number;
}
