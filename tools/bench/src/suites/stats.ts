import { linspace } from '@num/core';
import { fitLine, fitPolynomial, fitSegments, type LineSummary, MovingLineFit, segmentLines } from '@num/stats';
import { linearRegression, linearRegressionLine, rSquared } from 'simple-statistics';
import { BRIEF, type Effort, measure, randomNumbers } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';

const MILLION = 1_000_000;
const OURS = '@num/stats';
const SINGLE: Effort = { warmUps: 0, runs: 1, calls: 1 };

function noisy(x: Float64Array, f: (x: number) => number, scatter: number): Float64Array {
  return randomNumbers(x.length, 2).map((random, i) => f(x[i]) + scatter * (random - 0.5));
}

function compareLines(peers: Peers, x: Float64Array): void {
  const y = noisy(x, (v) => 1 + 2 * v, 1);
  peers.provide({ x, y });
  const numbersOf = (fit: LineSummary): Float64Array => Float64Array.of(...fit.coefficients, fit.rSquared);
  const lean = measure(OURS, () => fitLine(x, y, { residuals: false }), numbersOf);
  const whole = measure(OURS, () => fitLine(x, y), numbersOf);
  const scipy = peers.python('scipy', 'stats', 'line');
  const pairs = Array.from(x, (v, i) => [v, y[i]]);
  const withQuality = (line: { m: number; b: number }): Float64Array =>
    Float64Array.of(line.b, line.m, rSquared(pairs, linearRegressionLine(line)));
  const bare = measure('simple-statistics, line only', () => linearRegression(pairs), withQuality);
  const rated = measure(
    'simple-statistics, with R²',
    () => withQuality(linearRegression(pairs)),
    (all) => all,
  );
  const aim = { target: 1, tolerance: 1e-10 };
  report('A line through 1e6 points, with residuals: false', lean, [...scipy, bare, rated], aim);
  report('The same on defaults, with two arrays that no peer returns', whole, [...scipy, bare, rated], aim);
}

function comparePolynomials(peers: Peers, x: Float64Array): void {
  const y = noisy(x, (v) => Math.sin(3 * v), 1);
  peers.provide({ x, y });
  const ours = measure(
    OURS,
    () => fitPolynomial(x, y, 5).coefficients,
    (all) => all,
  );
  const numpy = peers.python('numpy', 'stats', 'polynomial');
  report('A polynomial of degree 5 through 1e6 points', ours, numpy, { target: 1, tolerance: 1e-9 });
  const setup = `import { fitPolynomial } from '@num/stats';
    const x = new Float64Array(${MILLION}).map((_, i) => i), y = x.map((v) => Math.sin(v / 1e5));
    for (let run = 0; run < 50; run++) fitPolynomial(x.subarray(0, 1000), y.subarray(0, 1000), 5)`;
  const perPoint = peakBytes(setup, 'fitPolynomial(x, y, 5)') / MILLION;
  console.log(`  peak memory ${perPoint.toFixed(1)} bytes a point, of which fitted and residuals take 16`);
}

function timeAlone(title: string, work: () => unknown, effort: Effort): void {
  const { milliseconds } = measure('', work, () => new Float64Array(0), effort);
  console.log(`  ${title.padEnd(44)}${readableTime(milliseconds).padStart(11)}`);
}

function timeSeries(x: Float64Array): void {
  const y = noisy(x, (v) => Math.sin(9 * v), 0.1);
  console.log('\nSeries of 1e6 points');
  const slide = (): void => {
    const moving = new MovingLineFit(1000);
    for (let i = 0; i < x.length; i++) moving.push(x[i], y[i]).line();
  };
  timeAlone('MovingLineFit(1000), a line after each push', slide, BRIEF);
  const series = { noisy: y, straight: x, constant: new Float64Array(MILLION) };
  for (const [name, values] of Object.entries(series))
    timeAlone(`segmentLines, ${name}`, () => segmentLines(values), SINGLE);
}

function timeMeasured(): void {
  const x = linspace(0, 8, 100_000);
  const spoilt = noisy(x, (v) => (v < 6 ? 1 + 2 * v : 0), 1);
  const zigzag = noisy(x, (v) => Math.abs((v % 2) - 1), 1);
  console.log('\nMeasured data, 1e5 points');
  timeAlone('fitLine, robust, a bad quarter', () => fitLine(x, spoilt, { robust: true }), BRIEF);
  timeAlone('fitSegments, 8 pieces', () => fitSegments(x, zigzag), BRIEF);
  timeAlone('fitSegments, 8 separate pieces', () => fitSegments(x, zigzag, { connected: false }), BRIEF);
}

export function bench(peers: Peers): void {
  const x = linspace(-1, 2, MILLION);
  comparePolynomials(peers, x);
  compareLines(peers, x);
  timeSeries(x);
  timeMeasured();
}
