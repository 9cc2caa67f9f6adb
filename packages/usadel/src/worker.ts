#!/usr/bin/env node
// Run as a program, this is the command num-usadel-worker. Imported, it is what each worker thread runs.
import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { solvePoint } from './sweep/solvers';
import { handedOver } from './sweep/threads';
import type { Structure, Task } from './sweep/types';

/** Private: the threads of this package call it, at first with no message to see that they work. */
export function solveOnThread(message: never): unknown {
  if (message === undefined) return undefined;
  const { task, circuit } = message as { task: Task; circuit: Structure };
  return handedOver(solvePoint(task, circuit));
}

const [, program = '', ...args] = process.argv;
if (isMainThread && existsSync(program) && realpathSync(program) === realpathSync(fileURLToPath(import.meta.url))) {
  void import('./sweep/command').then(({ runCommand }) => runCommand(import.meta.url, args));
}
