import { checkFinite, checkFunction, noConvergence } from '@num/core/checks';
import { finiteValueAt, type Point, type RealFunction, spacingAt, trialValueAt, valueAt } from '../arguments';
import { Bracket, preferZero } from './bracket';
import { closeFast } from './brent';
import { descend, differenceStep, signChangeNear, stepMultiplier } from './newton-steps';
import { allowedError, checkRootOptions, type RootOptions } from './root-options';

export interface NewtonOptions extends RootOptions {
  /** The derivative of f. Without it, slopes come from differences. */
  derivative?: RealFunction;
}

/**
 * A root near `guess`, by Newton's method with steps shortened until |f| falls. Once f has changed sign, the root is
 * bracketed and cannot be lost. By default it goes on to the last bit, in about 10 calls from a fair guess.
 * `maxIterations` defaults to 500.
 *
 * @example
 * newton((x) => x * x - 4, 1); // 2
 * newton(Math.sin, 3, { derivative: Math.cos }); // 3.141592653589793
 */
export function newton(f: RealFunction, guess: number, options: NewtonOptions = {}): number {
  checkFunction('f', f);
  const limits = checkRootOptions(options, 500, ['derivative']);
  const { maxIterations } = limits;
  const { derivative } = options;
  if (derivative !== undefined) checkFunction('derivative', derivative);
  const slopeAt = derivative && ((x: number): number => valueAt(derivative, x, 'derivative'));
  let here: Point = { x: guess, value: finiteValueAt(f, checkFinite('guess', guess)) };
  if (here.value === 0) return guess;
  const failure = (reason: string): Error => noConvergence(`newton ${reason}; try another guess, or brent`, here.x);
  const tidy = (root: number): number => preferZero(f, root, guess);
  const multiplierFor = stepMultiplier();
  let [moved, fall] = [Infinity, 1];

  for (let iteration = 1; iteration <= maxIterations; iteration++) {
    // While f falls fast, the secant through the last two points is as good as a new slope.
    const isSecant = !slopeAt && fall < 0.1 && fall > 2 ** -30;
    let step = slopeAt ? -here.value / slopeAt(here.x) : isSecant ? (moved * fall) / (1 - fall) : NaN;
    if (!Number.isFinite(step) || step === 0) step = differenceStep(f, here, moved);
    const resolution = spacingAt(here.x);
    const multiplier = multiplierFor(step, moved);
    const length = Math.abs(step) * multiplier;
    let next = descend(f, here, Math.sign(step) * Math.max(length, resolution));
    const isSmall = !isSecant && length <= Math.max(allowedError(limits, here.x), 2 * resolution);
    if (!next && isSmall) return here.x;
    if (!next && isSecant) {
      fall = 1;
      continue;
    }
    // Noise, or a minimum of |f|, can hide a root that is close by.
    next ??= signChangeNear(f, here, 1024 * (Math.max(Math.abs(here.x), Math.abs(guess)) || 1));
    if (!next) throw failure(`is stuck at x = ${here.x}, where f is ${here.value} and falls no further`);
    if (next.value === 0) {
      // A function that only fades, like exp(-x), underflows to 0 and stays there.
      const isClose = Math.abs(next.x - here.x) < 2 ** -20 * Math.abs(next.x);
      if (isClose || trialValueAt(f, next.x + (next.x - guess)) !== 0) return tidy(next.x);
      here = next;
      throw failure(`found no root: f fades to 0 on the way to x = ${next.x} and stays there`);
    }
    if (next.value < 0 !== here.value < 0) {
      return tidy(closeFast(new Bracket(f, here, next), limits, slopeAt));
    }
    // Steps are small beside a pole too, but there they grow.
    if (isSmall && iteration > 1 && length < Math.abs(moved) / 2) return next.x;
    [moved, fall, here] = [next.x - here.x, multiplier === 1 ? next.value / here.value : 1, next];
  }
  throw failure(`reached x = ${here.x}, where f is ${here.value}, in maxIterations = ${maxIterations} steps`);
}
