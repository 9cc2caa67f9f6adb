import { execFileSync } from 'node:child_process';
import type { Measurement } from '../measure';
import { readableTime, verdict } from '../report';

/** usadel1 0.2.4's time for a job, and ours to aim for, in milliseconds. All are from one run on this kind of machine. */
export interface Baseline {
  usadel1: number;
  warm: number;
  first: number;
}

const PROCESSES = 5;

/** Whether the environment variable NUM_BENCH, a regular expression, asks for this part. */
export function isWanted(name: string): boolean {
  return new RegExp(process.env.NUM_BENCH ?? '').test(name);
}

/** The median time of `work` in new processes, after the import of the package as `usadel` and after `setup`. */
export function firstCall(setup: string, work: string): number {
  const script = `
    import * as usadel from '@num/usadel';
    ${setup};
    const start = performance.now();
    ${work};
    const time = performance.now() - start;
    console.log(time);`;
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8', input: script } as const;
  const run = (): number => Number(execFileSync(process.execPath, ['--input-type=module'], options));
  return Array.from({ length: PROCESSES }, run).sort((p, q) => p - q)[PROCESSES >> 1];
}

export function printTime(name: string, milliseconds: number, remark = ''): void {
  console.log(`  ${name.padEnd(36)}${readableTime(milliseconds).padStart(11)}  ${remark}`.trimEnd());
}

export function reportBaseline(warm: Measurement, first: number, baseline: Baseline): void {
  const print = (name: string, milliseconds: number, target: number): void => {
    const [ratio, aim] = [milliseconds, target].map((time) => (baseline.usadel1 / time).toFixed(1));
    printTime(name, milliseconds, `${ratio}x; target ${aim}x: ${verdict(milliseconds <= target)}`);
  };
  printTime('usadel1 (stated, not run here)', baseline.usadel1);
  print(`${warm.name}, warm`, warm.milliseconds, baseline.warm);
  print(`${warm.name}, first call`, first, baseline.first);
}

export function reportError(ours: Measurement, exact: Float64Array, allowed: number): void {
  const error = exact.reduce((most, value, k) => Math.max(most, Math.abs(value - ours.result[k])), 0);
  console.log(`  largest error ${error.toExponential(1)}; at most ${allowed}: ${verdict(error <= allowed)}`);
}
