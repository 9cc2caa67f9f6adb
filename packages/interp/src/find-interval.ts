import { NumError, type Position } from '@num/core';
import { checkFinite, checkLength, checkPosition } from '@num/core/checks';

/**
 * The index i such that `value` lies from x[i] up to, but not at, x[i + 1], in ascending or descending x. The last
 * interval includes its end, and NaN gives NaN. This is bisection, O(log n), so it checks only the entries it reads.
 *
 * @example
 * findInterval([10, 20, 30], 25); // 1
 * findInterval([30, 20, 10], 25); // 0
 */
export function findInterval(x: ArrayLike<Position>, value: Position): number {
  let low = 0;
  let high = checkLength('x', x) - 1;
  if (high < 1) throw new NumError('invalid-input', `x[${high + 1}] is missing: an interval needs 2 points`);
  const entry = (i: number): number =>
    Number.isFinite(x[i]) ? (x[i] as number) : checkFinite(`x[${i}]`, checkPosition(`x[${i}]`, x[i]));
  const direction = Math.sign(entry(high) - entry(low));
  if (direction === 0) throw outOfOrder(x, high);
  const target = direction * checkPosition('value', value);
  if (Number.isNaN(target)) return target;
  if (target < direction * entry(low) || target > direction * entry(high)) {
    throw new NumError('out-of-range', `value = ${value} is outside x, which runs from ${x[low]} to ${x[high]}`);
  }
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    const position = direction * entry(middle);
    if (position <= direction * entry(low) || position >= direction * entry(high)) throw outOfOrder(x, middle);
    if (target >= position) low = middle;
    else high = middle;
  }
  return low;
}

function outOfOrder(x: ArrayLike<Position>, index: number): NumError {
  return new NumError('invalid-input', `x must ascend or descend strictly, but x[${index}] = ${x[index]} does not fit`);
}
