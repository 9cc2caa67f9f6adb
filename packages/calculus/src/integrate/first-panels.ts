import { largestMagnitude } from '@num/core/numerics';
import { SMALLEST_NORMAL, spacingAt } from '../arguments';
import { zeros } from '../vectors';
import { BadPoint, type Integrand, type KnownPoint } from './integrand';
import { linear, mapped } from './interval';
import { type Panel, samplePanel, valuesAt } from './panel';
import { findDepartures } from './pulse-search';

/** Finds a pulse a thousandth of the range wide, at the cost of 24 cuts. */
const SEARCH_POINTS = 1000;
/** Another constant is more often just that, as in the inner integral of a volume. This finds a pulse a hundredth wide. */
const CONSTANT_SEARCH_POINTS = 100;
/** A tail begins this many scales from its origin, beyond most of the integral. */
export const TAIL_START = 4;

/** The distance from `origin` around which most of an infinite range's integral lies, within a factor of about 8. */
function scaleOf(f: Integrand, origin: number, direction: number, guess: number): number {
  const least = 2 ** 12 * spacingAt(origin);
  const massAt = (distance: number): number =>
    distance >= least && distance < 2 ** 1020
      ? distance * largestMagnitude(f.probe(origin + direction * distance) ?? [])
      : 0;
  let scale = Math.max(guess, least);
  let mass = massAt(scale);
  const centre = scale;
  for (let octaves = 2; mass === 0 && octaves < 1000; octaves += 1 + octaves / 4) {
    for (const distance of [centre / 2 ** octaves, centre * 2 ** octaves]) {
      if (mass === 0) [scale, mass] = [distance, massAt(distance)];
    }
  }
  if (mass === 0) return centre;
  for (const factor of [8, 1 / 8]) {
    const before = scale;
    let next = massAt(scale * factor);
    for (; next > 1.1 * mass; next = massAt(scale * factor)) {
      scale *= factor;
      mass = next;
    }
    // A long climb that ends in a cliff is no peak: the integral diverges, and f has overflowed.
    if (next === 0 && Math.abs(Math.log2(scale / before)) > 100) {
      const between = [1, 2, 3, 4, 5, 6, 7].map((k) => massAt(scale * factor ** (k / 8)));
      if (!between.some((other) => other > 0 && other < mass / 2)) return before;
    }
    if (scale !== before) break;
  }
  return scale;
}

/** The last point out from `joint` at which f is finite, if every component has died away by then. */
function endOfSupport(f: Integrand, origin: number, joint: number): number | undefined {
  const peaks = zeros(f.size);
  let last: number | undefined;
  for (let distance = (joint - origin) / 4; ; distance *= 1.5) {
    const masses = f.probe(origin + distance)?.map((value) => Math.abs(value * distance));
    if (!masses) return last;
    for (const [c, mass] of masses.entries()) peaks[c] = Math.max(peaks[c], mass);
    const hasDied = masses.every((mass, c) => mass <= 2 ** -70 * peaks[c]) && largestMagnitude(peaks) > 0;
    last = hasDied && distance / (joint - origin) > 1 ? origin + distance : undefined;
  }
}

/** Covers the range from `joint` to infinity. */
function tailPanel(f: Integrand, origin: number, joint: number, atJoint: number[] | undefined): Panel {
  const truncated = (): Panel | undefined => {
    const end = endOfSupport(f, origin, joint);
    return end === undefined ? undefined : samplePanel(f, linear(joint, end, atJoint, f.probe(end)));
  };
  try {
    // Near the largest double, the nodes of a tail would soon overflow.
    return (
      (Math.abs(joint - origin) > 2 ** 960 && truncated()) || samplePanel(f, mapped('tail', origin, joint, atJoint))
    );
  } catch (thrown) {
    // Far out, a formula such as exp(x) / (1 + exp(x))² gives Infinity / Infinity for what is 0.
    const panel = thrown instanceof BadPoint && thrown.isUndefined && truncated();
    if (!panel) throw thrown;
    return panel;
  }
}

/** Panels from `start` through each of some points to `end`. */
function chain(f: Integrand, start: number, through: KnownPoint[], end: number, atEnd?: number[]): Panel[] {
  let from: KnownPoint | undefined;
  const panels: Panel[] = [];
  for (const to of through) {
    panels.push(samplePanel(f, linear(from?.x ?? start, to.x, from?.values, to.values)));
    from = to;
  }
  panels.push(samplePanel(f, linear(from?.x ?? start, end, from?.values, atEnd)));
  return panels;
}

/** Covers the piece from points[i - 1] to points[i], with a cut at each of the ascending `peaks`. */
function piecePanels(f: Integrand, points: number[], i: number, peaks: KnownPoint[]): Panel[] {
  const [low, high] = [points[i - 1], points[i]];
  if (low > -Infinity && high < Infinity) return chain(f, low, peaks, high);
  const [origin, direction] = low === -Infinity ? [high, -1] : [low, 1];
  const outwards = direction < 0 ? peaks.toReversed() : peaks;
  // The neighbouring piece is a hint at the unit of x.
  const hint = Math.abs(low === -Infinity ? points[2] - high : low - points[i - 2]);
  const scale =
    peaks.length > 0
      ? Math.abs(outwards[peaks.length - 1].x - origin)
      : scaleOf(f, origin, direction, Number.isFinite(hint) ? hint : 1);
  const joint = origin + direction * TAIL_START * scale;
  const atJoint = f.probe(joint);
  return [...chain(f, origin, outwards, joint, atJoint), tailPanel(f, origin, joint, atJoint)];
}

/**
 * Covers the range between ascending `points`, of which at least one is finite. If f is the same at every node, a pulse
 * is searched for on a grid, which is coarser for a caller who has lowered `maxIterations` because f is costly.
 */
export function firstPanels(f: Integrand, points: number[], maxIterations: number): Panel[] {
  const pieces: Panel[][] = [];
  for (let i = 1; i < points.length; i++) pieces.push(piecePanels(f, points, i, []));
  const isSeen = (panel: Panel): boolean => panel.estimates.some(({ mass }) => !(mass < SMALLEST_NORMAL));
  const all = pieces.length === 1 ? pieces[0] : pieces.flat();
  const isZero = !all.some(isSeen);
  const level = isZero ? zeros(f.size) : valuesAt(all[0], 0);
  if (!isZero && all.some(({ values }) => values.some((value, k) => value !== level[Math.floor(k / 21)]))) return all;
  const count = Math.ceil(Math.min(maxIterations / 2, isZero ? SEARCH_POINTS : CONSTANT_SEARCH_POINTS) / pieces.length);
  return pieces.flatMap((panels, k) => {
    const peaks = findDepartures(f, level, points[k], points[k + 1], count);
    return peaks.length > 0 ? piecePanels(f, points, k + 1, peaks) : panels;
  });
}
