import { overflowed } from '@num/core/checks';
import type { Observations } from '../fit/observations';
import { lostParameter, outcomeOf } from '../nonlinear/diagnosis';
import type { Minimum } from '../nonlinear/minimize';
import type { Problem } from '../nonlinear/problem';
import { minimizeRobustly } from '../nonlinear/robust';
import { searchFrom } from '../nonlinear/search';
import { despiked } from './despike';
import type { Frame } from './shape';
import { findStart, inOrder } from './start';
import type { Sum } from './sum';

/** A size that each parameter could well have, from the range of x and that of y. */
function scalesOf({ shape, count }: Sum, total: number, span: number, height: number): number[] {
  const ofShape: Record<string, number> = {
    rate: 1 / span,
    frequency: 1 / span,
    exponent: 1,
    phase: 1,
    center: span,
    width: span,
    half: span,
  };
  return Array.from(
    { length: total },
    (_, j) => (j < count * shape.names.length && ofShape[shape.names[j % shape.names.length]]) || height,
  );
}

function descend(problem: Problem, sum: Sum, start: Float64Array, scales: number[]): Minimum {
  const search = searchFrom(problem, start)?.run(problem.settings.maxIterations);
  if (!search) throw overflowed('the model or its slope', 'rescale x and y, or loosen the bounds');
  const ordered = inOrder(sum, search.point.parameters, problem.settings);
  const isInOrder = ordered.every((value, j) => value === search.point.parameters[j]);
  const last =
    (!isInOrder && searchFrom(problem, ordered)?.run(search.ending === 'unfinished' ? 0 : search.iterations)) || search;
  const outcome = outcomeOf(last);
  return { ...outcome, iterations: search.iterations, lost: lostParameter(outcome, scales, () => true) };
}

/** The minimum for a problem whose model is `sum`, and the observations with any robust weights in them. */
export function minimizeSum(
  problem: Problem,
  sum: Sum,
  nearData: Frame,
  given: Observations,
): { minimum: Minimum; observations: Observations } {
  const height = given.range.most - given.range.least;
  const scales = scalesOf(sum, problem.settings.lower.length, nearData.last - nearData.first, height);
  const plain = findStart(problem, sum, nearData);
  if (!given.loss) return { minimum: descend(problem, sum, plain, scales), observations: given };

  const withoutSpikes = (part: Problem): Float64Array | undefined => {
    const series = despiked(part.data, sum.shape);
    return series.x[0] < series.x[series.x.length - 1] ? findStart(part.withData(series), sum, nearData) : undefined;
  };
  const { parameters, observations } = minimizeRobustly(
    problem,
    given,
    [withoutSpikes(problem) ?? plain, plain],
    withoutSpikes,
  );
  const weighted = problem.withData({ ...problem.data, weights: observations.weights });
  return { minimum: descend(weighted, sum, parameters, scales), observations };
}
