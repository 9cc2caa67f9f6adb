import { checkInteger, checkObject, checkOptions, invalidArgument } from '@num/core/checks';
import type { SweepProgress } from './types';

const REDRAW_MS = 100;
const BAR_WIDTH = 30;

export interface ProgressBarOptions {
  /** Where to draw, if it is a terminal. Default: standard error. */
  stream?: { isTTY?: boolean; write(text: string): unknown };
}

function durationOf(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m${seconds % 60}s` : `${seconds}s`;
}

function lineOf({ done, failed, total }: SweepProgress, secondsLeft: number): string {
  const filled = done < total ? Math.round((BAR_WIDTH * done) / total) : BAR_WIDTH;
  const time = done < total && Number.isFinite(secondsLeft) ? `, ${durationOf(Math.ceil(secondsLeft))} left` : '';
  return `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ${done}/${total}${failed ? `, ${failed} failed` : ''}${time}`;
}

/**
 * For the option `onProgress` of `sweep`: draws a bar with the count of points, the failures and the time left. It
 * writes nothing unless the stream is a terminal.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1 }] };
 * await sweep([wire], { solver: 'currents' }, { onProgress: progressBar() });
 */
export function progressBar(options: ProgressBarOptions = {}): (progress: SweepProgress) => void {
  const { stream = process.stderr } = checkOptions(options, ['stream']);
  if (typeof stream?.write !== 'function') throw invalidArgument('stream', 'a writable stream', stream);
  let first = { done: 0, time: 0 };
  let expected: number | undefined;
  let drawnAt = 0;
  return (progress) => {
    const fields = checkObject('progress', progress);
    for (const key of ['done', 'failed', 'total']) checkInteger(`progress.${key}`, fields[key]);
    if (!stream.isTTY) return;
    const { done, total } = progress;
    const time = performance.now();
    // Points from a checkpoint or from an earlier sweep say nothing about the pace.
    const isNew = done !== expected;
    if (isNew) first = { done, time };
    expected = done < total ? done + 1 : undefined;
    if (!isNew && done < total && time - drawnAt < REDRAW_MS) return;
    drawnAt = time;
    const secondsLeft = (((time - first.time) / 1000) * (total - done)) / (done - first.done);
    stream.write(`\r${lineOf(progress, secondsLeft)}\x1b[K${done < total ? '' : '\n'}`);
  };
}
