import { Knots } from '../knots';
import { throughEnds } from '../piecewise/pieces';
import { PiecewisePolynomial } from '../piecewise/piecewise-polynomial';

export function previousCurve(knots: Knots, y: Float64Array): PiecewisePolynomial {
  return new PiecewisePolynomial(knots, y.slice(0, -1), throughEnds(y, -1));
}

/** The last values of y, one for each interval, each held up to and including the right knot. */
export function nextCurve(knots: Knots, y: Float64Array): PiecewisePolynomial {
  return new PiecewisePolynomial(knots, y.slice(-knots.intervals), throughEnds(y, -1, 'right'));
}

/** The ends and the midpoints. 'nearest' is `nextCurve` on these, so a tie goes to the lower x, as in SciPy. */
export function midpointKnots({ positions, first, last, intervals }: Knots): Knots {
  const steps = new Float64Array(intervals + 2);
  steps[0] = first;
  steps[intervals + 1] = last;
  for (let i = 0; i < intervals; i++) {
    const middle = positions[i] + (positions[i + 1] - positions[i]) / 2;
    // Adjacent doubles have no midpoint, and the upper one must keep its own value.
    steps[i + 1] = middle < positions[i + 1] ? middle : positions[i];
  }
  return new Knots(steps[1] === first ? steps.subarray(1) : steps);
}
