import { NumError, type Position } from '@num/core';
import {
  checkFunction,
  checkPosition,
  finiteVector,
  invalidArgument,
  noConvergence,
  numberVector,
} from '@num/core/checks';
import { checkIterationOptions, type IterationOptions, type Limits, perComponent, spacingAt } from '../arguments';
import { firstPanels } from './first-panels';
import { integrateFolded } from './folded-tail';
import { type AnyIntegrand, BadPoint, Integrand } from './integrand';
import { integrateOscillating } from './oscillating-tail';
import { Refinement } from './refinement';
import type { Total } from './rule';

export interface IntegrateOptions extends IterationOptions {
  /** An error that is good enough whatever the value: one for all components, or one for each. Default: 0. */
  absoluteTolerance?: number | ArrayLike<number>;
  /** Where f jumps, bends, peaks or is singular, in any order. Those outside the range have no effect. */
  breakPoints?: ArrayLike<Position>;
}

export interface Integral<Value = number> {
  value: Value;
  /** A cautious estimate of the distance from `value` to the true integral. */
  error: Value;
  /** How often f was called. */
  evaluations: number;
}

const DEFAULTS = { tolerance: 1e-10, maxIterations: 2000 };
/** How many isolated points where f is not finite may become break points. */
const MOST_BAD_POINTS = 32;
/** A tail that decays smoothly takes a few dozen cuts at most. One that is still open after this many needs another way. */
const CUTS_BEFORE_DETOURS = 100;

function checkEnd(name: string, value: Position): number {
  const end = checkPosition(name, value);
  if (Number.isNaN(end)) throw invalidArgument(name, 'a number or ±Infinity', value);
  return end;
}

/** The limits and the break points between them, ascending. Break points that differ only by rounding count once. */
function pointsOf(low: number, high: number, breakPoints: number[]): number[] {
  if (breakPoints.length === 0) return [low, high];
  const points = [low];
  const isApart = (x: number, other: number): boolean => Math.abs(x - other) > 512 * spacingAt(x);
  for (const x of breakPoints.toSorted((p, q) => p - q)) {
    if (x > low && x < high && isApart(x, points[points.length - 1]) && isApart(x, high)) points.push(x);
  }
  points.push(high);
  return points;
}

function resultOf(f: Integrand, totals: Total[], sign: number): Integral<number | Float64Array> {
  const { evaluations } = f;
  const signed = (total?: Total): number => sign * (total?.value ?? NaN) + 0;
  const errorOf = (total?: Total): number => total?.error ?? Infinity;
  if (f.isScalar) return { value: signed(totals[0]), error: errorOf(totals[0]), evaluations };
  const field = (read: typeof signed): Float64Array => new Float64Array(f.size).map((_, c) => read(totals[c]));
  return { value: field(signed), error: field(errorOf), evaluations };
}

function isIsolated(f: Integrand, { x, width }: BadPoint, points: number[]): boolean {
  const distance = Math.max(2 * spacingAt(x), width * 2 ** -30);
  const isClear = points.every((point) => Math.abs(point - x) > Math.max(distance, 512 * spacingAt(x)));
  return isClear && !!f.probe(x - distance) && !!f.probe(x + distance);
}

function whyUnfinished(f: Integrand, { trouble, cuts }: Refinement, maxIterations: number): string {
  const subject = f.isScalar ? 'the integral' : `component ${trouble.component} of the integral`;
  if (Number.isNaN(trouble.x)) return `${subject} diverges, or does not fit in a double`;
  const remedy = cuts >= maxIterations ? `raise maxIterations from ${maxIterations}, ` : '';
  return (
    `${subject} misses its tolerance and may diverge; the error is largest near x = ${trouble.x}. If it converges, ` +
    `${remedy}name singular points in breakPoints, or allow for noise in f with tolerance or absoluteTolerance`
  );
}

