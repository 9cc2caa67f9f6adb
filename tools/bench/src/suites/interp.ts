import { linspace, logspace } from '@num/core';
import { interpolate } from '@num/interp';
import { createCubicSplineInterpolator } from 'commons-math-interpolation';
import { type Measurement, measure, randomNumbers } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { report, verdict } from '../report';

const MILLION = 1_000_000;
const TOLERANCE = 1e-10;
const COMMONS = 'commons-math-interpolation';

/** Each interval is between 0.1 and 1.1 wide. */
function unevenKnots(count: number): Float64Array {
  let position = 0;
  return randomNumbers(count, 1).map((random) => {
    position += 0.1 + random;
    return position;
  });
}

function valuesOn(x: Float64Array): Float64Array {
  return x.map((_, i) => Math.sin(i / 10));
}

function uniformPoints(x: Float64Array, count: number): Float64Array {
  return randomNumbers(count, 2).map((random) => x[0] + random * (x[x.length - 1] - x[0]));
}

/** As many points in each interval as in any other: the hard case where knots cluster. */
function pointsLikeKnots(x: Float64Array): Float64Array {
  return randomNumbers(MILLION, 3).map((random) => {
    const place = random * (x.length - 1);
    const i = Math.floor(place);
    return x[i] + (place - i) * (x[i + 1] - x[i]);
  });
}

function timed(name: string, work: () => Float64Array): Measurement {
  return measure(name, work, (values) => values);
}

function mapInto(f: (x: number) => number, q: Float64Array, out: Float64Array): Float64Array {
  for (let k = 0; k < q.length; k++) out[k] = f(q[k]);
  return out;
}

function compareEvaluation(peers: Peers, title: string, x: Float64Array, q: Float64Array, target: number): void {
  const y = valuesOn(x);
  peers.provide({ x, y, q });
  const curve = interpolate(x, y);
  const commons = createCubicSplineInterpolator(x, y);
  const [out, commonsOut] = [q.slice(), q.slice()];
  const ours = timed('@num/interp', () => curve.evaluate(q, out));
  const others = [
    ...peers.gsl('evaluate'),
    ...peers.python('scipy', 'interp', 'evaluate'),
    timed(COMMONS, () => mapInto(commons, q, commonsOut)),
  ];
  report(title, ours, others, { target, tolerance: TOLERANCE });
  const allocating = timed('', () => curve.evaluate(q));
  const single = timed('', () => mapInto((v) => curve.at(v), q, commonsOut));
  console.log(
    `  into a new array: ${allocating.milliseconds.toFixed(1)} ms; by at(): ${single.milliseconds.toFixed(1)} ms`,
  );
}

function compareBuilding(peers: Peers): void {
  const x = unevenKnots(MILLION);
  const y = valuesOn(x);
  // A few values make the search table part of the cost, and give a result to compare.
  const q = uniformPoints(x, 100);
  peers.provide({ x, y, q });
  const ours = timed('@num/interp', () => interpolate(x, y).evaluate(q));
  const commons = timed(COMMONS, () => mapInto(createCubicSplineInterpolator(x, y), q, q.slice()));
  const others = [...peers.gsl('build'), ...peers.python('scipy', 'interp', 'build'), commons];
  report('Building a cubic spline on 1e6 knots', ours, others, { target: 1, tolerance: TOLERANCE });

  const setup = `import { interpolate } from '@num/interp';
    const x = new Float64Array(${MILLION}), y = new Float64Array(${MILLION});
    for (let i = 0; i < x.length; i++) { x[i] = i + Math.sin(i) / 3; y[i] = Math.sin(i / 10); }
    for (let run = 0; run < 50; run++) interpolate(x.subarray(0, 1000), y.subarray(0, 1000)).at(5)`;
  const perKnot = peakBytes(setup, 'interpolate(x, y).at(5)') / MILLION;
  console.log(`  peak memory ${perKnot.toFixed(1)} bytes a knot; target 64: ${verdict(perKnot <= 64)}`);
}

export function bench(peers: Peers): void {
  const uneven = unevenKnots(1000);
  const random = uniformPoints(uneven, MILLION);
  compareEvaluation(peers, '1e6 random points, 1,000 uneven knots', uneven, random, 7);
  compareEvaluation(peers, '1e6 sorted points, 1,000 uneven knots', uneven, random.toSorted(), 1.5);
  const logarithmic = logspace(-6, 6, 1000);
  compareEvaluation(peers, '1e6 random points, 1,000 logarithmic knots', logarithmic, pointsLikeKnots(logarithmic), 1);
  const clustered = Float64Array.of(0, ...linspace(0.5, 0.5001, 998), 1);
  compareEvaluation(peers, '1e6 random points, 1,000 clustered knots', clustered, pointsLikeKnots(clustered), 1);
  compareBuilding(peers);
}
