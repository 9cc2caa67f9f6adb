import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Curve, linspace } from '@num/core';
import { type BSpline, interpolatingSpline, type SmoothingOptions, smoothingSpline } from '@num/fitpack';
import { interpolate } from '@num/interp';
import { BRIEF, type Effort, type Measurement, measure, medianAfterWarmUp, randomNumbers, USUAL } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';

const NAME = '@num/fitpack';
const NOISE = 0.1;
const ONCE: Effort = { warmUps: 0, runs: 1, calls: 1 };

/** A wave on x from 0 to `length`, with uniform noise of standard deviation NOISE. */
function noisyWave(count: number, length: number, cycles: number): Record<'x' | 'y' | 'q', Float64Array> {
  const x = linspace(0, length, count);
  const y = randomNumbers(count, 7).map(
    (random, i) => Math.sin((2 * Math.PI * cycles * x[i]) / length) + NOISE * Math.sqrt(12) * (random - 0.5),
  );
  return { x, y, q: linspace(0, length, 101) };
}

function compareSmoothing(peers: Peers, count: number, part: number, target: number | undefined, effort: Effort): void {
  const { x, y, q } = noisyWave(count, 1, 10);
  const smoothing = part * count * NOISE ** 2;
  peers.provide({ x, y, q, s: Float64Array.of(smoothing) });
  const knotsAndValues = (f: BSpline): Float64Array => Float64Array.from([...f.knots, ...f.evaluate(q)]);
  const ours = measure(NAME, () => smoothingSpline(x, y, { smoothing }), knotsAndValues, effort);
  const title = `Smoothing ${count.toExponential()} points to a residual, ${ours.result.length - q.length} knots`;
  report(title, ours, peers.python('scipy', 'fitpack', 'smooth', effort), { target, tolerance: 1e-8 });
}

/** R's smooth.spline with a knot at every point: one measurement, or none if R is not installed. */
function inR(peers: Peers, effort: Effort): Measurement[] {
  const script = fileURLToPath(new URL('../../peers/fitpack.R', import.meta.url));
  const run = spawnSync('Rscript', [script, peers.folder, `${effort.warmUps + effort.runs}`], { encoding: 'utf8' });
  if (run.error) {
    console.log('R is not installed, so it is left out. Install r-base-core.');
    return [];
  }
  if (run.status !== 0) throw new Error(run.stderr);
  const milliseconds = medianAfterWarmUp(run.stdout.trim().split('\n').map(Number), effort);
  return [{ name: 'R smooth.spline', milliseconds, result: peers.result() }];
}

/** The first call of a new process, on the files that the peers were given. */
function firstCall(peers: Peers): Measurement {
  const script = `import { readFileSync, writeFileSync } from 'node:fs';
    import { smoothingSpline } from '@num/fitpack';
    const path = (name) => process.argv[1] + '/' + name;
    const [x, y, q] = ['x', 'y', 'q'].map((name) => new Float64Array(new Uint8Array(readFileSync(path(name))).buffer));
    const start = performance.now();
    const f = smoothingSpline(x, y);
    console.log(performance.now() - start);
    writeFileSync(path('result'), f.evaluate(q));`;
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' } as const;
  const time = execFileSync(process.execPath, ['--input-type=module', '-e', script, peers.folder], options);
  return { name: NAME, milliseconds: Number(time), result: peers.result() };
}

function medianOfThree(once: () => Measurement[]): Measurement[] {
  return [...once(), ...once(), ...once()].sort((a, b) => a.milliseconds - b.milliseconds).slice(1, 2);
}

function compareAutomatic(peers: Peers, count: number, effort: Effort): void {
  // SciPy looks for lambda only between 0 and n, so x has a unit in which the best one lies there.
  const { x, y, q } = noisyWave(count, 1000, 10);
  peers.provide({ x, y, q });
  const ours = measure(
    NAME,
    () => smoothingSpline(x, y),
    (f) => f.evaluate(q),
    effort,
  );
  const title = `Automatic smoothing of ${count.toExponential()} points`;
  // Rounding in R's normal equations moves its minimum a little at the larger size.
  const tolerance = count > 10_000 ? 2e-3 : 1e-4;
  const beside = count > 10_000 ? [] : peers.python('scipy', 'fitpack', 'automatic', ONCE);
  report(title, ours, inR(peers, effort), { target: 2, tolerance, beside });
  const [cold] = medianOfThree(() => [firstCall(peers)]);
  report(
    `${title}, as the first call`,
    cold,
    medianOfThree(() => inR(peers, ONCE)),
    { tolerance },
  );
}

