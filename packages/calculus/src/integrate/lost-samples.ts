import type { KnownPoint } from './integrand';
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
  for (let c = 0; c < estimates.length; c++) {
    const estimate = estimates[c];
    // Next to a singular end, no polynomial explains anything.
    if (estimate.isExtrapolated) continue;
    let largest = 0;
    const isUnexplained = (x: number, value: number): boolean => {
      if (!(Math.abs(nodeOf(interval, x)) < 1)) return false;
      const deviation = Math.abs(deviationAt(interval, samples, c, x, value));
      largest = Math.max(largest, deviation);
      return deviation > 2 * estimate.misfit;
    };
    for (const point of parent.unexplained) if (isUnexplained(point.x, point.values[c])) keep(part, point);
    for (let i = 0; i < 21; i++) {
      const x = positionOf(parent.interval, NODES[i]);
      if (isUnexplained(x, parent.values[21 * c + i])) keep(part, { x, values: valuesAt(parent, i) });
    }
    if (largest > CLEAR_EXCESS * estimate.misfit) estimate.error += largest * WIDEST_GAP;
  }
}

function keep({ unexplained }: Panel, point: KnownPoint): void {
  if (!unexplained.some(({ x }) => x === point.x)) unexplained.push(point);
}
