import { isNumError, NumError } from '@num/core';
import { checkFunction, checkLength, checkOptions, checkSize, invalidArgument } from '@num/core/checks';
import { checkTask, defineFor } from './solvers';
import type { Checkpoint, Runner, Structure, SweepOptions, Task } from './types';

const MAX_POINTS = 2 ** 20;

export interface Plan extends SweepOptions {
  task: Task;
  circuits: Structure[];
  runner?: Runner;
  checkpoint?: Checkpoint;
}

/** Builds a circuit from each item of a list, and names the item in an error. */
export function mapToCircuits<T, Built>(name: string, list: ArrayLike<T>, build: (item: T) => Built): Built[] {
  return Array.from({ length: checkSize(name, checkLength(name, list), MAX_POINTS) }, (_, i) => {
    try {
      return build(list[i]);
    } catch (cause) {
      throw isNumError(cause) ? new NumError(cause.code, `${name}[${i}]: ${cause.message}`, { cause }) : cause;
    }
  });
}

/** The checked arguments of a sweep, copied so that the caller may change them while it runs. */
export function planSweep(circuits: ArrayLike<unknown>, given: unknown, options: SweepOptions): Plan {
  checkOptions(options, ['runner', 'checkpoint', 'onPoint', 'onProgress', 'signal']);
  const { runner, checkpoint, onPoint, onProgress, signal } = options as Plan;
  if (runner !== undefined && typeof runner?.run !== 'function') {
    throw invalidArgument('runner', 'a result of threadRunner or queueRunner', runner);
  }
  if (checkpoint !== undefined && typeof checkpoint?.open !== 'function') {
    throw invalidArgument('checkpoint', 'a result of checkpointFile', checkpoint);
  }
  if (onPoint !== undefined) checkFunction('onPoint', onPoint);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw invalidArgument('signal', 'an AbortSignal', signal);
  }
  const task = checkTask(given);
  const checked = { circuits: mapToCircuits('circuits', circuits, defineFor(task)), task };
  return { ...checked, runner, checkpoint, onPoint, onProgress, signal };
}
