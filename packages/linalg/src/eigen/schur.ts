// The shifted QR iteration, which takes a Hessenberg matrix to its Schur form (Golub and Van Loan, Matrix Computations,
// section 7.5). That is triangular, except that a real matrix keeps a 2 x 2 block for each conjugate pair.

import {
  type Complex,
  type ComplexVector,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexSqrt,
  complexSubtract,
  NumError,
} from '@num/core';
import { unitScale } from '../kernels/primitives';
import type { Space } from '../orthogonal/columns';
import type { SchurPlaces } from './schur-layout';

enum Steps {
  /** An eigenvalue takes about two. After each run of this many, the shifts may be caught in a cycle. */
  Exceptional = 10,
  /** After this many, only the accuracy of the largest entry of the block is asked for. */
  Patience = 30,
  Limit = 300,
}

/** Below this, a rounding of an entry would be subnormal. The largest entry is near 1e120. */
export const UNDERFLOW = 1e-290;

/** Those of one double step. For a real matrix they are real or conjugate. */
export type Shifts = [Complex, Complex];

/** Within √2 of the modulus, and cheaper. */
export function sizeOf({ re, im }: Complex): number {
  return Math.abs(re) + Math.abs(im);
}

/** The eigenvalues of [[a, b], [c, d]] are a + shift and d - shift, and (gap, c) is the eigenvector of the first. */
export function solveTwoByTwo(a: Complex, b: Complex, c: Complex, d: Complex): { gap: Complex; shift: Complex } {
  const half = complexMultiply(complexSubtract(a, d), 0.5);
  if (sizeOf(b) === 0) return { gap: complexSubtract(a, d), shift: b };
  const unit = unitScale(sizeOf(half) + Math.sqrt(sizeOf(b)) * Math.sqrt(sizeOf(c)));
  const [p, q, r] = [half, b, c].map((entry) => complexMultiply(entry, unit));
  const root = complexSqrt(complexAdd(complexMultiply(p, p), complexMultiply(q, r)));
  const sum = p.re * root.re + p.im * root.im < 0 ? complexSubtract(p, root) : complexAdd(p, root);
  return { gap: complexDivide(sum, unit), shift: complexMultiply(complexDivide(q, sum), c) };
}

/** An n x n matrix in the workspace, stored by columns, on its way to Schur form. */
export class Schur {
  readonly space: Space;
  readonly places: SchurPlaces;
  /** In the order of the diagonal. Of a real matrix's pair, the one above the real axis is first. */
  readonly values: ComplexVector;

  constructor(space: Space, places: SchurPlaces) {
    this.space = space;
    this.places = places;
    this.values = { re: new Float64Array(places.n), im: new Float64Array(places.n) };
  }

  /** Where entry (i, j) is. */
  place(i: number, j: number): number {
    return this.places.h + j * this.places.stride + i;
  }

  at(i: number, j: number): Complex {
    const { heap, im } = this.space;
    const place = this.place(i, j);
    return { re: heap[place], im: im ? heap[place + im] : 0 };
  }

  size(i: number, j: number): number {
    const { heap, im } = this.space;
    const place = this.place(i, j);
    return Math.abs(heap[place]) + (im ? Math.abs(heap[place + im]) : 0);
  }

  /** The 2 x 2 block whose corner is (k, k), by rows. */
  block(k: number): [Complex, Complex, Complex, Complex] {
    return [this.at(k, k), this.at(k, k + 1), this.at(k + 1, k), this.at(k + 1, k + 1)];
  }

  /** Reflects the matrix into Hessenberg form, and sets the Schur vectors to the product of the reflections. */
  reduce(): void {
    const { heap, kernels, im } = this.space;
    const { n, stride, h, z, taus, scratch } = this.places;
    kernels.reduceToHessenberg(h, stride, n, taus, scratch);
    if (z >= 0) {
      kernels.setIdentity(z, stride, n);
      kernels.applyQ(h + 1, stride, n - 1, taus, n - 1, z + stride + 1, stride, n - 1, true, scratch);
    }
    for (const offset of im ? [0, im] : [0]) {
      for (let j = 0; j < n; j++) heap.fill(0, offset + this.place(j + 2, j), offset + this.place(n, j));
    }
  }

  /** `lookAhead` may change the block that it is given, and returns the shifts for some steps, or leaves them to this. */
  iterate(lookAhead?: (first: number, last: number) => Shifts[] | undefined): void {
    let waiting: Shifts[] | undefined;
    for (let last = this.places.n - 1, steps = 0, floor = UNDERFLOW; last >= 0; ) {
      let first = last;
      while (first > 0 && !this.#isNegligible(first, last, floor)) first--;
      if (first > 0) this.#put(this.place(first, first - 1), { re: 0, im: 0 });
      if (first >= last - 1) {
        if (first < last) this.#finishBlock(first);
        else this.#record(last, this.at(last, last));
        [last, steps, floor] = [first - 1, 0, UNDERFLOW];
      } else if (waiting?.length) this.#step(first, last, waiting.shift() as Shifts);
      else {
        if (++steps > Steps.Limit) {
          throw new NumError('no-convergence', `the QR iteration did not converge within ${Steps.Limit} steps`);
        }
        if (steps >= Steps.Patience) floor = Math.max(floor, Number.EPSILON * this.#largest(first, last));
        const isExceptional = steps % Steps.Exceptional === 0;
        waiting = isExceptional ? undefined : lookAhead?.(first, last);
        if (!waiting)
          this.#step(
            first,
            last,
            isExceptional ? this.#exceptionalShifts(first, last, steps) : this.#francisShifts(last),
          );
      }
    }
  }

  #put(place: number, { re, im }: Complex): void {
    this.space.heap[place] = re;
    if (this.space.im) this.space.heap[place + this.space.im] = im;
  }

