import { spacingAt } from '../arguments';
import { barycentricWeights } from './interpolant';
import { type Interval, nodeOf, positionOf } from './interval';
import { NODES } from './kronrod';

/** Node displacements, on [-1, 1], that are too small to matter and too large to undo. */
const NEGLIGIBLE_SHIFT = 2 ** -43;
const HOPELESS_SHIFT = 2 ** -8;

/** Row i gives the polynomial through samples at `actual`, at node i: the barycentric formula. */
function interpolationRows(actual: number[]): number[][] {
  const weights = barycentricWeights(actual);
  return actual.map((node, i) => {
    const row = weights.slice();
    if (node === NODES[i]) return row.fill(0).fill(1, i, i + 1);
    let total = 0;
    for (let k = 0; k < 21; k++) {
      row[k] /= NODES[i] - actual[k];
      total += row[k];
    }
    for (let k = 0; k < 21; k++) row[k] /= total;
    return row;
  });
}

/** The p for which the first samples go like t^p, or 0 if there is none. */
function leadingPower(g: number[], at: number, actual: number[]): number {
  const [outer, inner] = [0, 1].map(
    (i) => Math.log(g[at + i + 1] / g[at + i]) / Math.log((1 + actual[i + 1]) / (1 + actual[i])),
  );
  return Math.abs(outer - inner) < Math.abs(outer) / 4 && Math.abs(outer) < 4 ? outer : 0;
}

/**
 * Rounding x moves each node a little, which far from 0 or close to a singularity would look like noise in f. This
 * moves the samples back along the polynomial through them, with any power law at a singular end taken out first.
 */
export function undoRounding(interval: Interval, g: number[]): void {
  const { map, start, end } = interval;
  // The first node of a squared interval is 460 times as sensitive as that of a linear one.
  const shift = (spacingAt(start) / Math.abs(end - start)) * (map === 'squared' ? 460 : 1);
  if (shift < NEGLIGIBLE_SHIFT || shift > HOPELESS_SHIFT) return;
  const actual: number[] = [];
  for (let i = 0; i < 21; i++) actual.push(nodeOf(interval, positionOf(interval, NODES[i])));
  const rows = interpolationRows(actual);
  for (let at = 0; at < g.length; at += 21) {
    const power = map === 'squared' ? leadingPower(g, at, actual) : 0;
    const smooth = actual.map((node, k) => (power ? g[at + k] / (1 + node) ** power : g[at + k]));
    for (let i = 0; i < 21; i++) {
      const row = rows[i];
      let change = 0;
      for (let k = 0; k < 21; k++) change += row[k] * (smooth[k] - smooth[i]);
      g[at + i] = (smooth[i] + change) * (power ? (1 + NODES[i]) ** power : 1);
    }
  }
}
