import { dot as realDot } from '@num/core/numerics';
import { failNotFinite, operand, shapeError } from '../operand';
import type { AnyVector, ScalarOf } from '../types';

/** An absent vector is zero. */
function partsDot(x: Float64Array | undefined, y: Float64Array | undefined): number {
  return x && y ? realDot(x, y) : 0;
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
  const re = partsDot(x.re, y.re) + partsDot(x.im, y.im);
  const im = partsDot(x.re, y.im) - partsDot(x.im, y.re);
  if (!Number.isFinite(re) || !Number.isFinite(im)) failNotFinite('the product', x, y);
  return (x.im || y.im ? { re, im } : re) as ScalarOf<A, B>;
}
