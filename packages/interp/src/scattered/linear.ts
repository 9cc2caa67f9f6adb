import { leastSquares } from '@num/linalg';
import { lerp } from '../lerp';
import type { Points } from './points';
import type { ScatteredRule } from './rule';
import type { Triangulation } from './triangulation';

/** The slopes of the least-squares plane. */
function overallSlopes({ coordinates, z }: Points): Float64Array {
  const data = new Float64Array(3 * z.length).map((_, k) => (k % 3 < 2 ? coordinates[k - Math.floor(k / 3)] : 1));
  return leastSquares({ rows: z.length, cols: 3, data }, z);
}

/**
 * A plane on each triangle. Beyond the hull it goes on with the slope of all the points, since the triangles at the hull
 * are slivers, whose own slopes are wild.
 */
export function linearRule(points: Points, { triangles, weights }: Triangulation): ScatteredRule {
  const { z } = points;
  let slopes: Float64Array | undefined;
  return {
    inside(first: number): number {
      const a = z[triangles[first]];
      const b = z[triangles[first + 1]];
      const c = z[triangles[first + 2]];
      const value = weights[0] * a + weights[1] * b + weights[2] * c;
      // Rounding must not carry the value past the corners, nor roughen a flat stretch.
      return Math.max(Math.min(a, b, c), Math.min(Math.max(a, b, c), value));
    },
    beyond(foot, u, v): number {
      const onHull = lerp(z[foot.from], z[foot.to], foot.fraction);
      if (u === foot.u && v === foot.v) return onHull;
      slopes ??= overallSlopes(points);
      return onHull + slopes[0] * (u - foot.u) + slopes[1] * (v - foot.v);
    },
  };
}
