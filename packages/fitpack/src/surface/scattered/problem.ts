import { NumError } from '@num/core';
import { type Extent, type SplineSpace, splineSpace } from '../../basis/space';
import { penalizedOrder } from '../../penalized/roughness';
import { forBoth, type Pair } from '../solution';
import { spreadKnots } from './knots';
import type { Points } from './points';
import { ScatteredSystem } from './system';

export interface ScatteredProblem {
  points: Points;
  extents: Pair<Extent>;
  degree: Pair<number>;
  /** The user's own knots. */
  spaces?: Pair<SplineSpace>;
}

/** The system on the user's knots, or else on this many intervals each way. */
export function systemOf({ points, extents, degree, spaces }: ScatteredProblem, intervals: number): ScatteredSystem {
  return new ScatteredSystem(
    points,
    spaces ?? forBoth((k) => spreadKnots(extents[k], points.positions[k], intervals, degree[k])),
  );
}

/** The lambdas that weigh the roughness of one panel like `share` of the points in it. */
export function panelLambda({ spaces, mass }: ScatteredSystem, share: number): Pair<number> {
  return forBoth((k) => (share * mass) / spaces[k].intervals ** (2 * penalizedOrder(spaces[k].degree)));
}

/** The penalty leaves the polynomials of low degree free, so the points alone must settle those. */
export function checkSpread({ points, extents, degree }: ScatteredProblem): void {
  const free = forBoth((k) => penalizedOrder(degree[k]));
  const system = new ScatteredSystem(
    points,
    forBoth((k) => splineSpace(extents[k], [], Math.max(1, free[k] - 1))),
  );
  // Only the penalty of degree 1 reaches into these spaces. A pivot of 1e-12 is a spread of a millionth of the range.
  if (
    system.factor(
      forBoth((k) => (free[k] === 1 ? system.mass : 0)),
      1e-12,
    )
  )
    return;
  throw new NumError(
    'invalid-input',
    `these ${points.z.length} points are too few, or lie on a line or a simple curve, and so do not settle a surface of degrees ${degree.join(' and ')}`,
  );
}
