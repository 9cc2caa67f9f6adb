import { NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import type { Samples } from '../data/samples';
import { Spline } from '../spline/spline';
import { componentOf, type Solution } from './solution';

/** Points evaluated at a time, so that no array as long as the data is needed. */
const BLOCK = 4096;

/**
 * The residual that the spline has when it is evaluated. To follow points that all but coincide it needs huge
 * coefficients, whose rounding the residual of the factored problem knows nothing of. O(n).
 */
export function measuredResidual(samples: Samples, solution: Solution): number {
  if (!(largestMagnitude(solution.coefficients) < 1e100)) return Infinity;
  const { x, y, weights, dimension } = samples;
  const unscaled = { dimension, yUnit: 1, offsets: new Float64Array(dimension) };
  const buffer = new Float64Array(Math.min(BLOCK, x.length));
  let total = samples.scatter;
  for (let d = 0; d < dimension; d++) {
    const spline = new Spline(componentOf(unscaled, solution, d));
    for (let from = 0; from < x.length; from += BLOCK) {
      const points = x.subarray(from, from + BLOCK);
      const values = spline.evaluate(points, buffer.subarray(0, points.length));
      for (let i = 0; i < values.length; i++)
        total += (weights[from + i] * (y[(from + i) * dimension + d] - values[i])) ** 2;
    }
  }
  return total;
}

/** Refuses a spline that rounding moves by more than about a millionth of the size of the values. */
export function checkRepresentable(samples: Samples, solution: Solution): Solution {
  if (largestMagnitude(solution.coefficients) < 1e6) return solution;
  const allowed = samples.weights.reduce((sum, weight) => sum + (1e-6 * weight) ** 2, 1e-6 * solution.residual);
  if (Math.abs(measuredResidual(samples, solution) - solution.residual) <= allowed) return solution;
  throw new NumError(
    'singular',
    `a spline of degree ${solution.space.degree} that follows these points swings too far for doubles, as their x are too unevenly spaced; smooth more, use fewer knots or lower the degree`,
  );
}
