// NUM_BENCH picks parts by a pattern on their names, such as NUM_BENCH='decay|shares'.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { linspace } from '@num/core';
import * as stats from '@num/stats';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { type Effort, type Measurement, measure, randomNumbers, USUAL } from '../measure';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';
import { datasets, type Model, nistModels, testModule } from '../stats/nist';

const { fitCurve, fitModel } = stats;
const LONG = 20_000;
const REPEATED: Effort = { ...USUAL, calls: 10 };
const ONCE: Effort = { warmUps: 0, runs: 1, calls: 1 };

const decay: Model = (x, p) => p[0] * Math.exp(-p[1] * x) + p[2];

function noisy(x: Float64Array, f: (x: number) => number, scatter: number): Float64Array {
  return randomNumbers(x.length, 2).map((random, i) => f(x[i]) + scatter * (random - 0.5));
}

function timed(name: string, fit: () => stats.Fit, effort: Effort): Measurement {
  return measure(name, fit, ({ coefficients }) => coefficients, effort);
}

/** The median time of a call that is the first in its process, on the data that the peers were given. */
function firstCall(peers: Peers, call: string): string {
  const program = `import { readFileSync } from 'node:fs';
    import { fitCurve, fitModel } from '@num/stats';
    const [x, y] = ['x', 'y'].map((name) => new Float64Array(new Uint8Array(readFileSync(process.argv[1] + '/' + name)).buffer));
    const start = performance.now();
    ${call};
    console.log(performance.now() - start);`;
  const options = { cwd: fileURLToPath(new URL('.', import.meta.url)), encoding: 'utf8' } as const;
  const run = (): number =>
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', program, peers.folder], options));
  return readableTime(stats.median(Array.from({ length: 5 }, run)));
}

function compareDecays(peers: Peers): void {
  const x = linspace(0, 10, LONG);
  const y = noisy(x, (v) => decay(v, [7, 0.6, 2]), 0.5);
  peers.provide({ x, y, problem: JSON.stringify(['exponential', [1, 1, 1]]) });
  const scipy = peers.python('scipy', 'nonlinear', 'curve', REPEATED);
  const named = timed('fitModel', () => fitModel('exponential', x, y), REPEATED);
  report('A decay of 20,000 points, with no start; SciPy starts from ones', named, scipy, {
    target: 1,
    tolerance: 1e-6,
  });
  const general = timed('fitCurve', () => fitCurve(decay, x, y, [1, 1, 1]), REPEATED);
  report('The same, both from ones', general, scipy, { target: 0.3, tolerance: 1e-6 });
  console.log('\nThe same, as the first call of a process');
  console.log(`  fitModel ${firstCall(peers, "fitModel('exponential', x, y)")}`);
  console.log(`  fitCurve ${firstCall(peers, `fitCurve(${decay}, x, y, [1, 1, 1])`)}`);
  for (const { name, milliseconds } of peers.python('scipy', 'nonlinear', 'curve', ONCE))
    console.log(`  ${name} ${readableTime(milliseconds)}`);
}

/** From ones `curve_fit` misses these, so it is given a start within a few per cent. */
function compareOtherModels(peers: Peers): void {
  const x = linspace(0, 10, LONG);
  const cases = [
    ['gaussian', (v: number) => 3 * Math.exp(-0.5 * ((v - 6) / 0.4) ** 2) + 1, [2.9, 6.1, 0.42, 1.05]],
    ['sine', (v: number) => 3 * Math.sin(2 * Math.PI * 1.3 * v + 0.5) + 1, [2.9, 1.31, 0.45, 1.05]],
  ] as const;
  for (const [name, f, start] of cases) {
    const y = noisy(x, f, 0.5);
    peers.provide({ x, y, problem: JSON.stringify([name, start]) });
    const ours = timed('fitModel', () => fitModel(name, x, y), REPEATED);
    const scipy = peers.python('scipy', 'nonlinear', 'curve', REPEATED);
    report(`A ${name} of 20,000 points, with no start; SciPy starts near the answer`, ours, scipy, { tolerance: 1e-6 });
  }
}

/**
 * On its defaults it does not converge, and it cannot tell when it has. So it is given steps that suit the parameters,
 * and the fewest iterations that reach five digits.
 */
function tunedMl(model: Model, x: Float64Array, y: Float64Array, start: number[], best: Float64Array): () => number[] {
  const options = {
    initialValues: start,
    gradientDifference: start.map((value) => 1e-7 * value),
    errorTolerance: 0,
    maxIterations: 1,
  };
  const fit = (): number[] => levenbergMarquardt({ x, y }, (p) => (v) => model(v, p), options).parameterValues;
  while (options.maxIterations < 30 && fit().some((value, j) => Math.abs(value / best[j] - 1) > 1e-5))
    options.maxIterations++;
  return fit;
}

async function compareNist(peers: Peers): Promise<void> {
  const models = await nistModels();
  const sets = datasets('nonlinear').filter(({ name }) => ['Chwirut2', 'Gauss1', 'Rat43'].includes(name));
  const long = linspace(0.5, 6, LONG);
  sets.push({ ...sets[0], x: [...long], y: [...noisy(long, (v) => models.Chwirut2(v, sets[0].coefficients), 5)] });
  for (const { name, starts, ...set } of sets) {
    const [model, start] = [models[name], starts[1]];
    const [x, y] = [Float64Array.from(set.x), Float64Array.from(set.y)];
    const effort = { ...USUAL, calls: Math.max(2, Math.ceil(8000 / x.length)) };
    peers.provide({ x, y, problem: JSON.stringify([name, start]) });
    const ours = timed('fitCurve', () => fitCurve(model, x, y, start), effort);
    const others = [
      timed('fitCurve, tolerance 1e-5', () => fitCurve(model, x, y, start, { tolerance: 1e-5 }), effort),
      ...peers.python('scipy', 'nonlinear', 'curve', effort),
      measure(
        'ml-levenberg-marquardt, tuned',
        tunedMl(model, x, y, start, ours.result),
        (all) => Float64Array.from(all),
        effort,
      ),
    ];
    report(`${name}, ${x.length} points, ${start.length} parameters`, ours, others, { tolerance: 1e-4 });
  }
}

interface Trials {
  MODEL_TRIALS: [name: string, count: number][];
  POOR_STARTS: object;
  modelMisses(library: object, name: string, count: number, seeds: number): number[];
  poorStartTally(library: object, kind: string, seeds: number): object;
}

async function printShares(): Promise<void> {
  const trials = await testModule<Trials>('nonlinear-trials.js');
  console.log('\nOf 200 seeded problems, those on which fitModel reaches the minimum');
  for (const [name, count] of trials.MODEL_TRIALS) {
    console.log(`  ${`${name}, count ${count}`.padEnd(36)}${200 - trials.modelMisses(stats, name, count, 200).length}`);
  }
  console.log('\nfitCurve from a poor start, on 50 seeded problems');
  for (const kind of Object.keys(trials.POOR_STARTS)) {
    console.log(`  ${kind.padEnd(36)}${JSON.stringify(trials.poorStartTally(stats, kind, 50))}`);
  }
}

export async function bench(peers: Peers): Promise<void> {
  const parts = { decay: compareDecays, models: compareOtherModels, nist: compareNist, shares: printShares };
  for (const [name, part] of Object.entries(parts)) if (name.match(process.env.NUM_BENCH ?? '')) await part(peers);
}
