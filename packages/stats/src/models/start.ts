import { overflowed } from '@num/core/checks';
import type { Problem } from '../nonlinear/problem';
import { searchFrom } from '../nonlinear/search';
import { type Bounds, clamp } from '../nonlinear/settings';
import { areAlike, areSame, boundsInAnyFrame, commonBounds } from './constraints';
import { Pursuit } from './pursuit';
import { seriesOf } from './series';
import type { Frame } from './shape';
import type { Sum } from './sum';

/** A phase then moves by at most a sixteenth of a turn at a time, which the other parameters can follow. */
const TIGHTENINGS = 8;
/** Terms go out of order only if that lowers χ² by this many times the noise: three sigma. */
const SIGNIFICANT = 9;

export function inFrame(sum: Sum, parameters: Float64Array, from: Frame, to: Frame): Float64Array {
  const { framed } = sum.shape;
  const converted = parameters.slice();
  for (let k = 0; framed && k < sum.count; k++) {
    sum.termOf(converted, k)[framed.index] = framed.convert(sum.termOf(parameters, k), from, to).value;
  }
  return converted;
}

/** Puts the terms in ascending order, as far as their bounds let them change places. */
export function inOrder(sum: Sum, parameters: Float64Array, bounds: Bounds): Float64Array {
  const { orderedBy = 0, names } = sum.shape;
  const slots = [...Array(sum.count).keys()];
  const keyOf = (k: number): number => sum.termOf(parameters, k)[orderedBy];
  const ordered = parameters.slice();
  for (const k of slots) {
    const alike = slots.filter((m) => areAlike(bounds, names.length, k, m));
    const place = alike.indexOf(k);
    ordered.set(sum.termOf(parameters, alike.sort((a, b) => keyOf(a) - keyOf(b))[place]), k * names.length);
  }
  return ordered;
}

/** Brings parameters within the bounds by closing those in gradually, and refitting each time (continuation). */
function withinBounds(problem: Problem, sum: Sum, from: Float64Array): Float64Array {
  const { settings } = problem;
  const { framed, names } = sum.shape;
  const start = from.map((value, j) => {
    if (framed?.kind !== 'phase' || j % names.length !== framed.index) return value;
    const nearest = clamp(settings, value, j);
    // Whole turns are free: the first beyond the nearer bound, and the one before, are the candidates.
    const turned = [Math.floor, Math.ceil].map(
      (round) => value + 2 * Math.PI * round((nearest - value) / (2 * Math.PI)),
    );
    const excess = turned.map((phase) => Math.abs(phase - clamp(settings, phase, j)));
    return turned[excess[0] <= excess[1] ? 0 : 1];
  });
  if (!start.every(Number.isFinite))
    throw overflowed('the amplitude at x = 0, which has a bound,', 'set origin near the data');
  let parameters: Float64Array = start;
  for (
    let left = TIGHTENINGS - 1;
    left >= 0 && parameters.some((value, j) => value !== clamp(settings, value, j));
    left--
  ) {
    const loosened = (bounds: Float64Array, side: number): Float64Array =>
      bounds.map((bound, j) =>
        side * start[j] > side * bound ? bound + ((start[j] - bound) * left) / TIGHTENINGS : bound,
      );
    const stage = problem.withSettings({
      lower: loosened(settings.lower, -1),
      upper: loosened(settings.upper, 1),
      tolerance: 1e-3,
    });
    const moved = parameters.map((value, j) => clamp(stage.settings, value, j));
    parameters = searchFrom(stage, moved)?.run(50).point.parameters ?? moved;
  }
  return parameters;
}

/** Parameters near the best for a problem whose model is `sum`. `nearData` is the frame that suits the search. */
export function findStart(problem: Problem, sum: Sum, nearData: Frame): Float64Array {
  const { shape, count } = sum;
  const series = seriesOf(problem.data);
  // The search needs the bounds of a center, which is no harder to find in one frame than in another.
  const keepsFrame = shape.framed?.kind === 'center';
  const frame = keepsFrame ? sum.frame : nearData;
  const own = keepsFrame ? problem.settings : boundsInAnyFrame(shape, count, problem.settings);
  const startWithin = (bounds: Bounds): Float64Array => {
    const found = inOrder(sum, new Pursuit(shape, frame, series, bounds).find(count), bounds);
    return withinBounds(problem.withData(series), sum, inFrame(sum, found, frame, sum.frame));
  };
  // Numbered bounds usually mean the terms in their order, but may also pick out terms that are not the strongest.
  const common = commonBounds(own, shape.names.length, count);
  if (areSame(common, own)) return startWithin(own);
  const [ordered, picked] = [common, own].map(startWithin);
  const ratio = problem.pointAt(ordered).misfit / problem.pointAt(picked).misfit;
  return (ratio ** 2 - 1) * Math.max(1, problem.rows - ordered.length) > SIGNIFICANT ? picked : ordered;
}
