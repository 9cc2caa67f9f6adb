import { type Curve, linspace } from '@num/core';
import { type BSpline, interpolatingSpline, smoothingSpline } from '@num/fitpack';
import { interpolate } from '@num/interp';
import { BRIEF, type Effort, type Measurement, measure, randomNumbers, USUAL } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';

const NAME = '@num/fitpack';
const NOISE = 0.1;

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

function compareAutomatic(peers: Peers): void {
  // SciPy looks for lambda only between 0 and n, so x has a unit in which the best one lies there.
  const { x, y, q } = noisyWave(10_000, 1000, 10);
  peers.provide({ x, y, q });
  const ours = measure(
    NAME,
    () => smoothingSpline(x, y),
    (f) => f.evaluate(q),
  );
  const others = peers.python('scipy', 'fitpack', 'automatic', { warmUps: 0, runs: 1, calls: 1 });
  report('Automatic smoothing of 1e+4 points', ours, others, { target: 20, tolerance: 1e-4 });

  const large = noisyWave(1_000_000, 1000, 10);
  const once = measure(
    '',
    () => smoothingSpline(large.x, large.y),
    (f) => f.knots,
    { warmUps: 0, runs: 1, calls: 1 },
  );
  console.log(`  1e+6 points: ${readableTime(once.milliseconds)}`);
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
  console.log('\nPeak memory, in bytes a point');
  for (const smoothing of ['n / 190', "'auto'"]) {
    const figures = [200_000, 600_000].map((count) => {
      const setup = `import { smoothingSpline } from '@num/fitpack';
        const x = new Float64Array(${count}).map((_, i) => i), y = x.map((i) => Math.sin(i * 60 / x.length) + Math.sin(i * i) / 10);
        const fit = (n) => smoothingSpline(x.subarray(0, n), y.subarray(0, n), { smoothing: ${smoothing} });
        for (let run = 0; run < 10; run++) fit(1000)`;
      return `${(peakBytes(setup, 'fit(x.length)') / count).toFixed(0)} at ${count.toExponential()}`;
    });
    console.log(`  ${smoothing === "'auto'" ? 'automatic' : 'to a residual'}: ${figures.join(', ')}`);
  }
}

export function bench(peers: Peers): void {
  compareSmoothing(peers, 1000, 1, 1, { ...USUAL, calls: 20 });
  compareSmoothing(peers, 100_000, 1.002, 2, { ...USUAL, runs: 7 });
  compareSmoothing(peers, 1_000_000, 1, 1, BRIEF);
  compareSmoothing(peers, 10_000, 0.7, undefined, BRIEF);
  compareAutomatic(peers);
  compareEvaluation(peers);
  reportMemory();
}
