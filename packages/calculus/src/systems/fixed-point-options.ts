import { checkChoice, checkFinite, checkFunction, checkInteger, invalidArgument } from '@num/core/checks';
import { checkIterationOptions, checkScale, type IterationOptions, type Limits } from '../arguments';
import { ACCELERATORS, type Accelerator } from './accelerators';

export interface FixedPointOptions extends IterationOptions {
  /** Default: 'anderson'. 'plain' repeats x = g(x). */
  method?: 'anderson' | 'broyden' | 'plain';
  /** How many earlier steps the acceleration draws on. Default: 20. */
  memory?: number;
  /** The fraction of g(x) - x that an unaccelerated step takes. Default: 1. */
  relaxation?: number;
  /** The typical size of the unknowns, or of each. Errors are measured in it, and need not be below tolerance × scale. */
  scale?: number | ArrayLike<number>;
  /**
   * Sees each point after the guess before g does, beside the point that the step starts from. It returns undefined to
   * allow the step, or another point from which the iteration starts afresh.
   */
  safeguard?: (proposed: Float64Array, from: Float64Array) => ArrayLike<number> | undefined;
}

export interface Settings extends Limits {
  newAccelerator(): Accelerator;
  scale: number[];
  /** The least size, in units of `scale`, that the tolerance is relative to. */
  leastSize: number;
  safeguard: FixedPointOptions['safeguard'];
}

export function checkSettings(options: FixedPointOptions, count: number): Settings {
  const limits = checkIterationOptions(options, { tolerance: 1e-10, maxIterations: 500 }, [
    'method',
    'memory',
    'relaxation',
    'scale',
    'safeguard',
  ]);
  const { method = 'anderson', memory = 20, relaxation = 1, scale = 1, safeguard } = options;
  if (safeguard !== undefined) checkFunction('safeguard', safeguard);
  checkChoice('method', method, ['anderson', 'broyden', 'plain']);
  checkInteger('memory', memory, 1);
  if (checkFinite('relaxation', relaxation) <= 0) throw invalidArgument('relaxation', 'above 0', relaxation);
  return {
    tolerance: Math.max(limits.tolerance, 4 * Number.EPSILON),
    maxIterations: limits.maxIterations,
    newAccelerator: () => ACCELERATORS[method](relaxation, memory),
    scale: checkScale(scale, count),
    leastSize: options.scale === undefined ? 0 : 1,
    safeguard,
  };
}
