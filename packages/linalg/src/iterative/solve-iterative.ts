import { NumError } from '@num/core';
import { checkChoice, checkFinite, checkLimits, checkOptions, invalidArgument, noConvergence } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { checkEntries, checkReal, type Operand, operand, shapeError, squareOperand } from '../operand';
import type { RealMatrix } from '../types';
import { AdaptiveRelaxation } from './relaxation';
import { SparseRows } from './sparse-rows';

export interface IterativeOptions {
  /** By default 'gauss-seidel'. */
  method?: 'jacobi' | 'gauss-seidel' | 'sor';
  /** Between 0 and 2. By default 1 for 'jacobi', and chosen along the way for 'sor'. */
  relaxation?: number;
  /** The largest residual over the largest entry of b, with each equation divided by its diagonal. By default 1e-10. */
  tolerance?: number;
  /** By default 10,000. */
  maxIterations?: number;
  /** Where to start. By default zeros. */
  guess?: ArrayLike<number>;
}

export interface IterativeSolution {
  x: Float64Array;
  iterations: number;
  /** What was reached, in the measure of `tolerance`. */
  residual: number;
}

function checkSettings(options: IterativeOptions): Required<Omit<IterativeOptions, 'guess' | 'relaxation'>> {
  checkOptions(options, ['method', 'relaxation', 'tolerance', 'maxIterations', 'guess']);
  const { method = 'gauss-seidel', relaxation } = options;
  checkChoice('method', method, ['jacobi', 'gauss-seidel', 'sor']);
  if (relaxation !== undefined) {
    if (checkFinite('relaxation', relaxation) <= 0 || relaxation >= 2) {
      throw invalidArgument('relaxation', 'above 0 and below 2', relaxation);
    }
    if (method === 'gauss-seidel' && relaxation !== 1) {
      throw invalidArgument('relaxation', "1 with 'gauss-seidel' (use 'sor' for another)", relaxation);
    }
  }
  return { method, ...checkLimits(options, { tolerance: 1e-10, maxIterations: 10_000 }) };
}

function vectorFor(a: Operand, name: string, values: ArrayLike<number>): Float64Array {
  const vector = checkReal(operand(name, values));
  if (!vector.isVector || vector.rows !== a.rows)
    throw shapeError(`${name} must be a vector of length ${a.rows}`, a, vector);
  return checkEntries(vector).re;
}

/**
 * Solves a x = b by Jacobi, Gauss-Seidel or successive over-relaxation (Golub and Van Loan, Matrix Computations, chapter
 * 11 of the fourth edition). A sweep costs as much as `a` has nonzero entries. All three converge if the diagonal
 * dominates, and the last two if `a` is positive definite. Divergence gives `no-convergence`.
 *
 * @example
 * solveIterative([[4, 1], [1, 3]], [5, 4], { method: 'sor' }).x[0].toFixed(9); // '1.000000000'
 */
export function solveIterative(a: RealMatrix, b: ArrayLike<number>, options: IterativeOptions = {}): IterativeSolution {
  const { method, tolerance, maxIterations } = checkSettings(options);
  const square = checkEntries(checkReal(squareOperand('a', a)));
  const system = new SparseRows(square, vectorFor(square, 'b', b));
  const guess = options.guess === undefined ? undefined : vectorFor(square, 'guess', options.guess);
  const size = largestMagnitude(system.b);
  let x = guess && size > 0 ? guess.slice() : new Float64Array(square.rows);
  let spare = new Float64Array(square.rows);
  const adaptive = method === 'sor' && options.relaxation === undefined ? new AdaptiveRelaxation() : undefined;

  const first = system.sweep(x, spare, 0);
  let residual = first;
  for (let iterations = 0; ; iterations++) {
    // No x has a residual below the rounding error of computing it.
    const goal = Math.max(tolerance * size, 4 * Number.EPSILON * system.norm * largestMagnitude(x));
    // The residuals met during a sweep only tell when the true one is worth computing.
    const reached = residual <= goal || iterations === maxIterations ? system.sweep(x, spare, 0) : Infinity;
    if (reached <= goal) return { x, iterations, residual: reached / (size || 1) };
    if (iterations === maxIterations) {
      const hint = reached < first ? 'raise maxIterations' : 'it does not converge on this matrix';
      throw noConvergence<IterativeSolution>(
        `'${method}' left a residual of ${(reached / size).toExponential(1)} after ${iterations} iterations, not ${tolerance}; ${hint}, or use solve`,
        { x, iterations, residual: reached / size },
      );
    }
    residual = system.sweep(x, method === 'jacobi' ? spare : x, adaptive?.factor ?? options.relaxation ?? 1);
    if (method === 'jacobi') [x, spare] = [spare, x];
    if (!(residual * Number.EPSILON < first)) {
      throw new NumError(
        'no-convergence',
        `'${method}' diverges on this matrix: the residual grew 1e15-fold in ${iterations + 1} iterations; use solve`,
      );
    }
    adaptive?.observe(residual);
  }
}
