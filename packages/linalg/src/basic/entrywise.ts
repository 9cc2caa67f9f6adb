import type { Complex } from '@num/core';
import { checkFinite } from '@num/core/checks';
import { failNotFinite, isAllFinite, type Operand, operand, result, shapeError } from '../operand';
import type { Like, MatrixOrVector } from '../types';

/** p · x + q · y, where an absent array is zero. */
function combine(size: number, p: number, x: Float64Array | undefined, q: number, y?: Float64Array): Float64Array {
  const sum = new Float64Array(size);
  if (x && y) for (let i = 0; i < size; i++) sum[i] = p * x[i] + q * y[i];
  else if (x) for (let i = 0; i < size; i++) sum[i] = p * x[i];
  else if (y) for (let i = 0; i < size; i++) sum[i] = q * y[i];
  return sum;
}

function finish<T>(inputs: Operand[], re: Float64Array, im?: Float64Array): T {
  if (!isAllFinite(re) || (im && !isAllFinite(im))) failNotFinite('the result', ...inputs);
  const [{ isVector, rows, cols }] = inputs;
  return result(isVector, rows, cols, re, im);
}

function addSigned<T>(first: MatrixOrVector, second: MatrixOrVector, sign: number): T {
  const a = operand('a', first);
  const b = operand('b', second);
  if (a.isVector !== b.isVector || a.rows !== b.rows || a.cols !== b.cols) {
    throw shapeError('their shapes must be equal', a, b);
  }
  const size = a.re.length;
  const im = a.im || b.im ? combine(size, 1, a.im, sign, b.im) : undefined;
  return finish([a, b], combine(size, 1, a.re, sign, b.re), im);
}

/** The sum of two matrices or two vectors of the same shape. */
export function add<A extends MatrixOrVector, B extends MatrixOrVector>(a: A, b: B): Like<A, B> {
  return addSigned(a, b, 1);
}

/** a - b, for two matrices or two vectors of the same shape. */
export function subtract<A extends MatrixOrVector, B extends MatrixOrVector>(a: A, b: B): Like<A, B> {
  return addSigned(a, b, -1);
}

/**
 * Every entry times a real or complex factor.
 *
 * @example
 * scale([1, 2], { re: 0, im: 1 }); // { re: [0, 0], im: [1, 2] }
 */
export function scale<A extends MatrixOrVector, F extends number | Complex>(a: A, factor: F): Like<A, F> {
  const x = operand('a', a);
  const size = x.re.length;
  if (typeof factor !== 'object' || factor === null) {
    const real = checkFinite('factor', factor);
    return finish([x], combine(size, real, x.re, 0), x.im && combine(size, real, x.im, 0));
  }
  const re = checkFinite('factor.re', factor.re);
  const im = checkFinite('factor.im', factor.im);
  return finish([x], combine(size, re, x.re, -im, x.im), combine(size, im, x.re, re, x.im));
}
