import type { NanOptions, Position } from '@num/core';
import { checkChoice, checkFinite, checkPosition, gapOrNumber, invalidArgument, nanOption } from '@num/core/checks';
import { OMIT } from '../arguments';

/** Whether a stream with these options skips points that have a gap. */
export function omitsGaps(options: NanOptions): boolean {
  return checkChoice('nan', nanOption(options) ?? 'throw', ['throw', 'omit']) === 'omit';
}

function checkReading(name: string, value: number, omits: boolean): number {
  if (!Number.isNaN(value)) return checkFinite(name, value);
  if (!omits) throw invalidArgument(name, 'a finite number', value, OMIT);
  return value;
}

/** Checks a point of a stream. Returns its x as a number, or NaN if the point is to be skipped. */
export function placeOf(x: Position | null | undefined, y: number | null | undefined, omits: boolean): number {
  if (Number.isFinite(x) && Number.isFinite(y)) return x as number;
  const place = checkReading('x', typeof x === 'string' ? checkFinite('x', x) : checkPosition('x', x ?? NaN), omits);
  return Number.isNaN(checkReading('y', gapOrNumber('y', y), omits)) ? NaN : place;
}
