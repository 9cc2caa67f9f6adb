// The points that a user's own model is called with: numbers, or anything else that it understands.
import type { YValues } from '@num/core';
import { checkFinite, checkLength, invalidArgument } from '@num/core/checks';
import { OMIT } from '../arguments';
import { type Observations, observe } from './observations';
import type { FitOptions, SigmaXOptions } from './types';

function isMissing(value: unknown): boolean {
  return value === null || value === undefined || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** Whether a point is missing, or is a list with a missing entry. */
function hasGap(point: unknown): boolean {
  const isList = Array.isArray(point) || ArrayBuffer.isView(point);
  return isList ? Array.from(point as unknown[]).some(isMissing) : isMissing(point);
}

function isNumeral(point: unknown): boolean {
  return typeof point === 'string' && point.trim() !== '' && !Number.isNaN(Number(point));
}

/** The points are all finite numbers, or all of some other kind. Returns whether they are numbers. */
function checkKind(x: ArrayLike<unknown>, kept: number[] | undefined): boolean {
  const nameOf = (k: number): string => `x[${kept?.[k] ?? k}]`;
  const isNumeric = typeof x[0] === 'number';
  let numerals = 0;
  for (let k = 0; k < x.length; k++) {
    const point = x[k];
    if (isNumeric && Number.isFinite(point)) continue;
    if (isMissing(point)) throw invalidArgument(nameOf(k), 'a finite number', point, OMIT);
    if (isNumeric) checkFinite(nameOf(k), point);
    if (typeof point === 'number') throw invalidArgument(nameOf(0), `a number, as ${nameOf(k)} is`, x[0]);
    if (isNumeral(point)) numerals++;
  }
  // Text may name categories, but a column of numerals was left unconverted, and a model would join them with +.
  if (numerals > x.length / 2) checkFinite(nameOf(0), x[0]);
  return isNumeric;
}

export function observePoints<X>(
  given: ArrayLike<X | null | undefined>,
  y: YValues,
  options: FitOptions & SigmaXOptions,
  unknowns: number,
): { x: ArrayLike<X>; isNumeric: boolean; observations: Observations } {
  const observations = observe('x', checkLength('x', given), y, options, unknowns, (i) => hasGap(given[i]));
  const x = (observations.kept?.map((i) => given[i]) ?? given) as ArrayLike<X>;
  return { x, isNumeric: checkKind(x, observations.kept), observations };
}
