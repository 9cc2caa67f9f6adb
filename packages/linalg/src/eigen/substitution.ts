import { type Complex, complexDivide, complexMultiply, complexSubtract } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { unitScale } from '../kernels/primitives';
import { type Schur, sizeOf, solveTwoByTwo, UNDERFLOW } from './schur';

/** An unknown may grow to this before the vector is scaled down. Times the largest entry of T, it still fits a double. */
const LARGEST_UNKNOWN = 1e100;

/** Division is faster near 1. */
function quotient(a: Complex, b: Complex): Complex {
  const unit = unitScale(sizeOf(b));
  return complexDivide({ re: a.re * unit, im: a.im * unit }, { re: b.re * unit, im: b.im * unit });
}

/** Whether equation j, with a pivot and a right-hand side of these sizes, says nothing but rounding. Its unknown is then 0. */
export type IsNoise = (j: number, pivot: number, entry: number) => boolean;

/** Solves (T - value) x = b in place, up to a factor, for a Schur form T that may be singular or close to it. */
export class BackSubstitution {
  readonly #schur: Schur;
  readonly #x: number;
  /** How far after the real parts of x the imaginary ones lie: 0 if it is real, and a column on if only T is. */
  readonly #im: number;
  readonly #value: Complex;
  readonly #isNoise: IsNoise | undefined;

  constructor(schur: Schur, x: number, value: Complex, isNoise?: IsNoise) {
    this.#isNoise = isNoise;
    this.#schur = schur;
    this.#x = x;
    this.#im = schur.space.im || (value.im === 0 ? 0 : schur.places.stride);
    this.#value = value;
  }

  /**
   * Makes x, which is zero after them, the eigenvector of diagonal entry k or of the pair that starts there. Returns about
   * how much larger than its last entries it is.
   */
  findEigenvector(k: number): number {
    const schur = this.#schur;
    for (const part of [this.#x, this.#x + this.#im]) schur.space.heap.fill(0, part, part + k);
    if (k + 1 < schur.places.n && schur.size(k + 1, k) !== 0) {
      const [a, b, c, d] = schur.block(k);
      const { gap } = solveTwoByTwo(a, b, c, d);
      const unit = unitScale(sizeOf(gap) + sizeOf(c));
      this.#put(k, { re: gap.re * unit, im: Math.abs(gap.im) * unit });
      this.#put(k + 1, complexMultiply(c, unit));
      this.#eliminate(k + 1, k);
    } else this.#put(k, { re: 1, im: 0 });
    this.#eliminate(k, k);
    this.solve(k);
    const largest = Math.max(
      ...[this.#x, this.#x + this.#im].map((part) => largestMagnitude(schur.space.heap.subarray(part, part + k))),
    );
    return largest / (sizeOf(this.#at(k)) + sizeOf(this.#at(k + 1)));
  }

  /** Solves the first `rows` equations. */
  solve(rows: number): void {
    const schur = this.#schur;
    for (let j = rows - 1; j >= 0; j--) {
      if (j > 0 && schur.size(j, j - 1) !== 0) {
        this.#solveBlock(--j);
        this.#eliminate(j + 1, j);
      } else this.#divide(j, complexSubtract(schur.at(j, j), this.#value));
      this.#eliminate(j, j);
    }
  }

  #at(i: number): Complex {
    const { heap } = this.#schur.space;
    return { re: heap[this.#x + i], im: this.#im ? heap[this.#x + this.#im + i] : 0 };
  }

  #put(i: number, { re, im }: Complex): void {
    const { heap } = this.#schur.space;
    heap[this.#x + i] = re;
    if (this.#im) heap[this.#x + this.#im + i] = im;
  }

  /** Takes unknown j out of the first `rows` equations. */
  #eliminate(j: number, rows: number): void {
    const { space } = this.#schur;
    const { re, im } = this.#at(j);
    space.kernels.addScaled(this.#x, this.#schur.place(0, j), rows, -re, -im);
    if (this.#im !== space.im) space.kernels.addScaled(this.#x + this.#im, this.#schur.place(0, j), rows, -im, 0);
  }

  /** A pivot that is lost to rounding, as where an eigenvalue is repeated, counts as one rounding of the eigenvalue. */
  #divide(j: number, pivot: Complex): void {
    const least = Math.max(Number.EPSILON * sizeOf(this.#value), UNDERFLOW);
    const divisor = sizeOf(pivot) < least ? { re: least, im: 0 } : pivot;
    const entry = this.#at(j);
    if (this.#isNoise?.(j, sizeOf(pivot), sizeOf(entry))) {
      this.#put(j, { re: 0, im: 0 });
      return;
    }
    if (sizeOf(entry) <= LARGEST_UNKNOWN * sizeOf(divisor)) {
      this.#put(j, quotient(entry, divisor));
      return;
    }
    const [above, below] = [unitScale(sizeOf(entry)), unitScale(sizeOf(divisor))];
    for (let i = 0; i < this.#schur.places.n; i++) this.#put(i, complexMultiply(this.#at(i), above / below));
    this.#put(j, complexDivide(complexMultiply(entry, above), complexMultiply(divisor, below)));
  }

  /** Gaussian elimination with partial pivoting on the 2 x 2 block whose corner is (j, j). */
  #solveBlock(j: number): void {
    const [a, b, c, d] = this.#schur.block(j);
    let upper = [complexSubtract(a, this.#value), b, this.#at(j)];
    let lower = [c, complexSubtract(d, this.#value), this.#at(j + 1)];
    if (sizeOf(c) > sizeOf(upper[0])) [upper, lower] = [lower, upper];
    const ratio = quotient(lower[0], upper[0]);
    this.#put(j, upper[2]);
    this.#put(j + 1, complexSubtract(lower[2], complexMultiply(ratio, upper[2])));
    this.#divide(j + 1, complexSubtract(lower[1], complexMultiply(ratio, upper[1])));
    this.#put(j, complexSubtract(this.#at(j), complexMultiply(upper[1], this.#at(j + 1))));
    this.#divide(j, upper[0]);
  }
}
