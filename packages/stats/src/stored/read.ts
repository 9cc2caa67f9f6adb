import { checkInteger, checkObject, invalidArgument } from '@num/core/checks';
import { loadList, loadNumber, loadNumbers } from '@num/core/results';
import type { Noise } from '../fit/bands';
import type { FitRecord } from '../fit/record';

type Fields = Record<string, unknown>;

/** A number that may be infinite, but not NaN. */
export function loadValue(name: string, value: unknown, least = -Infinity): number {
  const number = loadNumber(name, value);
  if (!(number >= least)) throw invalidArgument(name, least === 0 ? 'at least 0' : 'a number', number);
  return number;
}

export function loadValues(name: string, value: unknown, length?: number, least?: number): Float64Array {
  return loadNumbers(name, value, length).map((number, i) => loadValue(`${name}[${i}]`, number, least));
}

function loadIndices(name: string, value: unknown): number[] {
  return Array.from(loadList(name, value), (index, k) => checkInteger(`${name}[${k}]`, index));
}

function loadNoise(value: unknown): Noise {
  const fields = checkObject('noise', value);
  const field = (key: keyof Noise): number => loadValue(`noise.${key}`, fields[key], 0);
  return {
    size: field('size'),
    freedom: field('freedom'),
    ofReading: field('ofReading'),
    sigmaFactor: field('sigmaFactor'),
  };
}

function loadNames(value: unknown, size: number): string[] {
  return Array.from(loadList('names', value, size), (name, j) => {
    if (typeof name !== 'string') throw invalidArgument(`names[${j}]`, 'text', name);
    return name;
  });
}

/** The fields that every fit has. Only a line may lack its residuals. */
export function loadRecord(fields: Fields): FitRecord {
  const coefficients = loadValues('coefficients', fields.coefficients);
  const size = coefficients.length;
  const count = checkInteger('count', fields.count, 1);
  const omitted = loadIndices('omitted', fields.omitted);
  const atPoints = (name: string, isOptional: boolean): Float64Array | undefined => {
    if (isOptional && fields[name] === undefined) return undefined;
    const values = loadNumbers(name, fields[name], count + omitted.length);
    const gaps = new Set(omitted);
    return values.map((value, i) => (gaps.has(i) ? NaN : loadValue(`${name}[${i}]`, value)));
  };
  const data = loadValues('covariance.data', checkObject('covariance', fields.covariance).data, size * size);
  return {
    coefficients,
    standardErrors: loadValues('standardErrors', fields.standardErrors, size, 0),
    covariance: { rows: size, cols: size, data },
    fitted: atPoints('fitted', fields.kind === 'line') as Float64Array,
    residuals: atPoints('residuals', fields.kind === 'line') as Float64Array,
    meanSquareError: loadValue('meanSquareError', fields.meanSquareError, 0),
    chiSquared: loadValue('chiSquared', fields.chiSquared, 0),
    residualDegreesOfFreedom: checkInteger('residualDegreesOfFreedom', fields.residualDegreesOfFreedom),
    rSquared: loadValue('rSquared', fields.rSquared),
    omitted,
    robustWeights: atPoints('robustWeights', true),
    outliers: loadIndices('outliers', fields.outliers),
    names: fields.names === undefined ? undefined : loadNames(fields.names, size),
    count,
    noise: loadNoise(fields.noise),
  };
}
