import { NumError } from '@num/core';
import { checkChoice, checkFinite, checkFlag, checkOptions, invalidArgument } from '@num/core/checks';
import { checkRobust } from '@num/core/statistics';
import { finitePositions } from '../data/read';
import type { Samples } from '../data/samples';
import { fitToResidual } from '../dierckx/smooth';
import { fitPenalized, type PenalizedRequest } from '../penalized/fit';
import type { Penalty, Shape, SmoothingOptions, WithDates } from '../types';
import type { Solution } from './solution';

type Options = WithDates<SmoothingOptions>;

const SHAPES: readonly Shape[] = ['increasing', 'decreasing', 'convex', 'concave'];

function checkInitialKnots(given: Options['initialKnots'], { start, end }: Samples): Float64Array | undefined {
  if (given === undefined) return undefined;
  const knots = finitePositions('initialKnots', given);
  const stray = knots.findIndex((knot) => knot < start || knot > end);
  if (stray >= 0) throw invalidArgument(`initialKnots[${stray}]`, `in the domain [${start}, ${end}]`, knots[stray]);
  return knots;
}

function checkPenalty(smoothing: unknown): Penalty {
  if (smoothing === 'auto' || smoothing === 'gcv' || smoothing === 'reml') return smoothing;
  if (typeof smoothing !== 'object' || smoothing === null) {
    const expected = "'auto', 'gcv', 'reml', a number of at least 0, { degreesOfFreedom } or { lambda }";
    throw invalidArgument('smoothing', expected, smoothing);
  }
  const given = smoothing as Record<string, unknown>;
  const { lambda, degreesOfFreedom } = checkOptions(given, ['lambda', 'degreesOfFreedom'], 'smoothing');
  if (degreesOfFreedom !== undefined) {
    if (lambda !== undefined)
      throw new NumError('invalid-input', 'smoothing takes lambda or degreesOfFreedom, not both');
    return { degreesOfFreedom: checkFinite('smoothing.degreesOfFreedom', degreesOfFreedom) };
  }
  if (checkFinite('smoothing.lambda', lambda) > 0) return { lambda: lambda as number };
  throw invalidArgument('smoothing.lambda', 'positive (smoothing: 0 interpolates)', lambda);
}

/** The options that only a penalized spline takes. */
function checkModel({ correlated, robust, shape }: Options): Omit<PenalizedRequest, 'smoothing'> {
  return {
    correlated: checkFlag('correlated', correlated, false),
    robust: checkRobust(robust),
    shape: shape === undefined ? shape : checkChoice('shape', shape, SHAPES),
  };
}

/** Checks the options that say how to smooth, and runs the method that they ask for. */
export function fitSmoothing(samples: Samples, degree: number, options: Options): Solution {
  const { smoothing = 'auto', initialKnots } = options;
  const model = checkModel(options);
  const refuse = (message: string): never => {
    throw new NumError('invalid-input', message);
  };
  if (typeof smoothing === 'number' && smoothing >= 0) {
    const [stray] = Object.entries(model).find(([, value]) => value) ?? [];
    if (stray) refuse(`${stray} needs a penalized spline; leave out smoothing, or give it as { degreesOfFreedom }`);
    const knots = checkInitialKnots(initialKnots, samples);
    return fitToResidual(samples, checkFinite('smoothing', smoothing), degree, knots);
  }
  const penalty = checkPenalty(smoothing);
  if (initialKnots !== undefined)
    refuse('initialKnots needs a number as smoothing; a penalized spline has its own knots');
  if (model.correlated && penalty === 'gcv')
    refuse("'gcv' takes the noise to be independent; with correlated, use 'reml'");
  if (model.shape && samples.periodic)
    refuse(`a periodic curve that is ${model.shape} is a constant; leave out shape or periodic`);
  return fitPenalized(samples, degree, { ...model, smoothing: penalty });
}
