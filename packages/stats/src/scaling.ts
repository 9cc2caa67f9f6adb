// Scaling by a power of two is exact, so it keeps squares in range and changes no digit.
import { finiteSamples } from '@num/core/checks';
import { exponentOf } from '@num/core/numerics';

export interface Range {
  least: number;
  most: number;
}

/** The extremes of values that must be finite. One pass does both jobs. */
export function finiteRange(name: string, values: Float64Array): Range {
  const last = values.length - 1;
  let least = last < 0 ? 0 : values[last];
  let most = least;
  for (let i = 0; i < last; ) {
    for (const end = Math.min(i + 4, last); i < end; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    // Most values change nothing, even sorted ones now that both ends are in. Four at a time spares V8 some checks.
    for (; i < last - 3; i = (i + 4) | 0) {
      const a = values[i];
      const b = values[(i + 1) | 0];
      const c = values[(i + 2) | 0];
      const d = values[(i + 3) | 0];
      if (!(a >= least && a <= most && b >= least && b <= most && c >= least && c <= most && d >= least && d <= most))
        break;
    }
  }
  if (!Number.isFinite(least) || !Number.isFinite(most)) finiteSamples(name, values);
  return { least, most };
}

export function exponentOfRange({ least, most }: Range): number {
  return exponentOf(Math.max(-least, most));
}
