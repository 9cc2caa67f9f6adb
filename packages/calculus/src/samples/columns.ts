import {
  type Complex,
  type ComplexVector,
  type ComplexVectorLike,
  type NanOptions,
  NumError,
  type Position,
  type XValues,
  type YValues,
} from '@num/core';
import {
  checkArray,
  checkFinite,
  checkLength,
  checkNumber,
  checkPosition,
  checkSameLength,
  overflowed,
  readSamples,
  type Samples,
  withGaps,
} from '@num/core/checks';

/** Complex samples: two arrays of parts, or an array of complex numbers. */
export type ComplexSamples = ComplexVectorLike | ArrayLike<Complex>;
/** Complex samples that may have gaps. */
export type ComplexYValues = { re: YValues; im: YValues } | ArrayLike<Complex | null | undefined>;

/** Checked samples, without their gaps. */
export interface Series extends Omit<Samples, 'columns'> {
  x: Float64Array;
  /** The values, or their real and imaginary parts. */
  parts: Float64Array[];
}

/** Positions must run one way, up or down. A repeated position marks a jump. */
function checkOrder({ x, kept }: Series, repeats: 'allowed' | 'refused'): void {
  if (x.length < 2) {
    const count = kept ? `only ${x.length} is left without the gaps` : `x[${x.length}] is missing`;
    throw new NumError('invalid-input', `${count}: at least 2 samples are needed`);
  }
  const span = checkFits(x[x.length - 1] - x[0]);
  const direction = span < 0 ? -1 : 1;
  const least = repeats === 'allowed' ? 0 : Number.MIN_VALUE;
  for (let i = 1; i < x.length; i++) {
    if (direction * (x[i] - x[i - 1]) >= least) continue;
    const advice = x[i] === x[i - 1] ? 'remove or average repeated points' : 'sort the samples by x';
    throw new NumError(
      'invalid-input',
      `x must ${span < 0 ? 'fall' : 'rise'} throughout, but x[${kept?.[i] ?? i}] = ${x[i]} follows ${x[i - 1]}; ${advice}`,
    );
  }
}

/** The real columns in y, by the names that errors give them. */
export function columnsOf(x: XValues, y: YValues | ComplexYValues): Record<string, ArrayLike<unknown>> {
  if (typeof y === 'object' && y !== null && !('length' in y)) {
    if (!('re' in y && 'im' in y)) checkArray('y', y);
    return { 'y.re': y.re, 'y.im': y.im };
  }
  const length = checkLength('y', y);
  // Before the search for an entry, which would be long in a huge empty array.
  checkSameLength('x', checkLength('x', x), 'y', length);
  let first = 0;
  while (first < length && isGap(y[first])) first++;
  if (typeof y[first] !== 'object') return { y };
  const part = (key: 're' | 'im'): number[] =>
    Array.from(y as ArrayLike<Complex>, (z, i) => (isGap(z) ? NaN : checkNumber(`y[${i}].${key}`, z[key])));
  return { 'y.re': part('re'), 'y.im': part('im') };
}

function isGap(value: unknown): boolean {
  return value === null || value === undefined || Number.isNaN(value);
}

export function readSeries(
  x: XValues,
  given: Record<string, ArrayLike<unknown>>,
  nan: NanOptions['nan'],
  repeats: 'allowed' | 'refused',
): Series {
  const { columns, omitted, kept } = readSamples<string>({ x, ...given }, { nan });
  const series = { x: columns.x, parts: Object.keys(given).map((name) => columns[name]), omitted, kept };
  checkOrder(series, repeats);
  return series;
}

/** Applies a real operation to real samples, or to each part of complex ones. */
export function eachPart<T>({ parts }: Series, operation: (column: Float64Array) => T): T | { re: T; im: T } {
  return parts.length === 1 ? operation(parts[0]) : { re: operation(parts[0]), im: operation(parts[1]) };
}

/** The same for a result at each sample, which is NaN at those left out. */
export function eachSample(
  series: Series,
  operation: (column: Float64Array) => Float64Array,
): Float64Array | ComplexVector {
  return eachPart(series, (column) => withGaps(series, operation(column)));
}

function checkLimit(name: string, given: Position | undefined, x: Float64Array, fallback: number): number {
  if (given === undefined) return fallback;
  const limit = checkFinite(name, checkPosition(name, given));
  const low = Math.min(x[0], x[x.length - 1]);
  const high = Math.max(x[0], x[x.length - 1]);
  if (limit >= low && limit <= high) return limit;
  throw new NumError('out-of-range', `${name} is ${limit}, but the samples cover only ${low} to ${high}`);
}

/** Limits of integration within the samples, by default the first and last x. */
export function limitsWithin(x: Float64Array, from: Position | undefined, to: Position | undefined): [number, number] {
  return [checkLimit('from', from, x, x[0]), checkLimit('to', to, x, x[x.length - 1])];
}

export function checkFits(result: number): number {
  if (Number.isFinite(result)) return result;
  throw overflowed('the result', 'rescale x or y');
}
