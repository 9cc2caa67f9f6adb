import { NumError } from '@num/core';
import { powerOfTwo, timesPowerOfTwo } from '@num/core/numerics';
import type { Wide } from '../double-double';
import type { Observations } from '../fit/observations';
import type { LinearSolution } from '../linear/least-squares';
import type { LinearOutcome } from '../linear/robust-linear';
import { Problem, type VectorModel } from '../nonlinear/problem';
import { minimizeRobustly } from '../nonlinear/robust';
import { type Search, searchFrom } from '../nonlinear/search';
import { DEFAULT_LIMITS } from '../nonlinear/settings';
import { dataOf, fitOf, UNSETTLED } from '../nonlinear/solution';
import type { Axis } from './axis';

/** A column that the earlier ones leave less of than this is rounding error. */
const LEAST_PIVOT = 1e-13;

function powersFrom(lowest: number): VectorModel {
  return {
    values(t: Float64Array, coefficients, out) {
      for (let i = 0; i < t.length; i++) {
        let sum = 0;
        for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * t[i] + coefficients[k];
        out[i] = lowest ? sum * t[i] : sum;
      }
    },
    derivatives(t: Float64Array, _, columns) {
      columns.forEach((column, k) => {
        for (let i = 0; i < t.length; i++) column[i] = k > 0 ? columns[k - 1][i] * t[i] : lowest ? t[i] : 1;
      });
    },
  };
}

/** The columns of R⁻¹, for the triangle R of the Jacobian. */
function inverseFactor({ linear: { qr, norms } }: Search): Float64Array[] {
  return norms.map((_, k) => {
    if (!(Math.abs(qr.r[k * qr.size + k]) > LEAST_PIVOT)) {
      throw new NumError('singular', 'with errors in x, the coefficients are not determined; lower the degree');
    }
    return qr.solve(new Float64Array(k + 1).fill(1, k)).map((entry, j) => entry / norms[j]);
  });
}

/**
 * With errors in x, a polynomial is a nonlinear fit. It starts from the ordinary one, and has the same coefficients:
 * those of the powers of the axis' variable from `lowest` up. It needs no restarts and no SVD, which would make a
 * bundle with `fitLine` several times as large.
 */
export function solveOrthogonal(
  x: Float64Array,
  axis: Axis,
  lowest: number,
  given: Observations,
  { coefficients, exponent }: LinearSolution,
): LinearOutcome {
  const unit = powerOfTwo(-axis.exponent);
  const t = x.map((value) => value * unit - axis.origin * unit);
  const start = Float64Array.from(coefficients, ([high]) => timesPowerOfTwo(high, exponent));
  const data = dataOf(t, { ...given, sigmaX: given.sigmaX?.map((sigma) => sigma * unit) });
  const bounds = { lower: start.map(() => -Infinity), upper: start.map(() => Infinity) };
  const problem = new Problem(powersFrom(lowest), data, { ...bounds, ...DEFAULT_LIMITS });
  const descend = (part: Problem, from: Float64Array): Search | undefined =>
    searchFrom(part, from)?.run(DEFAULT_LIMITS.maxIterations);

  const found = given.loss
    ? minimizeRobustly(problem, given, start, (part) => descend(part, start)?.point.parameters)
    : { weighted: problem, parameters: start, observations: given };
  if (!found) throw new NumError('no-convergence', UNSETTLED);
  const search = descend(found.weighted, found.parameters);
  if (!search || !(search.isStationary || search.ending === 'exact')) {
    throw new NumError('no-convergence', 'the distances have no minimum; sigmaX is too large for x to show a trend');
  }
  const fit = fitOf(search, found.observations);
  const terms = Array.from(fit.coefficients, (value): Wide => [timesPowerOfTwo(value, -exponent), 0]);
  return {
    observations: found.observations,
    solution: { ...fit, coefficients: terms, exponent, inverse: inverseFactor(search) },
  };
}
