import { spacingAt } from '../arguments';
import type { Integrand } from './integrand';
import type { Interval } from './interval';
import type { Panel } from './panel';
import { ROUNDING } from './rule';
import { seriesRemainder } from './series';

/** How many of the latest cuts the extrapolation looks at. */
const MEMORY = 14;
/** In octaves. A power law is followed to the smallest double in some thirty calls. */
const LONGEST_STRIDE = 32;

/**
 * Follows the integrand towards the singular end as far as doubles go, and returns the mass from the point on where it
 * stops shrinking like distance^exponent. Without this, (x + 1e-20)^-0.9 would pass for x^-0.9.
 */
function massBeyondPowerLaw(
  f: Integrand,
  { map, start, end }: Interval,
  c: number,
  exponent: number,
  enough: number,
): number {
  // The first stride ends just short of the outermost node, so that a jump beyond it has a sound stride on either side.
  let distance = (end - start) * (map === 'tail' ? 2 ** 9 : 2 ** -9);
  let mass = distance * (f.probe(start + distance)?.[c] ?? NaN);
  // A bend late in one stride shows only in the next, so the mass at stake is that of the stride before.
  let atStake = Math.abs(mass) / exponent;
  let [earlier, lastChange, atJumps] = [NaN, NaN, 0];
  for (let bits = 8; !(atStake < enough); bits = Math.min(2 * bits, LONGEST_STRIDE)) {
    const target = Math.abs(distance) * 2 ** (map === 'tail' ? bits : -bits);
    const clamped = Math.min(Math.max(target, 16 * spacingAt(start), 2 ** -1000), 2 ** 500);
    const x = start + Math.sign(distance) * clamped;
    const octaves = Math.log2((x - start) / distance) * (map === 'tail' ? 1 : -1);
    if (!(octaves > 2)) break;
    const nextMass = (x - start) * (f.probe(x)?.[c] ?? NaN);
    const local = Math.log2(mass / nextMass) / octaves;
    const hasLevelled = Math.abs(local - 1) < 1e-3 && Math.abs(exponent - 1) > 0.01;
    if (hasLevelled || !(local > exponent / 2 && local < exponent + 0.25)) return atStake || Infinity;
    // Lesser powers and logarithms fade steadily. An exponent that moves and comes back has passed a jump.
    const change = local - earlier;
    if (change * lastChange < 0) {
      const excursion = Math.min(Math.abs(change), Math.abs(lastChange)) - spacingAt(start) / Math.abs(x - start);
      atJumps += Math.max(0, LONGEST_STRIDE * excursion * atStake);
    }
    atStake = Math.abs(mass) / exponent;
    [distance, mass, earlier, lastChange] = [x - start, nextMass, local, change];
  }
  return atJumps;
}

/**
 * Each cut of a mapped panel changes the sum a little. Beside a power-law singularity those changes are a sum of
 * geometric series, whose rest can be added without sampling closer. This records the cut of `parent` into `inner` and
 * `outer`, and improves the estimates of `inner` where the series shrinks and its limit has settled.
 */
export function extrapolate(f: Integrand, parent: Panel, inner: Panel, outer: Panel): void {
  inner.history = inner.estimates.map((estimate, c) => {
    const {
      value,
      changes: earlier,
      parts,
    } = parent.history?.[c] ?? { value: parent.estimates[c].value, changes: [], parts: [] };
    const record = {
      value: estimate.value,
      changes: [...earlier.slice(1 - MEMORY), estimate.value + outer.estimates[c].value - value],
      parts: [...parts.slice(1 - MEMORY), outer.estimates[c].value],
    };
    const { changes } = record;
    const n = changes.length;
    const ratio = changes[n - 1] / changes[n - 2];
    const isSteady = Math.abs(changes[n - 2] / changes[n - 3] - ratio) < ratio / 8;
    if (n < 4 || !isSteady || ratio > 0.9999) return record;

    let { remainder, drift } = seriesRemainder(changes);
    // Series that converge slowly, or diverge like that of 1 / (x log x), never settle this well.
    if (!(drift < 1e-4 * Math.abs(remainder))) return record;
    const noise = (ROUNDING * estimate.mass) / (1 - ratio) ** 2;
    let error = (4 * drift) / Math.sqrt(1 - ratio) + noise;
    // The parts that were cut off form such a series too. It is blind to the inside of `inner`, so it may only sharpen
    // the first, but it keeps away from the singularity, where an f such as log(1 / x) at 1 has lost digits.
    const second = seriesRemainder(record.parts);
    const secondError = (4 * second.drift) / Math.sqrt(1 - ratio) + noise;
    if (secondError < error && Math.abs(second.remainder - estimate.value - remainder) < error) {
      remainder = second.remainder - estimate.value;
      error = secondError;
    }
    if (error < estimate.error) error += massBeyondPowerLaw(f, inner.interval, c, -Math.log2(ratio) / 2, noise);
    if (error < estimate.error) {
      Object.assign(estimate, {
        value: estimate.value + remainder,
        error,
        mass: estimate.mass + Math.abs(remainder),
        isExtrapolated: true,
      });
    }
    return record;
  });
}
