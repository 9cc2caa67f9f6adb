import { NumError } from '@num/core';
import { checkFinite, checkOptions, finiteVector, invalidArgument } from '@num/core/checks';
import type { Samples } from '../data/samples';
import { fitToResidual } from '../dierckx/smooth';
import { fitCrossValidated, fitPenalized } from '../penalized/choose';
import type { SmoothingOptions } from '../types';
import type { Solution } from './solution';

/** Checks `smoothing` and `initialKnots`, and runs the method that they ask for. */
export function fitSmoothing(samples: Samples, degree: number, options: SmoothingOptions): Solution {
  const { smoothing = 'auto', initialKnots } = options;
  if (typeof smoothing === 'number' && smoothing >= 0) {
    const knots = initialKnots === undefined ? undefined : finiteVector('initialKnots', initialKnots);
    const stray = knots?.findIndex((knot) => knot < samples.start || knot > samples.end) ?? -1;
    if (stray >= 0) {
      throw invalidArgument(
        `initialKnots[${stray}]`,
        `in the domain [${samples.start}, ${samples.end}]`,
        knots?.[stray],
      );
    }
    return fitToResidual(samples, checkFinite('smoothing', smoothing), degree, knots);
  }
  if (smoothing !== 'auto' && (typeof smoothing !== 'object' || smoothing === null)) {
    throw invalidArgument('smoothing', "'auto', a number of at least 0, or { lambda }", smoothing);
  }
  if (initialKnots !== undefined) {
    throw new NumError(
      'invalid-input',
      'initialKnots needs a number as smoothing; a penalized spline has its own knots',
    );
  }
  if (smoothing === 'auto') return fitCrossValidated(samples, degree);
  const lambda = checkFinite('smoothing.lambda', checkOptions(smoothing, ['lambda'], 'smoothing').lambda);
  if (lambda <= 0) throw invalidArgument('smoothing.lambda', 'positive (smoothing: 0 interpolates)', lambda);
  return fitPenalized(samples, lambda, degree);
}
