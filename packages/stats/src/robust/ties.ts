import { NumError } from '@num/core';
import type { Observations } from '../fit/observations';
import type { Estimate } from './reweight';

/** A scale this far below a residual has collapsed: no noise is so much smaller than the step of its readings. */
const COLLAPSED = 1e-4;
/** With more points than this off a level, they are the data, and not its faults. */
const MOST_OUTLIERS = 1 / 3;
/** An instrument's last digit is at most this fraction of its reading. */
const NEAR = 0.2;

/** The step that all y are rounded to, if they are. */
function roundingStep(y: Float64Array): number | undefined {
  const sorted = y.slice().sort();
  const gaps = sorted.map((value, i) => (i === 0 ? 0 : value - sorted[i - 1]));
  const step = gaps.reduce(
    (shortest, gap, i) => (gap > 1e-12 * Math.abs(sorted[i]) ? Math.min(shortest, gap) : shortest),
    Infinity,
  );
  const [least, most] = [sorted[0], sorted[y.length - 1]];
  // Any two levels are one step apart. They pass if they are near or are counts, unlike a level and a code such as -999.
  if (most - least < 1.5 * step && step !== 1 && step > NEAR * Math.max(-least, most)) return undefined;
  return gaps.every((gap) => !(Math.abs(gap / step - Math.round(gap / step)) > 1e-3)) ? step : undefined;
}

/**
 * If most points lie exactly on the fit, its scale is 0 and every other point is an outlier. That is right for exact
 * data, where this gives undefined. For rounded readings it gives their step, as the least scale.
 */
export function scaleForTies(
  { y, weights, typicalSigma }: Observations,
  { residuals, scale }: Estimate<unknown>,
): number | undefined {
  const isOff = (i: number): boolean => COLLAPSED * Math.abs(residuals[i]) > scale;
  const off = [...y.keys()].filter(isOff);
  if (off.length === 0) return undefined;
  const step = roundingStep(y);
  if (step && off.some((i) => Math.round(Math.abs(residuals[i]) / (step * (weights?.[i] ?? 1))) === 1))
    return step / typicalSigma;
  const tied = y.filter((_, i) => !isOff(i));
  if (off.length <= MOST_OUTLIERS * y.length || tied.some((value) => value !== tied[0])) return undefined;
  const ties = `${tied.length} of the ${y.length} y are ${tied[0]}, so a robust fit would reject all the others`;
  throw new NumError('singular', `${ties}; give the size of the noise as sigma, or leave robust out`);
}
