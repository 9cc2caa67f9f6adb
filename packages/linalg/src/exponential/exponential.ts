import {
  type Complex,
  complexDivide,
  complexExp,
  complexMultiply,
  complexSubtract,
  isNumError,
  NumError,
} from '@num/core';
import { overflowed } from '@num/core/checks';
import { timesPowerOfTwo } from '@num/core/numerics';
import { productOf } from '../basic/multiply';
import { type Balanced, balance, permute, triangularBlocks } from '../eigen/balance';
import { oneNorm } from '../magnitudes';
import { checkEntries, checkFits, type Dense, mapParts, matrixResult, partsOf, squareOperand } from '../operand';
import type { AnyMatrix, Like } from '../types';
import { approximate } from './pade';

enum Squarings {
  /**
   * Balancing is used if it saves more than these, which are then added back: an entry that it made tiny may be the
   * largest of the result, and needs a better approximant than the norm asks for.
   */
  Spare = 4,
  /** Each doubles the rounding error of a part that does not decay, and after this many that is a thousandth. */
  Limit = 42,
}

/** (exp p - exp q) / (p - q), with no cancellation where they are close. */
function dividedDifference(p: Complex, q: Complex): Complex {
  const [high, low] = p.re > q.re ? [p, q] : [q, p];
  const gap = complexSubtract(low, high);
  if (gap.re === 0 && gap.im === 0) return complexExp(high);
  const re = Math.expm1(gap.re) * Math.cos(gap.im) - 2 * Math.sin(gap.im / 2) ** 2;
  return complexMultiply(complexExp(high), complexDivide({ re, im: Math.exp(gap.re) * Math.sin(gap.im) }, gap));
}

/**
 * Writes the entries of exp(A · 2^exponent) that have closed forms, so that their errors do not build up in the squaring:
 * the diagonal entries that are blocks of their own, and the entry between two of those in a row.
 */
function writeClosedForms(x: Dense, a: Dense, exponent: number, isAlone: boolean[]): void {
  const n = a.rows;
  const at = (p: number): Complex => ({
    re: timesPowerOfTwo(a.re[p], exponent),
    im: timesPowerOfTwo(a.im?.[p] ?? 0, exponent),
  });
  const put = (p: number, { re, im }: Complex): void => {
    x.re[p] = re;
    if (x.im) x.im[p] = im;
  };
  for (let i = 0, p = 0; i < n; i++, p += n + 1) {
    if (isAlone[i]) put(p, complexExp(at(p)));
    if (isAlone[i] && isAlone[i + 1]) put(p + 1, complexMultiply(at(p + 1), dividedDifference(at(p), at(p + n + 1))));
  }
  checkFits('the exponential', x);
}

/** Whether a diagonal block that has no closed form has yet to decay to zero. */
function hasLivingBlock(x: Dense, isAlone: boolean[]): boolean {
  const n = x.rows;
  return partsOf(x).some((part) =>
    part.some((entry, p) => entry !== 0 && !isAlone[p % n] && !isAlone[Math.floor(p / n)]),
  );
}

function scaleAndSquare(a: Dense, spareHalvings: number, isAlone: boolean[]): Dense {
  const { start, squarings } = approximate(a, spareHalvings);
  let x = start;
  for (let done = 0; ; done++) {
    writeClosedForms(x, a, done - squarings, isAlone);
    if (done === squarings) return x;
    if (done === Squarings.Limit && hasLivingBlock(x, isAlone)) {
      throw new NumError(
        'out-of-range',
        'a is so large that rounding would leave under three digits of its exponential',
      );
    }
    try {
      x = productOf(x, x);
    } catch (error) {
      throw isNumError(error) && error.code === 'out-of-range' ? overflowed('the exponential') : error;
    }
  }
}

function undo({ order, shifts }: Balanced, x: Dense): Dense {
  const n = x.rows;
  return mapParts(x, n, n, (part) => {
    const moved = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++)
        moved[order[i] * n + order[j]] = timesPowerOfTwo(part[i * n + j], shifts[i] - shifts[j]) + 0;
    }
    return moved;
  });
}

/**
 * The exponential of a square matrix, I + a + a² / 2 + ..., by scaling and squaring in O(n³). The solution of x' = a x at
 * time t is the exponential of t · a, times x at time 0.
 *
 * @example
 * toRows(exponential([[0, 3], [0, 0]])); // [[1, 3], [0, 1]]
 */
export function exponential<A extends AnyMatrix>(a: A): Like<A> {
  const square = checkEntries(squareOperand('a', a));
  const blocks = triangularBlocks(square);
  const balanced = balance(square, blocks);
  // The squarings follow about the eighth root of the norm.
  const gains = oneNorm(balanced.matrix) * 2 ** (8 * Squarings.Spare) < oneNorm(square);
  const similar = gains ? balanced : permute(square, blocks);
  const isAlone = blocks.flatMap((block) => block.map(() => block.length === 1));
  const x = scaleAndSquare(similar.matrix, gains ? Squarings.Spare : 0, isAlone);
  return matrixResult(checkFits('the exponential', undo(similar, x)));
}
