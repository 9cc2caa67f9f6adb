import { spacingAt } from '../arguments';
import { largest, zeros } from '../vectors';
import { BadPoint, type Integrand } from './integrand';
import { type Panel, samplePanel } from './panel';
import { linear, mapped } from './stretch';

/** The distance from `origin` around which most of an infinite range's integral lies, within a factor of about 8. */
function scaleOf(f: Integrand, origin: number, direction: number, guess: number): number {
  const least = 2 ** 12 * spacingAt(origin);
  const massAt = (distance: number): number =>
    distance >= least && distance < 2 ** 990 ? distance * largest(f.probe(origin + direction * distance) ?? []) : 0;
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
function endOfLife(f: Integrand, origin: number, joint: number): number | undefined {
  const peaks = zeros(f.size);
  let last: number | undefined;
  for (let distance = (joint - origin) / 4; ; distance *= 1.5) {
    const masses = f.probe(origin + distance)?.map((value) => Math.abs(value * distance));
    if (!masses) return last;
    for (const [c, mass] of masses.entries()) peaks[c] = Math.max(peaks[c], mass);
    const hasDied = masses.every((mass, c) => mass <= 2 ** -70 * peaks[c]) && largest(peaks) > 0;
    last = hasDied && distance / (joint - origin) > 1 ? origin + distance : undefined;
  }
}

function infinitePanels(f: Integrand, origin: number, direction: number, guess: number): Panel[] {
  const joint = origin + direction * 4 * scaleOf(f, origin, direction, guess);
  const atJoint = f.probe(joint);
  const near = samplePanel(f, linear(origin, joint, undefined, atJoint));
  try {
    return [near, samplePanel(f, mapped('tail', origin, joint, atJoint))];
  } catch (thrown) {
    // Far out, a formula such as exp(x) / (1 + exp(x))² gives Infinity / Infinity for what is 0.
    const end = thrown instanceof BadPoint && thrown.isUndefined ? endOfLife(f, origin, joint) : undefined;
    if (end === undefined) throw thrown;
    return [near, samplePanel(f, linear(joint, end, atJoint, f.probe(end)))];
  }
}

/** Where an integrand that is 0 at every node may still live, when the range is far too wide for it. */
function* hidingPlaces(low: number, high: number): Generator<number> {
  if (low < 0 && high > 0) yield 0;
  for (let octaves = 16; octaves < 1100; octaves += Math.max(16, octaves / 2)) {
    const distance = (high / 2 - low / 2) * 2 ** -octaves;
    if (distance > 2 ** 12 * spacingAt(low)) yield low + distance;
    if (distance > 2 ** 12 * spacingAt(high)) yield high - distance;
  }
}

function finitePanels(f: Integrand, low: number, high: number): Panel[] {
  const whole = samplePanel(f, linear(low, high));
  if (whole.estimates.some(({ mass }) => mass !== 0)) return [whole];
  for (const x of hidingPlaces(low, high)) {
    const values = f.probe(x);
    if (values && largest(values) > 0)
      return [low, high].map((end) => samplePanel(f, linear(end, x, undefined, values)));
  }
  return [whole];
}

/** Covers the range between ascending `points`, of which at least one is finite. */
export function firstPanels(f: Integrand, points: number[]): Panel[] {
  const panels: Panel[] = [];
  for (let i = 1; i < points.length; i++) {
    const [low, high] = [points[i - 1], points[i]];
    // The neighbouring piece is a hint at the unit of x.
    const hint = Math.abs(low === -Infinity ? points[2] - high : low - points[i - 2]);
    const guess = Number.isFinite(hint) ? hint : 1;
    if (low === -Infinity) panels.push(...infinitePanels(f, high, -1, guess));
    else if (high === Infinity) panels.push(...infinitePanels(f, low, 1, guess));
    else panels.push(...finitePanels(f, low, high));
  }
  return panels;
}
