import { isNumError, NumError } from './errors';

/** A `no-convergence` error from a call that had a result to offer. */
export interface NoConvergence<Estimate> extends NumError {
  readonly code: 'no-convergence';
  /** The best result that was reached, in the shape that the function returns. */
  readonly estimate: Estimate;
}

/** The error for an iteration that missed its tolerance, with the best that it reached. */
export function noConvergence<Estimate>(message: string, estimate: Estimate): NoConvergence<Estimate> {
  return Object.assign(new NumError('no-convergence', message), { estimate }) as NoConvergence<Estimate>;
}

/**
 * Whether `error` is a `no-convergence` that carries an estimate. `Estimate` is the result type of the call that threw.
 *
 * @example
 * try {
 *   newton((x) => x * x + 1, 1);
 * } catch (error) {
 *   if (isNoConvergence<number>(error)) error.estimate; // 0
 * }
 */
export function isNoConvergence<Estimate = unknown>(error: unknown): error is NoConvergence<Estimate> {
  return isNumError(error) && error.code === 'no-convergence' && 'estimate' in error;
}
