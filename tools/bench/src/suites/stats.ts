import { linspace } from '@num/core';
import { fitCurve, fitLine, fitPolynomial, type LineSummary, MovingLineFit, segmentLines } from '@num/stats';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { linearRegression, linearRegressionLine, rSquared } from 'simple-statistics';
import { BRIEF, type Effort, measure, randomNumbers, USUAL } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';
import { type Dataset, datasets, type Model, nistModels } from '../stats/nist';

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

function compareCurves(peers: Peers, set: Dataset, model: Model, effort: Effort): void {
  const [x, y, start] = [Float64Array.from(set.x), Float64Array.from(set.y), set.starts[1]];
  peers.provide({ x, y, problem: JSON.stringify([set.name, start]) });
  const ours = measure(
    OURS,
    () => fitCurve(model, x, y, start).coefficients,
    (all) => all,
    effort,
  );
  // On its defaults it does not converge, and it cannot tell when it has. So it is given steps that suit the
  // parameters, and the fewest iterations that reach five digits.
  const options = {
    initialValues: start,
    gradientDifference: start.map((value) => 1e-7 * value),
    errorTolerance: 0,
    maxIterations: 1,
  };
  const fit = (): number[] => levenbergMarquardt({ x, y }, (p) => (v) => model(v, p), options).parameterValues;
  const isShort = (): boolean => fit().some((value, j) => Math.abs(value / ours.result[j] - 1) > 1e-5);
  while (options.maxIterations < 30 && isShort()) options.maxIterations++;
  const ml = measure('ml-levenberg-marquardt, tuned', fit, (all) => Float64Array.from(all), effort);
  const rough = measure(
    `${OURS}, tolerance 1e-5`,
    () => fitCurve(model, x, y, start, { tolerance: 1e-5 }),
    (found) => found.coefficients,
    effort,
  );
  const others = [rough, ...peers.python('scipy', 'stats', 'curve', effort), ml];
  report(`fitCurve: ${set.name}, ${x.length} points, ${start.length} parameters`, ours, others, { tolerance: 1e-4 });
}

async function compareAllCurves(peers: Peers): Promise<void> {
  const models = await nistModels();
  const sets = datasets('nonlinear').filter(({ name }) => ['Chwirut2', 'Gauss1', 'Rat43'].includes(name));
  for (const set of sets)
    compareCurves(peers, set, models[set.name], { ...USUAL, calls: Math.ceil(8000 / set.x.length) });
  const x = linspace(0.5, 6, 20_000);
  const y = noisy(x, (v) => models.Chwirut2(v, sets[0].coefficients), 5);
  compareCurves(peers, { ...sets[0], x: [...x], y: [...y] }, models.Chwirut2, USUAL);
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

export async function bench(peers: Peers): Promise<void> {
  const x = linspace(-1, 2, MILLION);
  await compareAllCurves(peers);
  comparePolynomials(peers, x);
  compareLines(peers, x);
  timeSeries(x);
}
