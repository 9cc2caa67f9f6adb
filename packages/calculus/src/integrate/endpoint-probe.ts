import { spacingAt } from '../arguments';
import type { Integrand } from './integrand';
import { deviationAt } from './interpolant';
import { nodeOf, positionOf } from './interval';
import { NODES } from './kronrod';
import type { Panel } from './panel';

// No node lies within 0.2 % of an end, and at a limit or break point f itself is off limits. These calls look there.

/** The distance from an end to the first node, on [-1, 1]. */
const END_GAP = 1 + NODES[0];
/** The closest look, as a fraction of the panel. What is closer still must be 1e5 times f to matter at 1e-10. */
const CLOSEST = 2 ** -50;
/** Each look is this many times closer than the last, so a deviation's integral is overstated at most that much. */
const RATIO = 16;

/**
 * Whether a deviation at x is rounding noise, as in (1 - cos x) / x² near 0. A real one is straight over a tiny part of
 * its distance from the end. The points are uneven, so as not to keep time with the rounding, and lie towards the end,
 * so as not to straddle the jump that x has just passed.
 */
function isNoise(deviation: (x: number) => number, x: number, atX: number, end: number): boolean {
  const step = Math.sign(end - x) * Math.max(2 ** -14 * Math.abs(end - x), 4 * spacingAt(x));
  const far = x + Math.PI * step;
  const rise = deviation(far) - atX;
  return [x + step, x + Math.sqrt(5) * step].some(
    (at) => !(Math.abs(deviation(at) - atX - rise * ((at - x) / (far - x))) < Math.abs(atX) / 100),
  );
}

/** How far component c is from the panel's polynomial, or NaN where f fails. It calls f only where that is not `known`. */
function deviationOf(
  f: Integrand,
  { interval, samples }: Panel,
  c: number,
  known: Map<number, number[] | undefined>,
): (x: number) => number {
  return (x) => {
    if (!known.has(x)) known.set(x, f.optionalProbe(x));
    const values = known.get(x);
    return values ? deviationAt(interval, samples, c, x, values[c]) : NaN;
  };
}

/** Bounds the integral of a deviation over the gap at one end, from ever closer looks, as far as f is more than noise. */
function integralOfDeviation(
  panel: Panel,
  side: -1 | 1,
  closest: number,
  c: number,
  deviation: (x: number) => number,
): number {
  const { interval } = panel;
  const end = side < 0 ? interval.start : interval.end;
  let integral = 0;
  let explained = panel.estimates[c].error / END_GAP;
  for (let gap = END_GAP, x = NaN; x !== closest; gap /= RATIO) {
    x = positionOf(interval, side * (1 - gap / RATIO));
    if (!(side * nodeOf(interval, x) < side * nodeOf(interval, closest))) x = closest;
    const atX = deviation(x);
    if (Number.isNaN(atX)) break;
    if (Math.abs(atX) > explained) {
      if (isNoise(deviation, x, atX, end)) break;
      // Noise grows towards the end, so it is looked for again whenever the deviation has grown.
      explained = 4 * Math.abs(atX);
    }
    integral += Math.abs(atX) * gap;
  }
  return integral;
}

/**
 * Adds to a panel's errors what hides between its outermost node and one end: a jump, a kink or a fast transient. That
 * costs one call if f close to the end is what the samples predict, to within an integral of `negligible`.
 */
export function probeEndpoint(f: Integrand, panel: Panel, side: -1 | 1, negligible: number[]): void {
  const { interval, samples, estimates } = panel;
  const end = side < 0 ? interval.start : interval.end;
  const other = side < 0 ? interval.end : interval.start;
  // A jump at a break point may be some roundings away from it.
  const distance = Math.max(2 * CLOSEST * Math.abs(other / 2 - end / 2), 512 * spacingAt(end), 2 ** -1000);
  const closest = end + Math.sign(other - end) * distance;
  if (!(1 - side * nodeOf(interval, closest) < END_GAP)) return;
  let atClosest: number[] | undefined;
  // The components share their calls.
  let known: Map<number, number[] | undefined> | undefined;
  for (let c = 0; c < estimates.length; c++) {
    const estimate = estimates[c];
    // An extrapolated value does not rest on the polynomial, and its power law has been followed to the end.
    if (estimate.isExtrapolated) continue;
    if (!atClosest && !known) atClosest = f.optionalProbe(closest);
    const bound = atClosest ? Math.abs(deviationAt(interval, samples, c, closest, atClosest[c])) * END_GAP : NaN;
    if (bound <= Math.max(estimate.error, negligible[c])) estimate.error += bound;
    else {
      known ??= new Map([[closest, atClosest]]);
      estimate.error += integralOfDeviation(panel, side, closest, c, deviationOf(f, panel, c, known));
    }
  }
}

/** The same for what hides beyond the last node of a tail, such as a cut-off, as far out as the tail still matters. */
export function probeTail(f: Integrand, panel: Panel, negligible: number[]): void {
  const known = new Map<number, number[] | undefined>();
  for (const [c, estimate] of panel.estimates.entries()) {
    const gap = Math.max(negligible[c] / Math.abs(panel.samples[21 * c]), CLOSEST);
    const farthest = positionOf(panel.interval, gap - 1);
    if (estimate.isExtrapolated || !(gap < END_GAP && Number.isFinite(farthest))) continue;
    // The samples of a tail fall towards its end, so a look that has passed a cut-off understates it.
    estimate.error += RATIO * integralOfDeviation(panel, -1, farthest, c, deviationOf(f, panel, c, known));
  }
}
