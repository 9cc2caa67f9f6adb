import { NumError, type XValues, type YValues } from '@num/core';
import {
  checkFinite,
  checkFlag,
  checkLength,
  checkSameLength,
  invalidArgument,
  readSamples,
  type SampleRules,
  type Samples,
} from '@num/core/checks';
import { euclideanNorm, powerOfTwo } from '@num/core/numerics';
import { checkRobust } from '@num/core/statistics';
import { checkEnough, checkInRange } from '../arguments';
import { exponentOfRange, finiteRange, type Range } from '../scaling';
import type { FitOptions, SigmaXOptions } from './types';

/** The keys of `FitOptions`. */
export const FIT_OPTIONS = ['sigma', 'relativeSigma', 'robust', 'nan'] as const;

/** The y of a fit with its gaps left out, and how far each is trusted. */
export interface Observations extends Omit<Samples, 'columns'> {
  y: Float64Array;
  range: Range;
  /** The smallest sigma, if any was given. */
  sigma: number | undefined;
  /** The smallest sigma over each point's own. Absent if all are alike. */
  weights: Float64Array | undefined;
  /** The root mean square of the sigmas, over the smallest. */
  typicalSigma: number;
  /** Whether `sigma` gives the size of the noise. If not, the residuals do. */
  isAbsolute: boolean;
  sigmaX: Float64Array | undefined;
  /** What `robust` asks for. */
  loss: 'bisquare' | 'huber' | undefined;
  /** What a robust fit found. The square roots of these weights are then a factor in those above. */
  robust?: { weights: Float64Array; noise: number };
}

/** Root mean squares, which stay in range where sums of squares would not. */
export interface Misfit {
  plain: number;
  weighted: number;
  /** Of the weighted deviations that R² compares the residuals with. */
  baseline: number;
}

type Options = FitOptions & SigmaXOptions;

function checkSigma(name: string, sigma: unknown): number {
  if (checkFinite(name, sigma) <= 0) throw invalidArgument(name, 'above 0', sigma);
  return sigma as number;
}

function nameOfEntry(name: string, values: Float64Array, value: number, { kept }: Samples): string {
  const index = values.indexOf(value);
  return `${name}[${kept?.[index] ?? index}]`;
}

function weightsOf(samples: Samples, { sigma }: Options): Pick<Observations, 'sigma' | 'weights' | 'typicalSigma'> {
  const sigmas = samples.columns.sigma;
  if (!sigmas) {
    return { sigma: sigma === undefined ? sigma : checkSigma('sigma', sigma), weights: undefined, typicalSigma: 1 };
  }
  const { least } = finiteRange('sigma', sigmas);
  if (least <= 0) checkSigma(nameOfEntry('sigma', sigmas, least, samples), least);
  const weights = new Float64Array(sigmas.length);
  for (let i = 0; i < weights.length; i++) weights[i] = least / sigmas[i];
  return { sigma: least, weights, typicalSigma: euclideanNorm(sigmas, sigmas.length) / least };
}

function sigmaXOf(samples: Samples, { sigmaX }: Options): Float64Array | undefined {
  if (sigmaX === undefined) return sigmaX;
  const { y, sigmaX: list } = samples.columns;
  const least = list ? finiteRange('sigmaX', list).least : checkFinite('sigmaX', sigmaX);
  if (least < 0)
    throw invalidArgument(list ? nameOfEntry('sigmaX', list, least, samples) : 'sigmaX', 'at least 0', least);
  return list ?? new Float64Array(y.length).fill(least);
}

/** Reads the columns, and beside them the sigmas that are lists. */
function readColumns(given: Record<string, XValues>, options: Options, hasGap: SampleRules['hasGap']): Samples {
  for (const name of ['sigma', 'sigmaX'] as const) {
    const list = options[name];
    if (typeof list !== 'object') continue;
    checkSameLength(name, checkLength(name, list), 'y', checkLength('y', given.y));
    given[name] = list;
  }
  return readSamples(given, { nan: options.nan, hasGap, unchecked: true });
}

function observationsOf(samples: Samples, options: Options, unknowns: number): Observations {
  const { columns, omitted, kept } = samples;
  const loss = checkRobust(options.robust);
  const isRelative = checkFlag('relativeSigma', options.relativeSigma, false);
  if (options.sigma === undefined && (isRelative || options.sigmaX !== undefined)) {
    const option = isRelative ? 'relativeSigma' : 'sigmaX';
    throw new NumError('invalid-input', `${option} has no meaning without sigma, the errors of y; give that too`);
  }
  // With one point to spare, any point could be the outlier.
  const needed = loss ? unknowns + 2 : Math.max(unknowns, 1);
  const purpose = `a ${loss ? 'robust ' : ''}fit of ${unknowns} ${unknowns === 1 ? 'unknown' : 'unknowns'}`;
  checkEnough('y', columns.y.length, needed, purpose, omitted.length);
  const range = finiteRange('y', columns.y);
  const { sigma, weights, typicalSigma } = weightsOf(samples, options);
  const isAbsolute = sigma !== undefined && !isRelative;
  const sigmaX = sigmaXOf(samples, options);
  return { y: columns.y, range, omitted, kept, sigma, weights, typicalSigma, isAbsolute, sigmaX, loss };
}

/** For a fit whose points are not plain numbers. `partner` names the argument that has `count` of them. */
export function observe(
  partner: string,
  count: number,
  y: YValues,
  options: Options,
  unknowns: number,
  hasGap?: SampleRules['hasGap'],
): Observations {
  checkSameLength(partner, count, 'y', checkLength('y', y));
  return observationsOf(readColumns({ y }, options, hasGap), options, unknowns);
}

/** For a fit along numbers or dates. `across` is the range of x. */
export function observeAlong(
  x: XValues,
  y: YValues,
  options: Options,
  unknowns: number,
): { x: Float64Array; across: Range; observations: Observations } {
  const samples = readColumns({ x, y }, options, undefined);
  const observations = observationsOf(samples, options, unknowns);
  return { x: samples.columns.x, across: finiteRange('x', samples.columns.x), observations };
}

/** The weighted root mean square of the values, less their weighted mean if `isCentred`. */
function spreadOf(values: Float64Array, range: Range, weights: Float64Array | undefined, isCentred: boolean): number {
  const unit = powerOfTwo(-exponentOfRange(range));
  // Offsets from a value that counts are all zero in constant data, so its centre is exact.
  const origin = isCentred ? values[weights ? weights.findIndex((weight) => weight > 0.5) : 0] * unit || 0 : 0;
  let mass = 0;
  let moment = 0;
  for (let i = 0; isCentred && i < values.length; i++) {
    const weight = weights ? weights[i] * weights[i] : 1;
    mass += weight;
    moment += weight * (values[i] * unit - origin);
  }
  const centre = isCentred ? moment / mass : 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = (values[i] * unit - origin - centre) * (weights ? weights[i] : 1);
    total += deviation * deviation;
  }
  return Math.sqrt(total / values.length) / unit;
}

/** R² is taken about the mean if `isCentred`, and otherwise about zero. */
export function misfitOf({ y, range, weights }: Observations, residuals: Float64Array, isCentred: boolean): Misfit {
  const plain = checkInRange('a residual', euclideanNorm(residuals, y.length));
  const weighted = weights ? spreadOf(residuals, { least: 0, most: plain }, weights, false) : plain;
  return { plain, weighted, baseline: spreadOf(y, range, weights, isCentred) };
}
