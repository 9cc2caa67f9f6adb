import { failNotFinite, operand, shapeError } from '../operand';
import type { AnyVector, ScalarOf } from '../types';

/** An absent vector is zero. Four sums are faster than one, and gather less rounding error. */
export function realDot(x: Float64Array | undefined, y: Float64Array | undefined): number {
  if (!x || !y) return 0;
  let [s0, s1, s2, s3] = [0, 0, 0, 0];
  let i = 0;
  for (; i + 3 < x.length; i += 4) {
    s0 += x[i] * y[i];
    s1 += x[i + 1] * y[i + 1];
    s2 += x[i + 2] * y[i + 2];
    s3 += x[i + 3] * y[i + 3];
  }
  for (; i < x.length; i++) s0 += x[i] * y[i];
  return s0 + s1 + (s2 + s3);
}

/**
 * The inner product of two vectors. A complex `a` is conjugated, so that dot(a, a) is the square of its norm.
 *
 * @example
 * dot([1, 2, 3], [4, 5, 6]); // 32
 */
export function dot<A extends AnyVector, B extends AnyVector>(a: A, b: B): ScalarOf<A, B> {
  const x = operand('a', a);
  const y = operand('b', b);
  if (!x.isVector || !y.isVector || x.rows !== y.rows) throw shapeError('dot takes two vectors of one length', x, y);
  const re = realDot(x.re, y.re) + realDot(x.im, y.im);
  const im = realDot(x.re, y.im) - realDot(x.im, y.re);
  if (!Number.isFinite(re) || !Number.isFinite(im)) failNotFinite('the product', x, y);
  return (x.im || y.im ? { re, im } : re) as ScalarOf<A, B>;
}
