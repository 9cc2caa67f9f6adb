import { NumError, type Position, type YValues } from '@num/core';
import {
  checkFlag,
  checkLength,
  checkPosition,
  finiteVector,
  invalidArgument,
  numberVector,
  readSamples,
  type Samples as Table,
} from '@num/core/checks';
import type { WeightedOptions } from '../types';

export function checkFitDegree(degree: number = 3): number {
  if (![1, 2, 3, 4, 5].includes(degree)) throw invalidArgument('degree', 'an integer from 1 to 5', degree);
  return degree;
}

/** Finite places on the x axis, which may be dates. A Float64Array is returned itself. */
export function finitePositions(name: string, values: ArrayLike<Position>): Float64Array {
  return finiteVector(name, numberVector(name, values, checkPosition));
}

/** The columns of a fit, with `weights` or `sigma` if one was given, and without the points that have a gap. */
export function readPoints(
  columns: Record<string, ArrayLike<unknown>>,
  { weights, sigma, relativeSigma, nan }: Pick<WeightedOptions, 'weights' | 'sigma' | 'relativeSigma' | 'nan'>,
  hasGap?: (index: number) => boolean,
): Table {
  if (weights !== undefined && sigma !== undefined) {
    throw new NumError('invalid-input', 'weights and sigma say the same, as weights are 1 / sigma; give only one');
  }
  if (checkFlag('relativeSigma', relativeSigma, false) && sigma === undefined) {
    throw new NumError(
      'invalid-input',
      'relativeSigma needs sigma; without it, bands are always scaled by the scatter',
    );
  }
  if (typeof sigma === 'number' && !(sigma > 0 && sigma < Infinity)) {
    throw invalidArgument('sigma', 'positive and finite', sigma);
  }
  const [[name, first]] = Object.entries(columns);
  const each = typeof sigma === 'number' ? new Float64Array(checkLength(name, first)).fill(sigma) : sigma;
  const given = Object.entries<YValues | undefined>({ weights, sigma: each }).filter(
    ([, column]) => column !== undefined,
  );
  return readSamples({ ...columns, ...Object.fromEntries(given) } as typeof columns, {
    nan,
    dates: ['x', 'parameters'],
    hasGap,
  });
}
