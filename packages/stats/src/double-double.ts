// Numbers of about 32 digits, each the sum of two doubles (Dekker 1971). Factors must stay below 1e300.
import { productError, sumError } from '@num/core/numerics';

/** `high` is the nearest double, and `low` is what that leaves out. */
export type Wide = readonly [high: number, low: number];

export function wideSum(a: number, b: number): Wide {
  return [a + b, sumError(a, b, a + b)];
}

export function plus(a: Wide, b: Wide): Wide {
  const high = a[0] + b[0];
  return wideSum(high, sumError(a[0], b[0], high) + a[1] + b[1]);
}

export function minus(a: Wide, b: Wide): Wide {
  return plus(a, [-b[0], -b[1]]);
}

export function times(a: Wide, b: Wide): Wide {
  const high = a[0] * b[0];
  return wideSum(high, productError(a[0], b[0], high) + a[0] * b[1] + a[1] * b[0]);
}

export function over(a: Wide, b: Wide): Wide {
  const high = a[0] / b[0];
  return wideSum(high, minus(a, times(b, [high, 0]))[0] / b[0]);
}
