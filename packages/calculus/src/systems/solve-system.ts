import type { Matrix, Rows } from '@num/core';
import { checkFinite, checkFunction, checkSize, invalidArgument, noConvergence } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { checkIterationOptions, checkScale, type IterationOptions } from '../arguments';
import { zeros } from '../vectors';
import { perturbed } from './convergence-test';
import { type Outcome, Search, type System } from './hybrid';
import { differenceJacobian, givenJacobian } from './jacobian';
import { checkGuess, VectorFunction } from './vector-function';

export interface SolveSystemOptions extends IterationOptions {
  /** Entry (i, j) is the derivative of equation i by unknown j. Without it, differences are taken. */
  jacobian?: (x: Float64Array) => Matrix | Rows;
  /** The typical size of the unknowns, or of each. An error need not be below tolerance × scale. */
  scale?: number | ArrayLike<number>;
  /** Stops at the first point tried, the guess included, at which no |f| is larger than this. Default: 0, for no such stop. */
  residualTolerance?: number;
}

export interface SystemSolution {
  x: Float64Array;
  /** f(x). */
  residuals: Float64Array;
  iterations: number;
  /** How often f was called. */
  evaluations: number;
}

const MAX_UNKNOWNS = 2000;

/**
 * An x near `guess` at which all n values of f are 0, by Powell's hybrid method. It costs n calls for a Jacobian, now
 * and then, and one call and O(n³) work a step. `tolerance` (default 1e-10) is the relative error of each unknown; keep
 * it above the noise in f. `maxIterations` defaults to 1000.
 *
 * @example
 * solveSystem(([p, q]) => [p * p + q * q - 25, p - q - 1], [5, 1]).x; // close to [4, 3]
 */
export function solveSystem(
  f: (x: Float64Array) => ArrayLike<number>,
  guess: ArrayLike<number>,
  options: SolveSystemOptions = {},
): SystemSolution {
  const x = checkGuess(guess);
  checkSize('guess', x.length, MAX_UNKNOWNS);
  const limits = checkIterationOptions(options, { tolerance: 1e-10, maxIterations: 1000 }, [
    'jacobian',
    'scale',
    'residualTolerance',
  ]);
  const tolerance = Math.max(limits.tolerance, 4 * Number.EPSILON);
  const { jacobian, scale, residualTolerance = 0 } = options;
  if (checkFinite('residualTolerance', residualTolerance) < 0) {
    throw invalidArgument('residualTolerance', 'at least 0', residualTolerance);
  }
  const counted = new VectorFunction('f', f, residualTolerance);
  let leastSizes = scale === undefined ? zeros(x.length) : checkScale(scale, x.length);
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  const jacobianAt: System['jacobianAt'] = (at, ...steps) =>
    jacobian ? givenJacobian(jacobian, at.x) : differenceJacobian(counted, at, ...steps);

  let start = { x, residuals: counted.atGuess(x) };
  let best: Outcome = {
    x,
    residuals: start.residuals,
    iterations: 0,
    error: Infinity,
    isRoot: largestMagnitude(start.residuals) === 0,
  };
  let iterations = 0;
  // A search can end in a minimum of |f| that is no root. Another way of measuring f has other minima.
  for (const strategy of ['balanced', 'as-given', 'undamped'] as const) {
    const left = limits.maxIterations - iterations;
    if (best.isRoot || counted.accepted || left === 0) break;
    // A guess such as 1e-9 beside others near 1 may stand for 0, and steps in proportion to it drown in noise.
    const common = Math.min(largestMagnitude(x), 1);
    if (
      strategy === 'as-given' &&
      scale === undefined &&
      x.some((entry) => entry !== 0 && Math.abs(entry) < common / 100)
    ) {
      leastSizes = leastSizes.map(() => common);
    } else if (best.error < Math.sqrt(tolerance)) break;
    const maxIterations = strategy === 'undamped' || left < 200 ? left : left >> 1;
    const outcome = new Search({ f: counted, leastSizes, jacobianAt, tolerance, maxIterations }, start, strategy).run();
    iterations += outcome.iterations;
    if (outcome.isRoot || largestMagnitude(outcome.residuals) <= largestMagnitude(best.residuals)) best = outcome;
    // A guess on a saddle or a line of symmetry offers no way down.
    if (!best.isRoot && outcome.x === start.x)
      start =
        perturbed(
          counted,
          start.x,
          x.map((entry) => entry || 1),
          0.01,
        ) ?? start;
  }
  if (counted.accepted) best = { ...best, ...counted.accepted, isRoot: true };
  const solution = {
    x: new Float64Array(best.x),
    residuals: new Float64Array(best.residuals),
    iterations,
    evaluations: counted.evaluations,
  };
  if (best.isRoot) return solution;
  const advice =
    iterations === limits.maxIterations
      ? `raise maxIterations from ${iterations}, or try another guess`
      : best.error < Math.sqrt(tolerance)
        ? `noise in f limits x to a relative error of about ${best.error.toPrecision(1)}, so raise tolerance`
        : 'there may be no root nearby, so try another guess';
  throw noConvergence(
    `solveSystem got the largest residual no lower than ${largestMagnitude(best.residuals)}; ${advice}`,
    solution,
  );
}
