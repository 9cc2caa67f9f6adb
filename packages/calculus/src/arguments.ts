import { isNumError } from '@num/core';
import { checkLimits, checkOptions, checkSameLength, finiteVector, invalidArgument } from '@num/core/checks';

export type RealFunction = (x: number) => number;

/** A function's value at x. */
export interface Point {
  x: number;
  value: number;
}

/** When to stop. Each function states its defaults. */
export interface IterationOptions {
  /** The relative error that is good enough: at least 0 and below 1. */
  tolerance?: number;
  /** The number of steps after which the call fails with `no-convergence`. */
  maxIterations?: number;
}

export type Limits = Required<IterationOptions>;

/** Checks the names of all options, and the values of the two that every iteration has. */
export function checkIterationOptions<Options extends IterationOptions>(
  options: Options,
  defaults: Limits,
  otherKeys: readonly (keyof Options & string)[] = [],
): Limits {
  checkOptions(options, ['tolerance', 'maxIterations', ...otherKeys]);
  return checkLimits(options, defaults);
}

/** An option that is one number for all components, or a number for each. None is negative. */
export function perComponent(name: string, option: number | ArrayLike<number>, owner: string, count: number): number[] {
  const values: number[] =
    typeof option === 'number' ? new Array(count).fill(option) : Array.from(finiteVector(name, option));
  checkSameLength(name, values.length, owner, count);
  const bad = values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (bad < 0) return values;
  throw invalidArgument(typeof option === 'number' ? name : `${name}[${bad}]`, 'finite and at least 0', values[bad]);
}

/** The option `scale`: the typical size of each unknown. */
export function checkScale(scale: number | ArrayLike<number>, count: number): number[] {
  const sizes = perComponent('scale', scale, 'guess', count);
  if (sizes.includes(0))
    throw invalidArgument(typeof scale === 'number' ? 'scale' : `scale[${sizes.indexOf(0)}]`, 'above 0', 0);
  return sizes;
}

export function valueAt(f: RealFunction, x: number, name = 'f'): number {
  const value = f(x);
  if (typeof value !== 'number') throw invalidArgument(`${name}(${x})`, 'a number', value);
  return value;
}

/** The value at the caller's own starting point, where nothing but a finite number will do. */
export function finiteValueAt(f: RealFunction, x: number): number {
  const value = valueAt(f, x);
  if (!Number.isFinite(value)) throw invalidArgument(`f(${x})`, 'a finite number', value);
  return value;
}

/** Evaluates at a point of our choosing. Curves and tables say `out-of-range` where a formula would give NaN. */
export function insideDomain<T>(evaluate: () => T): T | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (isNumError(error) && error.code === 'out-of-range') return undefined;
    throw error;
  }
}

/** The value at a point of our choosing, or NaN outside the domain of f. */
export function trialValueAt(f: RealFunction, x: number): number {
  return Number.isFinite(x) ? (insideDomain(() => valueAt(f, x)) ?? NaN) : NaN;
}

/** Below this, doubles lose digits, and no relative tolerance can be met. */
export const SMALLEST_NORMAL = 2 ** -1022;

/** Between one and two times the distance from x to the next double. */
export function spacingAt(x: number): number {
  return Math.max(Number.EPSILON * Math.abs(x), Number.MIN_VALUE);
}
