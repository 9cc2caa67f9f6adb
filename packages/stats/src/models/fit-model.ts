import { NumError, type XValues, type YValues } from '@num/core';
import {
  checkFinite,
  checkInteger,
  checkOptions,
  checkPosition,
  checkSize,
  invalidArgument,
  noConvergence,
  overflowed,
} from '@num/core/checks';
import { checkAtMost } from '../arguments';
import { FIT_OPTIONS, type Observations, observeAlong } from '../fit/observations';
import { recordOf, type Solution } from '../fit/record';
import { sensitivityOf } from '../nonlinear/covariance';
import type { Minimum } from '../nonlinear/minimize';
import { Problem } from '../nonlinear/problem';
import { DEFAULT_LIMITS, unknownsOf } from '../nonlinear/settings';
import { dataOf, progressOf, solutionOf, UNSETTLED } from '../nonlinear/solution';
import type { Range } from '../scaling';
import { MOST_TERMS, parameterNames, shapeNamed } from './catalogue';
import { areSame, boundsInAnyFrame, boundsOf } from './constraints';
import { NamedResult } from './result';
import type { Frame } from './shape';
import { minimizeSum } from './solve';
import { inFrame } from './start';
import { hasOffset, Sum } from './sum';
import type { FitModelOptions, ModelName, NamedFit } from './types';

/** The frame of the parameters that users see. A power's amplitude is its value at x = 1. */
function reportedFrame(model: ModelName, { origin }: FitModelOptions): Frame {
  if (origin !== undefined && model !== 'exponential' && model !== 'sine') {
    throw new NumError('invalid-input', `origin has no meaning for '${model}', but only for 'exponential' and 'sine'`);
  }
  const at = origin === undefined ? Number(model === 'power') : checkFinite('origin', checkPosition('origin', origin));
  return { first: at, middle: at, last: at };
}

function checkX(model: ModelName, x: Float64Array, { least, most }: Range, { kept }: Observations): void {
  if (least === most) throw new NumError('singular', `every x is ${least}, so the data cannot show a curve`);
  if (most - least === Infinity) throw overflowed('the range of x');
  if (model !== 'power' || least >= 0) return;
  const index = x.indexOf(least);
  throw invalidArgument(`x[${kept?.[index] ?? index}]`, 'at least 0 for a power', least);
}

/** The solution with its parameters and their errors in the reported frame. */
function reportedSolution(minimum: Minimum, observations: Observations, sum: Sum, frame: Frame): Solution {
  const solution = { ...solutionOf(minimum, observations), names: parameterNames(sum.shape, sum.count) };
  const { framed, names } = sum.shape;
  if (!framed || sum.frame === frame) return { ...solution, coefficients: solution.coefficients.slice() };
  for (let k = 0; k < sum.count; k++) {
    const term = sum.termOf(solution.coefficients, k);
    const { value, gradient } = framed.convert(term, sum.frame, frame);
    const whole = new Float64Array(solution.coefficients.length);
    whole.set(gradient, k * names.length);
    const hasUnderflowed = framed.kind === 'amplitude' && value === 0 && term[0] !== 0;
    solution.sensitivities[k * names.length + framed.index] = hasUnderflowed
      ? undefined
      : sensitivityOf(minimum.covariance, whole);
  }
  return { ...solution, coefficients: inFrame(sum, solution.coefficients, sum.frame, frame) };
}

function failureOf({ lost, isUnsettled }: Minimum, { model, stopReason, parameters }: NamedFit): string | undefined {
  if (stopReason !== 'unfinished') return undefined;
  if (isUnsettled && !lost) return UNSETTLED;
  const name = lost && Object.keys(parameters)[lost.parameter];
  const reasons = {
    unfelt: `the data does not feel ${name} at the best fit`,
    unbounded: `the fit improves for ever as ${name} runs off to infinity`,
    overflowing: `${name} runs to the end of the range of doubles`,
  };
  const reason = lost ? reasons[lost.kind] : 'the search did not come to rest';
  return `'${model}' has no minimum on this data: ${reason}; fix or bound a parameter, or try a simpler model`;
}

/**
 * Fits a common curve, or a sum of several, with no starting values: it finds them in the data. The options can fix or
 * bound parameters by name. O(n) for x in order, and O(n log n) otherwise and for sines. If the data has no best curve
 * of this kind, the error is a `NoConvergence<NamedFit>`.
 *
 * @example
 * fitModel('exponential', [0, 1, 2, 3], [9, 5, 3, 2]).parameters; // { amplitude: 8, rate: 0.6931, offset: 1 }
 */
export function fitModel<Name extends ModelName>(
  model: Name,
  x: XValues,
  y: YValues,
  options?: FitModelOptions<Name>,
): NamedFit<Name>;
export function fitModel(model: ModelName, x: XValues, y: YValues, options: FitModelOptions = {}): NamedFit {
  const shape = shapeNamed(model);
  checkOptions(options, [...FIT_OPTIONS, 'sigmaX', 'count', 'fixed', 'lower', 'upper', 'origin']);
  const count =
    options.count === undefined ? 1 : checkAtMost('count', checkInteger('count', options.count, 1), MOST_TERMS);
  if (count > 1 && !hasOffset(shape))
    throw invalidArgument('count', `1 for '${model}'`, count, 'only exponentials, peaks and sines are summed');
  const reported = reportedFrame(model, options);
  const bounds = boundsOf(shape, count, options);
  const { x: points, across, observations: given } = observeAlong(x, y, options, unknownsOf(bounds).length);
  checkX(model, points, across, given);
  checkSize('the Jacobian', points.length * bounds.lower.length);

  const nearData = { first: across.least, middle: across.least / 2 + across.most / 2, last: across.most };
  const frame = areSame(bounds, boundsInAnyFrame(shape, count, bounds)) ? nearData : reported;
  const sum = new Sum(shape, count, frame);
  const problem = new Problem(sum, dataOf(points, given), { ...bounds, ...DEFAULT_LIMITS });
  const { minimum, observations } = minimizeSum(problem, sum, nearData, given);
  const record = recordOf(observations, reportedSolution(minimum, observations, sum, reported));
  const curve = { count, frame, parameters: minimum.search.point.parameters, covariance: minimum.covariance };
  const fit = new NamedResult(record, model, curve, progressOf(minimum));
  const failure = failureOf(minimum, fit);
  if (failure) throw noConvergence(failure, fit);
  return fit;
}