  #record(k: number, { re, im }: Complex): void {
    this.values.re[k] = re;
    this.values.im[k] = im;
  }

  #largest(first: number, last: number): number {
    let largest = 0;
    for (let j = first; j <= last; j++) {
      largest = Math.max(largest, this.space.kernels.largestPart(this.place(first, j), last - first + 1));
    }
    return largest;
  }

  /**
   * Whether entry (k, k - 1) is a rounding of its neighbours, and moves the eigenvalue next to it by no more than one
   * (Ahues and Tisseur 1997, A new deflation criterion for the QR algorithm).
   */
  #isNegligible(k: number, last: number, floor: number): boolean {
    const below = this.size(k, k - 1);
    if (below <= floor) return true;
    const neighbours =
      this.size(k - 1, k - 1) + this.size(k, k) ||
      (k > 1 ? this.size(k - 1, k - 2) : 0) + (k < last ? this.size(k + 1, k) : 0);
    if (below > Number.EPSILON * neighbours) return false;
    const gap = sizeOf(complexSubtract(this.at(k - 1, k - 1), this.at(k, k)));
    const unit = unitScale(Math.max(below, this.size(k - 1, k), gap, this.size(k, k)));
    return below * (this.size(k - 1, k) * unit) <= Math.max(UNDERFLOW, Number.EPSILON * gap * (this.size(k, k) * unit));
  }

  /** Any point at about this distance and off the axes breaks a symmetry. The two ends of the block take turns. */
  #exceptionalShifts(first: number, last: number, steps: number): Shifts {
    const [end, k] = steps % (2 * Steps.Exceptional) === 0 ? [first, first + 2] : [last, last];
    const distance = this.size(k, k - 1) + this.size(k - 1, k - 2);
    const shift = (sign: number): Complex =>
      complexAdd(this.at(end, end), { re: 0.75 * distance, im: sign * 0.66 * distance });
    return [shift(1), shift(-1)];
  }

  /** The eigenvalues of the last 2 x 2 block. */
  #francisShifts(last: number): Shifts {
    const [a, b, c, d] = this.block(last - 1);
    const { shift } = solveTwoByTwo(a, b, c, d);
    const nearer = complexSubtract(d, shift);
    // Of two real shifts, the nearer one twice converges more surely.
    return this.space.im ? [complexAdd(a, shift), nearer] : [{ re: nearer.re, im: -nearer.im }, nearer];
  }

  /** A double step, which starts from the first column of (H - one shift) (H - the other). */
  #step(first: number, last: number, [one, other]: Shifts): void {
    const [a, b, c, d] = this.block(first);
    const [p, q] = [complexSubtract(a, one), complexSubtract(a, other)];
    const unit = unitScale(sizeOf(q) + sizeOf(c));
    const below = complexMultiply(c, unit);
    this.#chase(first, last, [
      complexAdd(complexMultiply(p, complexMultiply(q, unit)), complexMultiply(b, below)),
      complexMultiply(below, complexAdd(p, complexSubtract(d, other))),
      complexMultiply(below, this.at(first + 2, first + 1)),
    ]);
  }

  #chase(first: number, last: number, column: Complex[]): void {
    const { h, stride, n, z, scratch } = this.places;
    for (const [i, entry] of column.entries()) this.#put(scratch + i, entry);
    this.space.kernels.chaseBulge(h, stride, n, first, last, z, scratch);
  }

  /** Finds the eigenvalues of a 2 x 2 block, and makes it triangular unless they are a real matrix's pair. */
  #finishBlock(k: number): void {
    const [a, b, c, d] = this.block(k);
    const { gap, shift } = solveTwoByTwo(a, b, c, d);
    if (!this.space.im && gap.im !== 0) {
      const re = (a.re + d.re) / 2;
      this.#record(k, { re, im: Math.abs(gap.im) });
      this.#record(k + 1, { re, im: -Math.abs(gap.im) });
      return;
    }
    const zero = { re: 0, im: 0 };
    const [upper, lower] = [complexAdd(a, shift), complexSubtract(d, shift)];
    this.#chase(k, k + 1, [gap, c, zero]);
    this.#put(this.place(k, k), upper);
    this.#put(this.place(k + 1, k), zero);
    this.#put(this.place(k + 1, k + 1), lower);
    this.#record(k, upper);
    this.#record(k + 1, lower);
  }
}
