import type { ErrorCode } from '@num/core';
import { checkChoice, checkObject, invalidArgument } from '@num/core/checks';
import { checkFormat, loading } from '@num/core/results';
import { decode, encode } from './codec';
import { checkTask, defineFor, failure } from './solvers';
import type { Structure, SweepPoint, Task } from './types';

const JOB = { format: '@num/usadel/sweep-job', version: 1 };
const REPLY = { format: '@num/usadel/sweep-reply', version: 1 };
const CODES: ErrorCode[] = ['invalid-input', 'out-of-range', 'singular', 'no-convergence', 'parse', 'limit', 'io'];

export function writeJob(task: Task, circuit: Structure): string {
  return encode('the job', { ...JOB, task, circuit });
}

/** A job is checked like a user's call, so all that it can do is choose one of the solvers. */
export function readJob(text: string): { task: Task; circuit: Structure } {
  return loading('the job', () => {
    const { task, circuit } = checkFormat(JOB, decode(text));
    const checked = checkTask(task);
    return { task: checked, circuit: defineFor(checked)(circuit) };
  });
}

export function writeReply(point: SweepPoint): string {
  try {
    return encode('the result', { ...REPLY, ...point });
  } catch (error) {
    return writeReply(failure(error));
  }
}

function pointIn(text: string): SweepPoint {
  const { value, error } = checkFormat(REPLY, decode(text));
  if (value !== undefined) return { value };
  const { code, message } = checkObject('its error', error);
  if (typeof message !== 'string') throw invalidArgument('its message', 'a string', message);
  return { error: { code: checkChoice('its code', code, CODES), message } };
}

export function readReply(text: string): SweepPoint {
  try {
    return loading("the worker's reply", () => pointIn(text));
  } catch (error) {
    return failure(error);
  }
}
