import { NumError } from '@num/core';
import { checkChoice, checkFinite, checkNumber, checkObject, invalidArgument } from '@num/core/checks';
import type { Bounds } from '../nonlinear/settings';
import { parameterNames } from './catalogue';
import type { Shape } from './shape';
import type { FitModelOptions } from './types';

type Option = 'fixed' | 'lower' | 'upper';

/** The value that an option gives each parameter, if any. A numbered name goes before the same without its number. */
function valuesOf(option: Option, given: unknown, shape: Shape, names: string[]): (number | undefined)[] {
  const values = given === undefined ? {} : checkObject(option, given);
  for (const [key, value] of Object.entries(values)) {
    checkChoice(`each key of ${option}`, key, [...new Set([...names, ...shape.names])]);
    if (value === undefined) continue;
    // Only the infinity that bounds nothing is allowed.
    const unbounded = { fixed: NaN, lower: -Infinity, upper: Infinity }[option];
    if (checkNumber(`${option}.${key}`, value) !== unbounded) checkFinite(`${option}.${key}`, value);
  }
  return names.map((name) => (values[name] ?? values[name.replace(/\d+$/, '')]) as number | undefined);
}

/** The bounds that the options and the model itself set, with equal ones for a fixed parameter. */
export function boundsOf(shape: Shape, count: number, options: FitModelOptions): Bounds {
  const names = parameterNames(shape, count);
  const [fixed, least, most] = (['fixed', 'lower', 'upper'] as const).map((key) =>
    valuesOf(key, options[key], shape, names),
  );
  const lower = new Float64Array(names.length);
  const upper = new Float64Array(names.length);
  names.forEach((name, j) => {
    const isPositive = name !== 'offset' && shape.positive.includes(j % shape.names.length);
    const greatest = fixed[j] ?? most[j] ?? Infinity;
    if (isPositive && greatest <= 0)
      throw invalidArgument(`${fixed[j] === undefined ? 'upper' : 'fixed'}.${name}`, 'above 0', greatest);
    const [from, to] = [least[j] ?? -Infinity, most[j] ?? Infinity];
    if (from > to) throw invalidArgument(`lower.${name}`, `at most upper.${name} = ${to}`, from);
    if (greatest < from || greatest > to) {
      throw new NumError(
        'invalid-input',
        `fixed.${name} is ${greatest}, which is outside its bounds ${from} and ${to}`,
      );
    }
    lower[j] = fixed[j] ?? Math.max(from, isPositive ? 0 : -Infinity);
    upper[j] = greatest;
  });
  return { lower, upper };
}

/** The bounds of these terms, followed by those of any offset. */
export function boundsOfTerms({ lower, upper }: Bounds, size: number, terms: number[]): Bounds {
  const select = (bounds: Float64Array): Float64Array =>
    Float64Array.from([
      ...terms.flatMap((k) => [...bounds.subarray(k * size, (k + 1) * size)]),
      ...bounds.subarray(bounds.length - (bounds.length % size)),
    ]);
  return { lower: select(lower), upper: select(upper) };
}

/** Whether terms k and m have the same bounds, so that they can change places. */
export function areAlike({ lower, upper }: Bounds, size: number, k: number, m: number): boolean {
  for (let j = 0; j < size; j++) {
    if (lower[k * size + j] !== lower[m * size + j] || upper[k * size + j] !== upper[m * size + j]) return false;
  }
  return true;
}

/** The narrowest bounds that are the same for every term and allow all that these do. */
export function commonBounds({ lower, upper }: Bounds, size: number, count: number): Bounds {
  const widest = (bounds: Float64Array, pick: (...values: number[]) => number): Float64Array =>
    bounds.map((bound, j) =>
      j < size * count ? pick(...bounds.subarray(0, size * count).filter((_, m) => m % size === j % size)) : bound,
    );
  return { lower: widest(lower, Math.min), upper: widest(upper, Math.max) };
}

/** What is left of the bounds in any frame: of an amplitude its sign, and of a center or a phase nothing. */
export function boundsInAnyFrame({ framed, names }: Shape, count: number, { lower, upper }: Bounds): Bounds {
  const isFramed = (j: number): boolean => j < count * names.length && j % names.length === framed?.index;
  const keepsSign = framed?.kind === 'amplitude';
  return {
    lower: lower.map((bound, j) => (!isFramed(j) ? bound : keepsSign && bound >= 0 ? 0 : -Infinity)),
    upper: upper.map((bound, j) => (!isFramed(j) ? bound : keepsSign && bound <= 0 ? 0 : Infinity)),
  };
}

export function areSame(a: Bounds, b: Bounds): boolean {
  return a.lower.every((bound, j) => bound === b.lower[j] && a.upper[j] === b.upper[j]);
}
