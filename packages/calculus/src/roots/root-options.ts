import { checkFinite, invalidArgument } from '@num/core/checks';
import { checkIterationOptions, type IterationOptions, type Limits } from '../arguments';

export interface RootOptions extends IterationOptions {
  /** An error in the root that is good enough, however close to 0 the root is. Default: 0. */
  absoluteTolerance?: number;
}

export interface RootLimits extends Limits {
  absoluteTolerance: number;
}

export function checkRootOptions<Options extends RootOptions>(
  options: Options,
  maxIterations: number,
  otherKeys: readonly (keyof Options & string)[] = [],
): RootLimits {
  const limits = checkIterationOptions(options, { tolerance: 0, maxIterations }, ['absoluteTolerance', ...otherKeys]);
  const { absoluteTolerance = 0 } = options;
  if (checkFinite('absoluteTolerance', absoluteTolerance) < 0) {
    throw invalidArgument('absoluteTolerance', 'at least 0', absoluteTolerance);
  }
  return { tolerance: limits.tolerance, maxIterations: limits.maxIterations, absoluteTolerance };
}

export function allowedError({ tolerance, absoluteTolerance }: RootLimits, root: number): number {
  return Math.max(tolerance * Math.abs(root), absoluteTolerance);
}
