import { invalidArgument } from '@num/core/checks';
import { identity } from '../basic/diagonal';
import { multiply } from '../basic/multiply';
import { checkEntries, result, squareOperand } from '../operand';
import type { AnyMatrix, Like } from '../types';
import { inverse } from './solve';

/**
 * A square matrix to an integer power, by repeated squaring. A negative power is that of the inverse.
 *
 * @example
 * toRows(power([[1, 1], [1, 0]], 10)); // [[89, 55], [55, 34]]
 */
export function power<A extends AnyMatrix>(a: A, n: number): Like<A> {
  const { rows, re, im } = checkEntries(squareOperand('a', a));
  if (!Number.isInteger(n)) throw invalidArgument('n', 'an integer', n);
  if (n === 0) return result(false, rows, rows, identity(rows).data, im && new Float64Array(im.length));
  if (n === 1) return result(false, rows, rows, re.slice(), im?.slice());
  let square: AnyMatrix = n < 0 ? inverse(a) : a;
  let product: AnyMatrix | undefined;
  for (let rest = Math.abs(n); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) product = product ? multiply(product, square) : square;
    if (rest > 1) square = multiply(square, square);
  }
  return product as Like<A>;
}
