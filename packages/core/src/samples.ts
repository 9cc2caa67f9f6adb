import {
  checkChoice,
  checkLength,
  checkNumber,
  checkOptions,
  checkPosition,
  checkSameLength,
  invalidArgument,
  numberVector,
} from './arguments';
import type { NanOptions } from './types';

export interface SampleRules extends NanOptions {
  /** The columns that may hold dates. Default: the one named x. */
  dates?: readonly string[];
  /** Whether point i has a gap in something that is not a column, such as a row of a matrix. Asked only under 'omit'. */
  hasGap?: (index: number) => boolean;
  /** Under 'throw', leaves NaN and Infinity to the caller, whose own pass finds them and then calls `finiteSamples`. */
  unchecked?: boolean;
}

/** Columns of one length, with no gaps. A column may be the caller's own array, so copy it before changing or keeping it. */
export interface Samples<Name extends string = string> {
  columns: Record<Name, Float64Array>;
  /** The indices of the points that were left out, ascending. */
  omitted: number[];
  /** The index in the input of each point that is left; absent if all are. */
  kept?: number[];
}

const OMIT = "to leave out such points, set the option nan: 'omit'";

/** Reads options whose only key is `nan`. A number counts as none, since `rows.map(mean)` passes an index there. */
export function nanOption(options: NanOptions): NanOptions['nan'] {
  return typeof options === 'number' ? undefined : checkOptions(options, ['nan']).nan;
}

/** A converter for `numberVector` and `matrixIfRows` that turns null and undefined into NaN. */
export function gapOrNumber(name: string, value: unknown): number {
  return checkNumber(name, value ?? NaN);
}

/** Like `finiteVector`, for measured values: the error for a gap names the option that leaves it out. */
export function finiteSamples(name: string, values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) refuse(`${name}[${i}]`, values[i]);
  return values;
}

function refuse(name: string, value: unknown): never {
  throw invalidArgument(name, 'a finite number', value, Math.abs(value as number) === Infinity ? undefined : OMIT);
}

/**
 * The one way in for samples: named arrays of one length become finite Float64Arrays. A Float64Array with no gap is not
 * copied. O(n).
 *
 * @example
 * readSamples({ x: [0, 1, 2], y: [5, null, 7] }, { nan: 'omit' }).omitted; // [1]
 */
export function readSamples<Name extends string>(
  given: Record<Name, ArrayLike<unknown>>,
  { nan = 'throw', dates = ['x'], hasGap, unchecked }: SampleRules = {},
): Samples<Name> {
  const omits = checkChoice('nan', nan, ['throw', 'omit']) === 'omit';
  const names = Object.keys(given) as Name[];
  const count = checkLength(names[0], given[names[0]]);
  const columns = {} as Record<Name, Float64Array>;
  for (const name of names) {
    checkSameLength(names[0], count, name, checkLength(name, given[name]));
    const convert = dates.includes(name) ? checkPosition : checkNumber;
    columns[name] = numberVector(name, given[name], (entry, value) =>
      convert(entry, value ?? (omits ? NaN : refuse(entry, value))),
    );
    if (!omits && !unchecked) finiteSamples(name, columns[name]);
  }
  return omits ? withoutGaps(columns, count, hasGap) : { columns, omitted: [] };
}

function withoutGaps(columns: Samples['columns'], count: number, hasGap: SampleRules['hasGap']): Samples {
  const gaps = new Uint8Array(count);
  for (const name in columns) markGaps(name, columns[name], gaps);
  const omitted: number[] = [];
  const kept: number[] = [];
  for (let i = 0; i < count; i++) (gaps[i] || hasGap?.(i) ? omitted : kept).push(i);
  if (omitted.length === 0) return { columns, omitted };
  for (const name in columns) {
    const all = columns[name];
    columns[name] = new Float64Array(kept.length).map((_, k) => all[kept[k]]);
  }
  return { columns, omitted, kept };
}

function markGaps(name: string, values: Float64Array, gaps: Uint8Array): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) gaps[i] = 1;
    else if (!Number.isFinite(values[i])) refuse(`${name}[${i}]`, values[i]);
  }
}

/** A value for each point that was kept becomes one for each point of the input, with NaN at those left out. */
export function withGaps({ kept, omitted }: Omit<Samples, 'columns'>, values: Float64Array): Float64Array {
  if (!kept) return values;
  const all = new Float64Array(kept.length + omitted.length).fill(NaN);
  for (let k = 0; k < kept.length; k++) all[kept[k]] = values[k];
  return all;
}
