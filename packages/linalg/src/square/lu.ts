import { failNotFinite, isAllFinite, type Operand, result, squareOperand } from '../operand';
import { orderOfSwaps } from '../order';
import type { AnyMatrix, Like } from '../types';
import { withLu } from './elimination';
import { type Factorization, SavedFactors } from './saved-factors';
import type { Factors } from './working-factors';

/** Row i of lower · upper is row permutation[i] of the matrix. The three are made when first read. */
export interface Lu<A> extends Factorization<A> {
  /** Lower triangular, with ones on its diagonal. */
  readonly lower: Like<A>;
  readonly upper: Like<A>;
  readonly permutation: number[];
}

function rowOrder({ heap, layout: { n, swaps } }: Factors): number[] {
  return orderOfSwaps(heap.subarray(swaps, swaps + n), n);
}

function permutedRowScales(factors: Factors): Float64Array {
  return Float64Array.from(rowOrder(factors), (row) => factors.heap[factors.layout.rowScales + row]);
}

function fillLower(factors: Factors, part: Float64Array, start: number): void {
  const { n, stride } = factors.layout;
  const scales = permutedRowScales(factors);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) part[i * n + j] = (factors.heap[start + i * stride + j] * scales[j]) / scales[i];
    if (start === 0) part[i * n + i] = 1;
  }
}

function fillUpper(factors: Factors, part: Float64Array, start: number): void {
  const { heap } = factors;
  const { n, stride, columnScales } = factors.layout;
  const scales = permutedRowScales(factors);
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) part[i * n + j] = heap[start + i * stride + j] / heap[columnScales + j] / scales[i];
  }
}

/** `fill` gets each part of the matrix in turn, with where that part of the factors starts. */
function extract<T>(factors: Factors, fill: typeof fillLower): T {
  const { n, isComplex, size } = factors.layout;
  const [re, im] = (isComplex ? [0, size] : [0]).map((start) => {
    const part = new Float64Array(n * n);
    fill(factors, part, start);
    return isAllFinite(part) ? part : failNotFinite('the factor');
  });
  return result(false, n, n, re, im);
}

class LuFactors<A> extends SavedFactors<A> implements Lu<A> {
  #lower: Like<A> | undefined;
  #upper: Like<A> | undefined;
  #permutation: number[] | undefined;
  /** The factors that are shown, which swap rows only. */
  #shown: LuFactors<A> = this;

  static of<A>(a: Operand): LuFactors<A> {
    let hasColumnSwaps = false;
    const stable = withLu(a, 1, (factors) => {
      hasColumnSwaps = factors.hasColumnSwaps;
      return new LuFactors<A>(factors, a);
    });
    if (hasColumnSwaps) stable.#shown = withLu(a, 1, (factors) => new LuFactors<A>(factors, a), 'partial');
    return stable;
  }

  get lower(): Like<A> {
    this.#lower ??= this.#shown.restore(1, (factors) => extract<Like<A>>(factors, fillLower));
    return this.#lower;
  }

  get upper(): Like<A> {
    this.#upper ??= this.#shown.restore(1, (factors) => extract<Like<A>>(factors, fillUpper));
    return this.#upper;
  }

  get permutation(): number[] {
    this.#permutation ??= this.#shown.restore(1, rowOrder);
    return this.#permutation;
  }
}

/**
 * Factors a square matrix once, in O(n³), to solve with it many times. Pivots are compared after equilibration, so the
 * scale of an equation does not matter. A singular matrix has factors too; only `solve` and `inverse` refuse it.
 *
 * @example
 * const factors = lu([[2, 1], [1, 3]]);
 * factors.solve([3, 4]); // [1, 1]
 * factors.determinant(); // 5
 */
export function lu<A extends AnyMatrix>(a: A): Lu<A> {
  return LuFactors.of(squareOperand('a', a));
}
