import { NumError } from '@num/core';
import { powerOfTwo, timesPowerOfTwo } from '@num/core/numerics';
import type { Wide } from '../double-double';
import type { Observations } from '../fit/observations';
import type { LinearSolution } from '../linear/least-squares';
import type { LinearOutcome } from '../linear/robust-linear';
import { solveCurve } from '../nonlinear/solve-curve';
import type { Axis } from './axis';

/**
 * With errors in x, a polynomial is a nonlinear fit. It starts from the ordinary one, and has the same coefficients:
 * those of the powers of the axis' variable from `lowest` up.
 */
export function solveOrthogonal(
  x: Float64Array,
  axis: Axis,
  lowest: number,
  given: Observations,
  { coefficients, exponent }: LinearSolution,
): LinearOutcome {
  const unit = powerOfTwo(-axis.exponent);
  const { solution, observations } = solveCurve(
    (t, p) => p.reduceRight((sum, term) => sum * t + term, 0) * t ** lowest,
    (t, p) => p.map((_, k) => t ** (lowest + k)),
    x.map((value) => value * unit - axis.origin * unit),
    { ...given, sigmaX: given.sigmaX?.map((sigma) => sigma * unit) },
    Float64Array.from(coefficients, ([high]) => timesPowerOfTwo(high, exponent)),
  );
  const rows = solution.sensitivities.map((entry) => {
    if (!entry)
      throw new NumError('singular', 'with errors in x, the coefficients are not determined; lower the degree');
    return entry.row.map((value) => timesPowerOfTwo(value, entry.exponent));
  });
  return {
    observations,
    solution: {
      ...solution,
      coefficients: Array.from(solution.coefficients, (value): Wide => [timesPowerOfTwo(value, -exponent), 0]),
      exponent,
      inverse: rows.map((_, k) => Float64Array.from(rows, (row) => row[k])),
    },
  };
}
