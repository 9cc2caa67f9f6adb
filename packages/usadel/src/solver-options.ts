import { isNumError, linspace } from '@num/core';
import {
  checkFunction,
  checkNumber,
  checkOptions,
  finiteVector,
  invalidArgument,
  noConvergence,
} from '@num/core/checks';

export interface Progress {
  /** How many energies the call has dealt with so far. */
  done: number;
  /** How many there will be. Absent where the work adapts as it goes. */
  total?: number;
}

/** What every solver takes. */
export interface SolverOptions {
  /** The error that is good enough, from 1e-10 to 0.01. Default: 1e-6. */
  tolerance?: number;
  /** Called after each energy. */
  onProgress?: (progress: Progress) => void;
  /** Checked at the start and after each energy. If it is aborted, the call throws its `reason`. */
  signal?: AbortSignal;
}

/** The checked options of one call, and its count of energies. */
export class Job {
  readonly tolerance: number;
  total: number | undefined;
  #done = 0;
  #firstMiss: string | undefined;
  readonly #options: SolverOptions;

  constructor(options: SolverOptions, otherKeys: readonly string[]) {
    checkOptions(options, ['tolerance', 'onProgress', 'signal', ...otherKeys] as (keyof SolverOptions)[]);
    const { tolerance = 1e-6, onProgress, signal } = options;
    if (!(checkNumber('tolerance', tolerance) >= 1e-10 && tolerance <= 0.01)) {
      throw invalidArgument('tolerance', 'from 1e-10 to 0.01', tolerance);
    }
    if (onProgress !== undefined) checkFunction('onProgress', onProgress);
    if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
      throw invalidArgument('signal', 'an AbortSignal', signal);
    }
    this.tolerance = tolerance;
    this.#options = { onProgress, signal };
    this.checkSignal();
  }

  checkSignal(): void {
    if (this.#options.signal?.aborted) throw this.#options.signal.reason;
  }

  tick(): void {
    const done = ++this.#done;
    this.#options.onProgress?.(this.total === undefined ? { done } : { done, total: this.total });
    this.checkSignal();
  }

  /** Notes that a part of the work missed its tolerance. The rest goes on, so that `finish` has a whole estimate. */
  readonly miss = (message: string): void => {
    this.#firstMiss ??= message;
  };

  /** The result, unless something was missed: then it is the estimate of a `no-convergence`. */
  finish<Result>(result: Result): Result {
    if (this.#firstMiss !== undefined) throw noConvergence(this.#firstMiss, result);
    return result;
  }
}

/** Gives the `no-convergence` of an inner step the estimate of the whole call. Any other error stays as it is. */
export function withEstimate(error: unknown, estimate: () => unknown): unknown {
  if (!isNumError(error) || error.code !== 'no-convergence') return error;
  return Object.assign(noConvergence(error.message, estimate()), { cause: error });
}

export function checkPosition(name: string, position: unknown): number {
  if (!(checkNumber(name, position) >= 0 && (position as number) <= 1)) {
    throw invalidArgument(name, 'from 0 to 1', position);
  }
  return position as number;
}

/** A copy of a list of finite numbers that is not empty. */
export function checkGrid(name: string, values: ArrayLike<number>): Float64Array {
  const grid = finiteVector(name, values).slice();
  if (grid.length === 0) throw invalidArgument(`${name}.length`, 'at least 1', 0);
  return grid;
}

export function checkPositions(positions: ArrayLike<number> = linspace(0, 1, 101)): Float64Array {
  return checkGrid('positions', positions).map((position, i) => checkPosition(`positions[${i}]`, position));
}
