import { exponentOf } from '@num/core/numerics';
import type { Range } from '../scaling';

/** The variable t = (x - origin) / 2^exponent, which is about 1 at most over the data from `least` to `most`. */
export interface Axis extends Range {
  origin: number;
  exponent: number;
}

/** By default about the middle of the data. */
export function axisOver({ least, most }: Range, origin = least / 2 + most / 2): Axis {
  const radius = Math.max(most - origin, origin - least) || origin || 1;
  return { least, most, origin, exponent: exponentOf(radius) };
}
