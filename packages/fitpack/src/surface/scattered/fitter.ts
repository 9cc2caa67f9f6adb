import type { Smoothing, SurfaceFitter, SurfaceSolution } from '../solution';
import { scatteredLeastSquares } from './least-squares';
import { scatteredPenalized } from './penalized';
import { designsOf, errorsOf } from './points';
import { type ScatteredProblem, systemOf } from './problem';
import { scatteredToResidual } from './to-residual';

/** With no `smoothing`, least squares on the problem's own knots. */
export function scatteredFitter(problem: ScatteredProblem, smoothing?: Smoothing): SurfaceFitter {
  const { points } = problem;
  return {
    fit(factors?: Float64Array): SurfaceSolution {
      const weights = factors ? points.weights.map((weight, i) => weight * Math.sqrt(factors[i])) : points.weights;
      const weighted = { ...problem, points: { ...points, weights } };
      if (smoothing === undefined) return scatteredLeastSquares(systemOf(weighted, 0));
      return typeof smoothing === 'number'
        ? scatteredToResidual(weighted, smoothing)
        : scatteredPenalized(weighted, smoothing);
    },
    start: () => scatteredPenalized(problem, 'auto'),
    errors: ({ spaces, coefficients }) => errorsOf(points, designsOf(points, spaces), coefficients),
  };
}
