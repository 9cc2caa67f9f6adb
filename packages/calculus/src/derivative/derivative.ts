import { checkFinite, checkFunction, noConvergence } from '@num/core/checks';
import {
  checkIterationOptions,
  finiteValueAt,
  type IterationOptions,
  type RealFunction,
  spacingAt,
} from '../arguments';
import { type Problem, type Side, type Slope, type StepSequence, shrinkSteps } from './step-sequence';

function isWithin({ isGood, error, steepness }: Slope, fraction: number): boolean {
  return isGood && error < fraction * steepness;
}

/** Whether `slope` is good, and sharpens `earlier` without contradicting it. */
function improves(slope: Slope, earlier: Slope): boolean {
  if (!slope.isGood) return false;
  if (!earlier.isGood || (earlier.steepness === 0 && slope.steepness === 0)) return true;
  return slope.error < earlier.error && Math.abs(slope.value - earlier.value) <= 4 * (earlier.error + slope.error);
}

/** Shrinks the steps from a guess at the scale of f, and again from larger steps while rounding is all that limits the result. */
function search(problem: Problem, side: Side): StepSequence {
  let step = Math.max(Math.abs(problem.x), 1) / 8;
  let sequence = shrinkSteps(problem, step, side);
  while (sequence.wantsLarger && !isWithin(sequence.best, 1e-12) && sequence.openSide === 0) {
    const { error, steepness } = sequence.best;
    step *= error >= 1e-6 * steepness ? 2 ** 20 : 2 ** 6;
    const wider = step < Infinity && shrinkSteps(problem, step, side);
    if (!wider || !improves(wider.best, sequence.best)) break;
    sequence = wider;
  }
  return sequence;
}

/**
 * The derivative of f at x, by Richardson extrapolation of central differences. The step is found by search, and at
 * the edge of the domain of f the differences are one-sided. A smooth f gives about 13 digits in 15 calls. The result
 * is always the best that was found; `tolerance` (default 1e-5) only says when to refuse it, as at a kink.
 *
 * @example
 * derivative((x) => x ** 3, 2); // close to 12
 */
export function derivative(f: RealFunction, x: number, options: IterationOptions = {}): number {
  checkFunction('f', f);
  const { tolerance, maxIterations } = checkIterationOptions(options, { tolerance: 1e-5, maxIterations: 1000 });
  const problem = {
    f,
    x,
    value: finiteValueAt(f, checkFinite('x', x)),
    leastStep: Math.max(spacingAt(x), 2 ** -1020),
    tolerance,
    maxIterations,
  };
  let { best, openSide, widest } = search(problem, 0);
  if (openSide !== 0 && !isWithin(best, 1e-10)) {
    // One side can only do better with steps that both sides have no room for.
    const oneSided = search({ ...problem, leastStep: Math.max(problem.leastStep, widest / 64) }, openSide).best;
    if (improves(oneSided, best) || Number.isNaN(best.value)) best = oneSided;
  }
  if (best.isGood) return Math.abs(best.value) < best.error / 8 ? 0 : best.value;
  throw noConvergence(
    `the differences of f at x = ${x} do not settle: f may have a kink, a jump or an infinite slope there. If f is only noisy, raise tolerance from ${tolerance}`,
    best.value,
  );
}
