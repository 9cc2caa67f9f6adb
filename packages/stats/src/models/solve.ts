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

function descend(problem: Problem, sum: Sum, start: Float64Array, scales: number[]): Minimum {
  const search = searchFrom(problem, start)?.run(problem.settings.maxIterations);
  if (!search) throw overflowed('the model or its slope', 'rescale x and y, or loosen the bounds');
  const ordered = inOrder(sum, search.point.parameters, problem.settings);
  const isInOrder = ordered.every((value, j) => value === search.point.parameters[j]);
  const last =
    (!isInOrder && searchFrom(problem, ordered)?.run(search.ending === 'unfinished' ? 0 : search.iterations)) || search;
  const outcome = outcomeOf(last, scales);
  return { ...outcome, iterations: search.iterations, lost: lostParameter(outcome, scales) };
}

/** The minimum for a problem whose model is `sum`, and the observations with any robust weights in them. */
export function minimizeSum(
  problem: Problem,
  sum: Sum,
  nearData: Frame,
  given: Observations,
): { minimum: Minimum; observations: Observations } {
  const scales = sum.scales(nearData.last - nearData.first, given.range.most - given.range.least);
  const leastSquares = (): Minimum => descend(problem, sum, findStart(problem, sum, nearData), scales);
  if (!given.loss) return { minimum: leastSquares(), observations: given };

  const withoutSpikes = (part: Problem): Float64Array | undefined => {
    const series = despiked(part.data, sum.shape);
    return series.x[0] < series.x[series.x.length - 1] ? findStart(part.withData(series), sum, nearData) : undefined;
  };
  const first = withoutSpikes(problem);
  const robust = first && minimizeRobustly(problem, given, first, withoutSpikes);
  if (!robust) return { minimum: { ...leastSquares(), isUnsettled: true }, observations: given };
  return { minimum: descend(robust.weighted, sum, robust.parameters, scales), observations: robust.observations };
}