/** Each option on a rising curve with a flat part, with correlated noise or spikes where it is meant for those. */
function reportScaling(peers: Peers): void {
  console.log('\nTime and peak memory of one fit and its band, on 1e+4, 1e+5 and 1e+6 points');
  const kinds: [string, SmoothingOptions][] = [
    ['automatic', {}],
    ['degreesOfFreedom', { smoothing: { degreesOfFreedom: 20 } }],
    ['correlated', { correlated: true }],
    ['robust', { robust: true }],
    ['shape', { shape: 'increasing' }],
  ];
  for (const [name, options] of kinds) {
    const figures = [1e4, 1e5, 1e6].map((count) => {
      const clock = join(peers.folder, 'time');
      const setup = `import { writeFileSync } from 'node:fs';
        import { smoothingSpline } from '@num/fitpack';
        const options = ${JSON.stringify(options)};
        const draw = (n) => {
          let [state, error] = [7, 0];
          const x = new Float64Array(n).map((_, i) => i / n);
          return [x, x.map((u, i) => {
            state = (state * 48271) % 2147483647;
            error = (options.correlated ? error / 2 : 0) + (state / 2147483647 - 0.5) / 3;
            return Math.tanh(20 * u - 10) + error + (options.robust && i % 50 === 7 ? 3 : 0);
          })];
        };
        const fit = ([x, y]) => smoothingSpline(x, y, options).confidenceBand([0.5]);
        for (let run = 0; run < 5; run++) fit(draw(1000));
        const data = draw(${count})`;
      const work = `const start = performance.now(); fit(data);
        writeFileSync(${JSON.stringify(clock)}, String(performance.now() - start))`;
      const megabytes = peakBytes(setup, work) / 1e6;
      const time = readableTime(Number(readFileSync(clock, 'utf8')));
      return `${time}, ${megabytes.toFixed(0)} MB`.padStart(20);
    });
    console.log(`  ${name.padEnd(18)}${figures.join('')}`);
  }
}

function compareEvaluation(peers: Peers): void {
  const { x, y } = noisyWave(1000, 1, 10);
  const q = randomNumbers(1_000_000, 2);
  const spline = interpolatingSpline(x, y);
  peers.provide({ t: spline.knots, c: spline.coefficients, q });
  const curve = interpolate(x, y, { boundary: 'not-a-knot' });
  const timed = (name: string, f: Curve): Measurement => {
    const out = q.slice();
    return measure(
      name,
      () => f.evaluate(q, out),
      (values) => values,
    );
  };
  // The two share a loop, so the machine's drift would outweigh any difference: take the middle of five pairs.
  const pairs = Array.from({ length: 5 }, () => [timed(NAME, spline), timed('@num/interp', curve)]);
  const ratio = ([first, second]: Measurement[]): number => first.milliseconds / second.milliseconds;
  const [ours, interp] = pairs.sort((a, b) => ratio(a) - ratio(b))[2];
  const others = [interp, ...peers.python('scipy', 'fitpack', 'evaluate', BRIEF)];
  report('A cubic on 1,000 knots at 1e+6 random points', ours, others, { tolerance: 1e-10 });
}

function reportMemory(): void {
  const figures = [200_000, 600_000].map((count) => {
    const setup = `import { smoothingSpline } from '@num/fitpack';
      const x = new Float64Array(${count}).map((_, i) => i), y = x.map((i) => Math.sin(i * 60 / x.length) + Math.sin(i * i) / 10);
      const fit = (n) => smoothingSpline(x.subarray(0, n), y.subarray(0, n), { smoothing: n / 190 });
      for (let run = 0; run < 10; run++) fit(1000)`;
    return `${(peakBytes(setup, 'fit(x.length)') / count).toFixed(0)} at ${count.toExponential()}`;
  });
  console.log(`\nPeak memory of a fit to a residual, in bytes a point: ${figures.join(', ')}`);
}

const PARTS: Record<string, (peers: Peers) => void> = {
  residual(peers) {
    compareSmoothing(peers, 1000, 1, 1, { ...USUAL, calls: 20 });
    compareSmoothing(peers, 100_000, 1.002, 2, { ...USUAL, runs: 7 });
    compareSmoothing(peers, 1_000_000, 1, 1, BRIEF);
    compareSmoothing(peers, 10_000, 0.7, undefined, BRIEF);
    reportMemory();
  },
  automatic(peers) {
    compareAutomatic(peers, 10_000, { ...USUAL, calls: 5 });
    compareAutomatic(peers, 100_000, { ...USUAL, runs: 7 });
  },
  evaluation: compareEvaluation,
  scaling: reportScaling,
};

/** NUM_BENCH, a regular expression, chooses among the parts. */
export function bench(peers: Peers): void {
  for (const [name, part] of Object.entries(PARTS)) if (name.match(process.env.NUM_BENCH ?? '')) part(peers);
}
