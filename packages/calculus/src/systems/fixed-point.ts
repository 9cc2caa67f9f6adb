import { checkSameLength, finiteVector, noConvergence } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { copyOf, plus, zeros } from '../vectors';
import { checkSettings, type FixedPointOptions, type Settings } from './fixed-point-options';
import { checkGuess, VectorFunction } from './vector-function';

export interface FixedPoint {
  x: Float64Array;
  /** The largest |g(x) - x|, in units of `scale` if that is given. */
  residual: number;
  iterations: number;
  /** How often g was called. */
  evaluations: number;
}

/** A point, with g(x) - x in units of the scale, and its largest magnitude. */
interface Iterate {
  x: number[];
  defect: number[];
  residual: number;
  /** Whether the safeguard chose it. */
  isRestart?: boolean;
}

/** A step that multiplies the residual by more than this is shortened. */
const WORST_RISE = 100;

function* iterate(g: VectorFunction, guess: number[], settings: Settings): Generator<FixedPoint, FixedPoint, void> {
  const { tolerance, maxIterations, scale, leastSize, safeguard } = settings;
  const scaled = (v: number[]): number[] => v.map((entry, j) => entry / scale[j]);
  const iterateAt = (x: number[], image = g.attempt(x)): Iterate | undefined => {
    const defect = image && scaled(plus(image, -1, x));
    return defect && largestMagnitude(defect) < Infinity
      ? { x, defect, residual: largestMagnitude(defect) }
      : undefined;
  };
  const propose = (x: number[], from: Iterate): Iterate | undefined => {
    const other =
      safeguard && largestMagnitude(x) < Infinity
        ? safeguard(new Float64Array(x), new Float64Array(from.x))
        : undefined;
    if (other === undefined) return iterateAt(x);
    const restart = copyOf(finiteVector('safeguard(proposed, from)', other));
    checkSameLength('safeguard(proposed, from)', restart.length, 'guess', x.length);
    const next = iterateAt(restart);
    return next && { ...next, isRestart: true };
  };
  /** Shortens the step until g is defined and has not blown up. */
  const advance = (from: Iterate, step: number[]): Iterate | undefined => {
    for (let divisor = 1; divisor < 2 ** 50; divisor *= 2 * Math.min(divisor, 8)) {
      const next = propose(
        from.x.map((entry, j) => entry + (step[j] / divisor) * scale[j]),
        from,
      );
      if (next && (next.isRestart || next.residual <= WORST_RISE * from.residual)) return next;
    }
    return undefined;
  };
  let iterations = 0;
  const stateOf = ({ x, residual }: Iterate): FixedPoint => ({
    x: new Float64Array(x),
    residual,
    iterations,
    evaluations: g.evaluations,
  });

  let here = iterateAt(guess, g.atGuess(guess)) ?? { x: guess, defect: guess, residual: Infinity };
  let [best, before] = [here, here];
  const failure = (reason: string): Error =>
    noConvergence(`fixedPoint ${reason}; the least residual was ${best.residual}`, stateOf(best));
  let accelerator = settings.newAccelerator();
  let [widest, lastMove, idleSteps, hasTriedZero] = [0, 0, 0, false];
  for (; ; iterations++) {
    yield stateOf(here);
    const size = Math.max(largestMagnitude(scaled(here.x)), leastSize);
    if (here.residual < 100 * size) widest = Math.max(widest, size);
    const isDrifting = lastMove > 0.01 * size && Math.max(here.residual, before.residual) <= 64 * Number.EPSILON * size;
    let step = accelerator.stepFor(here.defect);
    // Where g contracts slowly, the step says more about the error than the residual does.
    const slowness = lastMove / largestMagnitude(plus(here.defect, -1, before.defect)) || 1;
    const error = here.residual && Math.max(here.residual * Math.max(slowness, 1), largestMagnitude(step));
    const isStalled = before !== here && here.residual >= before.residual;
    const isInNoise = isStalled && lastMove < Math.sqrt(tolerance) * size;
    if (here.residual === 0 && size === 0) return stateOf(here);
    if (!isDrifting && (isInNoise ? here.residual : error) <= tolerance * size) return stateOf(here);
    // A fixed point at 0 has no size of its own, and is only ever approached.
    const hasCollapsed = isDrifting ? size < 1e-3 * widest : error <= tolerance * widest && size <= 1000 * error;
    if (hasCollapsed && idleSteps >= 8 && !isDrifting) return stateOf(here);
    if (iterations === maxIterations) throw failure(`missed its tolerance in maxIterations = ${maxIterations} steps`);

    let next = hasCollapsed && !hasTriedZero ? propose(zeros(guess.length), here) : undefined;
    hasTriedZero ||= hasCollapsed;
    if (next?.residual !== 0 && !next?.isRestart) {
      if (isDrifting) throw failure('drifts: g(x) - x fades while x keeps moving');
      next = advance(here, step);
    }
    if (!next) {
      accelerator = settings.newAccelerator();
      step = accelerator.stepFor(here.defect);
      next = advance(here, step);
    }
    if (!next) throw failure('found no step on which g stays finite');
    if (next.isRestart) {
      accelerator = settings.newAccelerator();
      before = next;
      lastMove = 0;
    } else {
      const moved = scaled(plus(next.x, -1, here.x));
      accelerator.learn(moved, plus(next.defect, -1, here.defect));
      before = here;
      lastMove = largestMagnitude(moved);
    }
    here = next;
    idleSteps = here.residual < best.residual ? 0 : idleSteps + 1;
    if (idleSteps === 0) best = here;
  }
}

/**
 * `fixedPoint`, one step at a time. It yields the guess and then each new point, always the one at which g was last
 * called, and returns the solution, which is also the last point yielded. g is not called before the first `next()`.
 *
 * @example
 * for (const { residual } of fixedPointSteps(([p]) => [Math.cos(p)], [1])) if (residual < 1e-3) break;
 */
export function fixedPointSteps(
  g: (x: Float64Array) => ArrayLike<number>,
  guess: ArrayLike<number>,
  options: FixedPointOptions = {},
): Generator<FixedPoint, FixedPoint, void> {
  const counted = new VectorFunction('g', g);
  const x = checkGuess(guess);
  return iterate(counted, x, checkSettings(options, x.length));
}

/**
 * An x with g(x) = x, by accelerated iteration: one call of g a step and no Jacobian, so it suits many unknowns.
 * `tolerance` (default 1e-10) is relative to the largest unknown. `maxIterations` defaults to 500.
 *
 * @example
 * fixedPoint(([p]) => [Math.cos(p)], [1]).x; // close to [0.7390851332]
 */
export function fixedPoint(
  g: (x: Float64Array) => ArrayLike<number>,
  guess: ArrayLike<number>,
  options: FixedPointOptions = {},
): FixedPoint {
  const steps = fixedPointSteps(g, guess, options);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
