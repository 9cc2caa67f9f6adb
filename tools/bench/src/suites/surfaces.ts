import { linspace, type Matrix } from '@num/core';
import { type SurfaceFit, smoothingGrid, smoothingScattered } from '@num/fitpack';
import { interpolateScattered } from '@num/interp';
import { BRIEF, type Effort, type Measurement, measure, randomNumbers } from '../measure';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';

const NOISE = 0.1;
/** The mean square of the noise, and a little more, so that chance cannot put the target out of reach. */
const RESIDUAL_PER_POINT = (1.02 * NOISE ** 2) / 12;
const QUERIES = linspace(0.05, 0.95, 20);
const ONCE: Effort = { warmUps: 0, runs: 1, calls: 1 };
const FIVE: Effort = { warmUps: 2, runs: 5, calls: 1 };

function hills(x: number, y: number): number {
  return Math.sin(9 * x) * Math.cos(7 * y + 3 * x);
}

function noisyGrid(side: number): [Float64Array, Matrix] {
  const x = linspace(0, 1, side);
  const data = randomNumbers(side * side, 1).map(
    (random, k) => hills(x[Math.floor(k / side)], x[k % side]) + NOISE * (random - 0.5),
  );
  return [x, { rows: side, cols: side, data }];
}

function noisyPoints(count: number): [Float64Array, Float64Array, Float64Array] {
  const random = randomNumbers(3 * count, 2);
  const [x, y, noise] = [0, 1, 2].map((k) => random.slice(k * count, (k + 1) * count));
  return [x, y, noise.map((value, i) => hills(x[i], y[i]) + NOISE * (value - 0.5))];
}

function timedFit(work: () => SurfaceFit, effort: Effort): Measurement {
  return measure('@num/fitpack', work, (fit) => fit.grid(QUERIES, QUERIES).data, effort);
}

function show(title: string, { milliseconds }: Measurement): void {
  console.log(`  ${title}: ${readableTime(milliseconds)}`);
}

function compareGrid(peers: Peers): void {
  const [x, z] = noisyGrid(500);
  const smoothing = z.data.length * RESIDUAL_PER_POINT;
  peers.provide({ x, z: z.data, q: QUERIES, s: Float64Array.of(smoothing) });
  const work = (): SurfaceFit => smoothingGrid(x, x, z, { smoothing });
  const first = timedFit(work, ONCE);
  report('A 500 x 500 grid to a residual', timedFit(work, FIVE), peers.python('scipy', 'surfaces', 'grid', FIVE), {
    target: 1,
    tolerance: 1e-3,
  });
  show('first call', first);
  show(
    'automatic, first call',
    timedFit(() => smoothingGrid(x, x, z), ONCE),
  );
  show(
    'automatic',
    timedFit(() => smoothingGrid(x, x, z), BRIEF),
  );
  const [long, large] = noisyGrid(1581);
  show(
    'ten times the points, to a residual',
    timedFit(() => smoothingGrid(long, long, large, { smoothing: 10 * smoothing }), ONCE),
  );
  show(
    'ten times the points, automatic',
    timedFit(() => smoothingGrid(long, long, large), ONCE),
  );
}

function compareScattered(peers: Peers): void {
  const [x, y, z] = noisyPoints(20_000);
  const smoothing = z.length * RESIDUAL_PER_POINT;
  peers.provide({ x, y, z, q: QUERIES, s: Float64Array.of(smoothing) });
  const work = (): SurfaceFit => smoothingScattered(x, y, z, { smoothing });
  const first = timedFit(work, ONCE);
  // The two have the same residual but not the same knots, so they agree only to about the noise.
  report(
    '20,000 scattered points to a residual',
    timedFit(work, FIVE),
    peers.python('scipy', 'surfaces', 'scattered', FIVE),
    { target: 1.5, tolerance: NOISE / 2 },
  );
  show('first call', first);
  show(
    'automatic',
    timedFit(() => smoothingScattered(x, y, z), BRIEF),
  );
  const many = noisyPoints(200_000);
  show(
    'ten times the points, to a residual',
    timedFit(() => smoothingScattered(...many, { smoothing: 10 * smoothing }), ONCE),
  );
  show(
    'ten times the points, automatic',
    timedFit(() => smoothingScattered(...many), ONCE),
  );
}

function compareTriangles(peers: Peers): void {
  const timed = (points: ReturnType<typeof noisyPoints>, q: Float64Array, effort: Effort): Measurement =>
    measure(
      '@num/interp',
      () => interpolateScattered(...points, { outside: 'zero' }).grid(q, q),
      ({ data }) => data,
      effort,
    );
  const [x, y, z] = noisyPoints(100_000);
  const q = linspace(0, 1, 1000);
  peers.provide({ x, y, z, q });
  const first = timed([x, y, z], q, ONCE);
  report(
    'Linear, from 1e5 points onto 1000 x 1000',
    timed([x, y, z], q, BRIEF),
    peers.python('scipy', 'surfaces', 'triangles', BRIEF),
    { target: 4, tolerance: 1e-9 },
  );
  show('first call', first);
  show('ten times the points, onto ten times as many', timed(noisyPoints(1e6), linspace(0, 1, 3162), ONCE));
}

export function bench(peers: Peers): void {
  compareGrid(peers);
  compareScattered(peers);
  compareTriangles(peers);
}
