import { NumError } from '@num/core';
import { exponentOf, timesPowerOfTwo } from '@num/core/numerics';
import { SINGULAR_CONDITION } from '../condition';
import { modulus } from '../magnitudes';
import { squareOperand } from '../operand';
import type { AnyMatrix, ScalarOf } from '../types';
import { withLu } from './elimination';
import type { Factors } from './working-factors';

/** The determinant is sign · exp(log). */
export interface LogDeterminant<A> {
  /** 1 or -1, or for a complex matrix a number of modulus 1. It is 0 if the determinant is. */
  sign: ScalarOf<A>;
  /** The natural logarithm of the magnitude. */
  log: number;
}

/** (re + i im) · 2^exponent, which no partial product can overflow. */
interface WideNumber {
  re: number;
  im: number;
  exponent: number;
}

function productOfPivots({ heap, layout }: Factors): WideNumber {
  const { n, stride, rowScales, columnScales, swaps, isComplex, size } = layout;
  let [re, im, exponent] = [1, 0, 0];
  for (let i = 0; i < n; i++) {
    const sign = (heap[swaps + i] === i) === (heap[swaps + n + i] === i) ? 1 : -1;
    const pivotRe = sign * heap[i * stride + i];
    const pivotIm = isComplex ? sign * heap[size + i * stride + i] : 0;
    [re, im] = [re * pivotRe - im * pivotIm, re * pivotIm + im * pivotRe];
    if (re === 0 && im === 0) return { re: 0, im: 0, exponent: 0 };
    const shift = exponentOf(Math.abs(re) + Math.abs(im)) - 1;
    re = timesPowerOfTwo(re, -shift);
    im = timesPowerOfTwo(im, -shift);
    exponent += shift - Math.round(Math.log2(heap[rowScales + i]) + Math.log2(heap[columnScales + i]));
  }
  if (!Number.isFinite(re + im)) throw new NumError('out-of-range', 'the pivots of a do not fit a double');
  return { re, im, exponent };
}

function scalar<A>(factors: Factors, re: number, im: number): ScalarOf<A> {
  // Adding 0 turns -0 into 0.
  return (factors.layout.isComplex ? { re: re + 0, im: im + 0 } : re + 0) as ScalarOf<A>;
}

export function determinantOf<A>(factors: Factors): ScalarOf<A> {
  const { re, im, exponent } = productOfPivots(factors);
  const [real, imaginary] = [re, im].map((part) => timesPowerOfTwo(part, exponent));
  // A zero would say that the matrix is singular.
  const isLost = real === 0 && imaginary === 0 && factors.condition < SINGULAR_CONDITION;
  if (isLost || !Number.isFinite(real) || !Number.isFinite(imaginary)) {
    const decades = Math.round(exponent * Math.log10(2));
    throw new NumError(
      'out-of-range',
      `the determinant is about 1e${decades}, which does not fit a double; use logDeterminant`,
    );
  }
  return scalar(factors, real, imaginary);
}

export function logDeterminantOf<A>(factors: Factors): LogDeterminant<A> {
  const { re, im, exponent } = productOfPivots(factors);
  const size = im === 0 ? Math.abs(re) : modulus(re, im);
  return { sign: scalar(factors, re / (size || 1), im / (size || 1)), log: Math.log(size) + exponent * Math.LN2 };
}

/**
 * The determinant of a square matrix, from its LU factors. One that is too large or too small for a double gives
 * `out-of-range`. It is no measure of nearness to a singular matrix; `conditionEstimate` is.
 *
 * @example
 * determinant([[2, 1], [4, 5]]); // 6
 */
export function determinant<A extends AnyMatrix>(a: A): ScalarOf<A> {
  return withLu(squareOperand('a', a), 1, determinantOf<A>);
}

/** The sign of the determinant and the logarithm of its magnitude, which neither overflows nor underflows. */
export function logDeterminant<A extends AnyMatrix>(a: A): LogDeterminant<A> {
  return withLu(squareOperand('a', a), 1, logDeterminantOf<A>);
}
