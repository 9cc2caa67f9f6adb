import type { Observations } from '../fit/observations';
import { type LinearOutcome, solveLinear } from '../linear/robust-linear';
import type { Range } from '../scaling';
import { median } from '../summaries/quantile';
import { type Axis, axisOver } from './axis';
import { solveOrthogonal } from './orthogonal';
import { powerDesign } from './power-design';

/** A solution with a coefficient for each power of the axis' variable. */
export interface PolynomialOutcome extends LinearOutcome {
  axis: Axis;
}

/** Fits the powers from `lowest`, which is 0 or 1, to `degree`. */
export function solvePolynomial(
  x: Float64Array,
  across: Range,
  given: Observations,
  lowest: number,
  degree: number,
): PolynomialOutcome {
  // A wild x would drag the middle of the range away from the points that count.
  const middle = given.loss ? median(x) : undefined;
  const axis = axisOver(across, lowest === 0 ? middle : 0);
  const ordinary = solveLinear(powerDesign(x, axis, lowest, degree), given, x);
  const { solution, observations } = given.sigmaX
    ? solveOrthogonal(x, axis, lowest, given, ordinary.solution)
    : ordinary;
  if (lowest === 1) {
    solution.coefficients.unshift([0, 0]);
    solution.inverse = solution.inverse.map((column) => Float64Array.of(0, ...column));
  }
  return { axis, solution, observations };
}
