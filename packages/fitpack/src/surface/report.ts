import type { Outside } from '@num/core';
import { noConvergence, overflowed } from '@num/core/checks';
import { outliersOf } from '../fit/solution';
import type { Outcome } from './robust';
import { forBoth } from './solution';
import { SplineSurface } from './spline-surface';
import type { SurfaceFit, SurfaceReport } from './types';
import type { Units } from './units';

/** How the points of a fit stood in the user's data. */
export interface Placement {
  omitted: number[];
  /** Takes a value for each point of the fit to the user's order, with NaN at the omitted points. */
  restore(values: Float64Array): Float64Array;
}

function reportOf(
  { solution, errors, factors }: Outcome,
  { unit, weightUnit }: Units,
  placement: Placement,
): SurfaceReport {
  const scale = unit * weightUnit;
  let squares = 0;
  let count = 0;
  for (let i = 0; i < errors.length; i++) {
    if (Number.isNaN(errors[i]) || factors?.[i] === 0) continue;
    squares += errors[i] * errors[i];
    count++;
  }
  const { penalty } = solution;
  const robustWeights = factors && placement.restore(factors);
  const report = {
    residual: squares && squares * scale * scale,
    omitted: placement.omitted,
    ...(penalty && {
      lambda: forBoth((k) => penalty.lambda[k] * weightUnit * weightUnit),
      degreesOfFreedom: penalty.degreesOfFreedom,
      noise: count > penalty.degreesOfFreedom ? Math.sqrt(squares / (count - penalty.degreesOfFreedom)) * scale : 0,
    }),
    ...(robustWeights && { robustWeights, outliers: outliersOf(robustWeights) }),
  };
  if ([report.residual, report.noise, ...(report.lambda ?? [])].includes(Infinity)) {
    throw overflowed("the fit's residual or lambda", 'rescale z or the weights');
  }
  return report;
}

/** The user's form of a fit, which is thrown as an estimate if the fit falls short. */
export function delivered(outcome: Outcome, units: Units, placement: Placement, outside: Outside): SurfaceFit {
  const { spaces, coefficients, shortfall } = outcome.solution;
  const data = new Float64Array(coefficients.length);
  for (let k = 0; k < data.length; k++) {
    data[k] = coefficients[k] * units.unit + units.offset;
    if (!Number.isFinite(data[k])) throw overflowed('the surface', 'rescale z');
  }
  const fit = Object.assign(new SplineSurface(spaces, data, outside), reportOf(outcome, units, placement));
  if (shortfall) throw noConvergence(shortfall, fit);
  return fit;
}
