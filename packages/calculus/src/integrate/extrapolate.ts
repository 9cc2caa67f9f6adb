import { spacingAt } from '../arguments';
import type { Integrand } from './integrand';
import type { Panel } from './panel';
import { ROUNDING } from './rule';
import type { Stretch } from './stretch';

/** How many of the latest cuts the extrapolation looks at. */
const MEMORY = 14;

/** What the series of `terms` has still to add, by the epsilon algorithm (Wynn 1956). */
function remainderOf(terms: number[]): number {
  const unit = terms[terms.length - 1];
  // Partial sums, less the latest, in units of the latest term.
  let column = [0];
  for (let k = terms.length - 1; k >= 0; k--) column.unshift(column[0] - terms[k] / unit);
  let before = column.map(() => 0);
  let remainder = 0;
  for (let order = 1; column.length > 1; order++) {
    const current = column;
    column = current.slice(1).map((entry, k) => before[k + 1] + 1 / (entry - current[k]));
    before = current;
    if (order % 2 === 1) continue;
    if (!Number.isFinite(column[column.length - 1])) break;
    remainder = column[column.length - 1];
  }
  return remainder * unit;
}

/**
 * Follows the integrand towards the singular end as far as doubles go, and returns the mass from the point on where it
 * stops shrinking like distance^exponent. Without this, (x + 1e-20)^-0.9 would pass for x^-0.9.
 */
function massOffTheLaw(
  f: Integrand,
  { map, start, end }: Stretch,
  c: number,
  exponent: number,
  enough: number,
): number {
  let distance = (end - start) * (map === 'tail' ? 2 ** 10 : 2 ** -10);
  let mass = distance * (f.probe(start + distance)?.[c] ?? NaN);
  // A bend late in one stride shows only in the next, so the mass at stake is that of the stride before.
  let atStake = Math.abs(mass) / exponent;
  for (let bits = 8; !(atStake < enough); bits = Math.min(2 * bits, 32)) {
    const reach = Math.abs(distance) * 2 ** (map === 'tail' ? bits : -bits);
    const clamped = Math.min(Math.max(reach, 16 * spacingAt(start), 2 ** -1000), 2 ** 500);
    const x = start + Math.sign(distance) * clamped;
    const octaves = Math.log2((x - start) / distance) * (map === 'tail' ? 1 : -1);
    if (!(octaves > 2)) break;
    const nextMass = (x - start) * (f.probe(x)?.[c] ?? NaN);
    const local = Math.log2(mass / nextMass) / octaves;
    const hasLevelled = Math.abs(local - 1) < 1e-3 && Math.abs(exponent - 1) > 0.01;
    if (hasLevelled || !(local > exponent / 2 && local < exponent + 0.25)) return atStake || Infinity;
    atStake = Math.abs(mass) / exponent;
    [distance, mass] = [x - start, nextMass];
  }
  return 0;
}

/**
 * Each cut of a mapped panel changes the sum a little. Beside a power-law singularity those changes are a sum of
 * geometric series, whose rest can be added without sampling closer. This records the cut of `parent` into `inner` and
 * `outer`, and improves the estimates of `inner` where the series shrinks and its limit has settled.
 */
export function extrapolate(f: Integrand, parent: Panel, inner: Panel, outer: Panel): void {
  inner.history = inner.estimates.map((estimate, c) => {
    const { value, changes: earlier } = parent.history?.[c] ?? { value: parent.estimates[c].value, changes: [] };
    const record = {
      value: estimate.value,
      changes: [...earlier.slice(1 - MEMORY), estimate.value + outer.estimates[c].value - value],
    };
    const { changes } = record;
    const n = changes.length;
    const ratio = changes[n - 1] / changes[n - 2];
    const isSteady = Math.abs(changes[n - 2] / changes[n - 3] - ratio) < ratio / 8;
    if (n < 4 || !isSteady || ratio > 0.9999) return record;

    const remainder = remainderOf(changes);
    const drift =
      Math.abs(remainderOf(changes.slice(0, -1)) - changes[n - 1] - remainder) +
      Math.abs(remainderOf(changes.slice(0, -2)) - changes[n - 2] - changes[n - 1] - remainder);
    // Series that converge slowly, or diverge like that of 1 / (x log x), never settle this well.
    if (!(drift < 1e-4 * Math.abs(remainder))) return record;
    const noise = (ROUNDING * estimate.mass) / (1 - ratio) ** 2;
    let error = (4 * drift) / Math.sqrt(1 - ratio) + noise;
    if (error < estimate.error) error += massOffTheLaw(f, inner.stretch, c, -Math.log2(ratio) / 2, noise);
    if (error < estimate.error) {
      Object.assign(estimate, { value: estimate.value + remainder, error, mass: estimate.mass + Math.abs(remainder) });
    }
    return record;
  });
}
