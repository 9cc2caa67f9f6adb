import { matrixOperand, result } from '../operand';
import type { AnyMatrix, Like } from '../types';

/** Writes the transpose of a `rows` x `cols` matrix into `to`, in bands of rows so that both sides stay in the cache. */
export function transposeInto(to: Float64Array, from: Float64Array, rows: number, cols: number): Float64Array {
  for (let top = 0; top < rows; top += 8) {
    const bottom = Math.min(top + 8, rows);
    for (let j = 0; j < cols; j++) {
      for (let i = top; i < bottom; i++) to[j * rows + i] = from[i * cols + j];
    }
  }
  return to;
}

function flip<T>(value: AnyMatrix, conjugates: boolean): T {
  const { rows, cols, re, im } = matrixOperand('a', value);
  const flipped = (part: Float64Array): Float64Array => transposeInto(new Float64Array(part.length), part, rows, cols);
  const imaginary = im && flipped(im);
  if (imaginary && conjugates) for (let i = 0; i < imaginary.length; i++) imaginary[i] = 0 - imaginary[i];
  return result(false, cols, rows, flipped(re), imaginary);
}

/** Rows become columns. Nothing is conjugated. */
export function transpose<A extends AnyMatrix>(a: A): Like<A> {
  return flip(a, false);
}

/** The conjugate transpose. */
export function adjoint<A extends AnyMatrix>(a: A): Like<A> {
  return flip(a, true);
}
