import type { CircuitSpec } from '../circuit/types';
import type { StackSpec } from '../stack/types';
import { type Plan, planSweep } from './plan';
import { type StackSweepTask, type StackSweepValue, type SweepTask, type SweepValue, solvePoint } from './solvers';
import type { Batch, Store, SweepOptions, SweepPoint } from './types';

/** How long points are solved back to back before timers and events, which may cancel the sweep, get a turn. */
const TURN_MS = 50;

async function runHere({ task, circuits, finish, signal }: Batch): Promise<void> {
  let turnStart = performance.now();
  for (let i = 0; i < circuits.length && !signal.aborted; i++) {
    // As from a worker, no result shares an object with another.
    finish(i, structuredClone(solvePoint(task, circuits[i])));
    if (performance.now() - turnStart < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnStart = performance.now();
  }
}

async function collect(plan: Plan, store: Store | undefined, stop: AbortController): Promise<SweepPoint[]> {
  const { task, circuits, runner = { run: runHere }, onPoint, onProgress } = plan;
  const { signal } = stop;
  const points = new Array<SweepPoint>(circuits.length);
  const progress = { done: 0, failed: 0, total: circuits.length };
  const accept = (index: number, point: SweepPoint): void => {
    points[index] = point;
    progress.done++;
    if (point.error) progress.failed++;
    onPoint?.(point, index);
  };
  for (const [index, value] of store?.stored ?? []) accept(index, { value });
  onProgress?.({ ...progress });

  const left = [...circuits.keys()].filter((index) => !points[index]);
  const finish = (k: number, point: SweepPoint): void => {
    if (signal.aborted) return;
    try {
      if (!point.error) store?.save(left[k], point.value);
      accept(left[k], point);
      onProgress?.({ ...progress });
    } catch (error) {
      stop.abort(error);
    }
  };
  if (left.length > 0 && !signal.aborted) {
    await runner.run({ task, circuits: left.map((index) => circuits[index]), finish, signal });
  }
  signal.throwIfAborted();
  return points;
}

/**
 * Runs one solver on each of a list of circuits or stacks: on this thread, or with a `runner` on worker threads or other machines.
 * The points come in the order of the circuits, with the same bits on every runner. Each has a `value`, or the `error`
 * of its solver. The cost is one call of the solver for each circuit.
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, bank], wires: [{ from: 0, to: 1 }] };
 * const points = await sweep(varyPhase(sns, [1, Math.PI / 2], 1), { solver: 'currents' });
 * points[1].value?.charge; // [8.944]
 */
export function sweep<Task extends StackSweepTask>(
  stacks: ArrayLike<StackSpec>,
  task: Task,
  options?: SweepOptions<StackSweepValue<Task>>,
): Promise<SweepPoint<StackSweepValue<Task>>[]>;
export function sweep<Task extends SweepTask>(
  circuits: ArrayLike<CircuitSpec>,
  task: Task,
  options?: SweepOptions<SweepValue<Task>>,
): Promise<SweepPoint<SweepValue<Task>>[]>;
export async function sweep(
  circuits: ArrayLike<unknown>,
  task: unknown,
  options: SweepOptions<never> = {},
): Promise<SweepPoint[]> {
  const plan = planSweep(circuits, task, options as SweepOptions);
  plan.signal?.throwIfAborted();
  const store = plan.checkpoint?.open(plan.task, plan.circuits);
  const stop = new AbortController();
  const cancel = (): void => stop.abort(plan.signal?.reason);
  plan.signal?.addEventListener('abort', cancel);
  try {
    return await collect(plan, store, stop);
  } catch (error) {
    // What a runner throws as it is stopped is not the reason.
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    plan.signal?.removeEventListener('abort', cancel);
    store?.close();
  }
}
