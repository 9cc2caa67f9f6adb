import { deviationAt } from './interpolant';
import { nodeOf, positionOf } from './interval';
import { NODES } from './kronrod';
import { type Panel, valuesAt } from './panel';

/** The widest gap between nodes on [-1, 1], and so the widest that an unseen peak can be. */
const WIDEST_GAP = 0.15;
/** The polynomial's error between nodes is a few times its highest coefficients. This much more is something else. */
const CLEAR_EXCESS = 32;

/**
 * The parts of a panel have new nodes, which may all miss a narrow peak that an old one hit. So a part keeps the earlier
 * samples that its polynomial does not explain, and they count towards its error until a later cut finds the peak.
 */
export function keepUnexplainedSamples(parent: Panel, part: Panel): void {
  const { interval, samples, estimates } = part;
  const kept = parent.unexplained;
  const nodes = NODES;
  for (let c = 0; c < estimates.length; c++) {
    const estimate = estimates[c];
    // Next to a singular end, no polynomial explains anything.
    if (estimate.isExtrapolated) continue;
    let largest = 0;
    for (let k = 0; k < kept.length + 21; k++) {
      const i = k - kept.length;
      const x = i < 0 ? kept[k].x : positionOf(parent.interval, nodes[i]);
      if (!(Math.abs(nodeOf(interval, x)) < 1)) continue;
      const value = i < 0 ? kept[k].values[c] : parent.values[21 * c + i];
      const deviation = Math.abs(deviationAt(interval, samples, c, x, value));
      largest = Math.max(largest, deviation);
      if (deviation > 2 * estimate.misfit && !holds(part, x)) {
        part.unexplained.push(i < 0 ? kept[k] : { x, values: valuesAt(parent, i) });
      }
    }
    if (largest > CLEAR_EXCESS * estimate.misfit) estimate.error += largest * WIDEST_GAP;
  }
}

function holds({ unexplained }: Panel, x: number): boolean {
  for (const point of unexplained) if (point.x === x) return true;
  return false;
}
