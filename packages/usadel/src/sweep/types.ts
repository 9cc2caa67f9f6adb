import type { ErrorCode } from '@num/core';
import type { Circuit } from '../circuit/types';
import type { Stack } from '../stack/types';

/** What a point of a sweep solves. */
export type Structure = Circuit | Stack;

/** What became of one circuit: the solver's result, or the code and message of its error. Plain data. */
export type SweepPoint<Value = unknown> =
  { value: Value; error?: undefined } | { value?: undefined; error: { code: ErrorCode; message: string } };

export interface SweepProgress {
  /** How many points are finished, with those that failed and those from the checkpoint. */
  done: number;
  failed: number;
  total: number;
}

export interface SweepOptions<Value = unknown> {
  /** `threadRunner()` from `@num/usadel/node`, or `queueRunner(url)` from `/queue`. Default: this thread. */
  runner?: SweepRunner;
  /** `checkpointFile(path)` from `@num/usadel/node`. */
  checkpoint?: SweepCheckpoint;
  /** Called with each point as it finishes, in any order. */
  onPoint?: (point: SweepPoint<Value>, index: number) => void;
  /** Called at the start and after each point. */
  onProgress?: (progress: SweepProgress) => void;
  /** If it is aborted, the sweep stops and rejects with its `reason`. */
  signal?: AbortSignal;
}

/** Where the points of a sweep are solved. Its members are private: only this package makes runners. */
export interface SweepRunner {
  readonly run: unknown;
}

/** Where a sweep keeps its finished points. Its members are private: only this package makes checkpoints. */
export interface SweepCheckpoint {
  readonly open: unknown;
}

/** A checked task. */
export type Task = { solver: string } & Record<string, unknown>;

/** What a runner has to do. `finish` never throws, and takes an index into `circuits`. */
export interface Batch {
  task: Task;
  circuits: Structure[];
  finish(index: number, point: SweepPoint): void;
  signal: AbortSignal;
}

export interface Runner extends SweepRunner {
  /** Settles once every point is finished, or soon after an abort, and leaves nothing running. */
  run(batch: Batch): Promise<void>;
}

/** A checkpoint that is open for one sweep, whose circuits it knows by their index. */
export interface Store {
  stored: Map<number, unknown>;
  save(index: number, value: unknown): void;
  close(): void;
}

export interface Checkpoint extends SweepCheckpoint {
  open(task: Task, circuits: Structure[]): Store;
}