/** Refines until the tolerance is met, with detours for tails that are noisy or oscillate. Undefined if none gets there. */
function totalsOf(f: Integrand, points: number[], refinement: Refinement, limits: Limits): Total[] | undefined {
  const { maxIterations } = limits;
  if (!points.every(Number.isFinite) && maxIterations > CUTS_BEFORE_DETOURS) {
    if (refinement.refine(CUTS_BEFORE_DETOURS)) return refinement.best;
    for (const detour of [integrateFolded, integrateOscillating]) {
      try {
        const totals = detour(f, points, refinement, limits);
        if (totals) return totals;
      } catch (thrown) {
        if (!(thrown instanceof BadPoint)) throw thrown;
      }
    }
  }
  return refinement.refine(maxIterations) ? refinement.best : undefined;
}

/**
 * The integral of f from a to b, either of which may be infinite, by adaptive 21-point Gauss-Kronrod quadrature. f may
 * be singular at the limits and break points, and may return an array: each component then meets the tolerance
 * (default 1e-10) on its own scale. A smooth f costs 23 calls, and each of at most `maxIterations` (default 2000) cuts
 * 42 more.
 *
 * @example
 * integrate((x) => Math.exp(-x * x), -Infinity, Infinity).value; // close to √π
 * integrate((x) => [1, 2 * x], 0, 3).value; // close to [3, 9]
 */
export function integrate(f: (x: number) => number, a: Position, b: Position, options?: IntegrateOptions): Integral;
export function integrate(
  f: (x: number) => ArrayLike<number>,
  a: Position,
  b: Position,
  options?: IntegrateOptions,
): Integral<Float64Array>;
export function integrate(
  f: AnyIntegrand,
  from: Position,
  to: Position,
  options: IntegrateOptions = {},
): Integral<number | Float64Array> {
  checkFunction('f', f);
  const a = checkEnd('a', from);
  const b = checkEnd('b', to);
  const limits = checkIterationOptions(options, DEFAULTS, ['absoluteTolerance', 'breakPoints']);
  const { absoluteTolerance = 0, breakPoints } = options;
  const breaks =
    breakPoints === undefined
      ? []
      : Array.from(finiteVector('breakPoints', numberVector('breakPoints', breakPoints, checkPosition)));
  const integrand = new Integrand(f);
  if (a === b) {
    // Only a call can tell the shape of the result.
    integrand.write(a, [], 0, 1);
    return resultOf(integrand, new Array(integrand.size).fill({ value: 0, error: 0 }), 1);
  }
  if (!Number.isFinite(a) || !Number.isFinite(b)) breaks.push(0);

  let refinement: Refinement | undefined;
  const result = (totals = refinement?.best ?? []): Integral<number | Float64Array> =>
    resultOf(integrand, totals, b < a ? -1 : 1);
  for (let badPoints = 0; ; badPoints++) {
    const points = pointsOf(Math.min(a, b), Math.max(a, b), breaks);
    try {
      const panels = firstPanels(integrand, points, limits.maxIterations);
      const floors = perComponent('absoluteTolerance', absoluteTolerance, 'f(x)', integrand.size);
      refinement ??= new Refinement(integrand, limits.tolerance, floors);
      refinement.start(panels);
      const totals = totalsOf(integrand, points, refinement, limits);
      if (totals) return result(totals);
      throw noConvergence(whyUnfinished(integrand, refinement, limits.maxIterations), result());
    } catch (thrown) {
      if (!(thrown instanceof BadPoint)) throw thrown;
      if (badPoints < MOST_BAD_POINTS && isIsolated(integrand, thrown, points)) breaks.push(thrown.x);
      else if (thrown.isUndefined) {
        throw new NumError('invalid-input', `f(${thrown.x}) is NaN, but f must be defined between ${a} and ${b}`);
      } else throw noConvergence(`f(${thrown.x}) is infinite: the integral diverges, or f overflows`, result());
    }
  }
}
