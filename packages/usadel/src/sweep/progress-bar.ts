import { checkInteger, checkObject, checkOptions, invalidArgument } from '@num/core/checks';
import cliProgress from 'cli-progress';
import type { SweepProgress } from './types';

const REDRAW_MS = 100;
const STYLE = {
  format: '{bar} {value}/{total}{remarks}',
  barsize: 30,
  barCompleteString: '█'.repeat(30),
  barIncompleteString: '░'.repeat(30),
  barGlue: '',
  autopaddingChar: '',
};

export interface ProgressBarOptions {
  /** Where to draw, if it is a terminal. Default: standard error. */
  stream?: { isTTY?: boolean; write(text: string): unknown };
}

/** cli-progress's own bars run a timer, which would keep the program alive after a sweep that was cancelled. */
function lineOf({ done, failed, total }: SweepProgress, secondsLeft: number): string {
  const hasEstimate = done < total && Number.isFinite(secondsLeft);
  const time = hasEstimate ? `, ${cliProgress.Format.TimeFormat(Math.ceil(secondsLeft), STYLE, 1)} left` : '';
  const state = {
    progress: total ? done / total : 1,
    value: done,
    total,
    eta: 0,
    startTime: 0,
    stopTime: 0,
    maxWidth: 0,
  };
  return cliProgress.Format.Formatter(STYLE, state, { remarks: `${failed ? `, ${failed} failed` : ''}${time}` });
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
