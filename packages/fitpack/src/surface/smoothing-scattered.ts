import { NumError, type XValues, type YValues } from '@num/core';
import {
  checkOptions,
  checkPosition,
  invalidArgument,
  numberVector,
  overflowed,
  readSamples,
  withGaps,
} from '@num/core/checks';
import { exponentOf, powerOfTwo } from '@num/core/numerics';
import type { Extent } from '../basis/space';
import { rangeOf } from '../data/samples';
import { spaceOn } from './knots';
import { checkPair, checkSettings, SURFACE_KEYS } from './options';
import { delivered } from './report';
import { fitSurface } from './robust';
import { scatteredFitter } from './scattered/fitter';
import { checkSpread, type ScatteredProblem } from './scattered/problem';
import { forBoth, type Pair } from './solution';
import type { ScatteredSurfaceOptions, SurfaceFit } from './types';
import { scaledSmoothing, scaledValues } from './units';

/** The normal equations square the weights, and must keep some digits of the lightest points. */
const LEAST_WEIGHT_RATIO = 1e-6;

function extentOf(name: string, positions: Float64Array): Extent {
  const [start, end] = rangeOf(positions);
  if (!(start < end)) throw new NumError('invalid-input', `at least 2 entries of ${name} must differ`);
  if (end - start === Infinity) throw overflowed(`the range of ${name}`);
  return { start, end, periodic: false };
}

/** The weights over their unit, and that unit. `given` holds weights or sigmas, as `name` says. */
function scaledWeights(name: string, given: Float64Array, kept?: number[]): [Float64Array, number] {
  const [least, most] = rangeOf(given);
  if (!(least > 0 && least >= LEAST_WEIGHT_RATIO * most)) {
    const at = given.indexOf(least);
    throw invalidArgument(
      `${name}[${kept?.[at] ?? at}]`,
      `positive, and at least ${LEAST_WEIGHT_RATIO} of the largest`,
      least,
    );
  }
  const unit = powerOfTwo(name === 'sigma' ? -exponentOf(least) : exponentOf(most));
  return [given.map((value) => (name === 'sigma' ? 1 / (value * unit) : value / unit)), unit];
}

/**
 * A smooth surface near the points (x[i], y[i], z[i]), which may lie anywhere. By default it chooses by cross-validation
 * how smooth to be along each axis. Holes are bridged. O(points), and O(knots⁴) in the knots along one axis.
 *
 * @example
 * const x = linspace(0, 1, 200);
 * const y = x.map((_, i) => (i * 0.618) % 1);
 * const z = x.map((v, i) => v * y[i] + 0.01 * Math.sin(i * i));
 * smoothingScattered(x, y, z).at(0.5, 0.5).toFixed(2); // '0.25'
 */
export function smoothingScattered(
  x: XValues,
  y: XValues,
  z: YValues,
  options: ScatteredSurfaceOptions = {},
): SurfaceFit {
  const { knots, weights, sigma, nan } = checkOptions(options, [...SURFACE_KEYS, 'knots', 'weights', 'sigma']);
  const { smoothing, degree, robust, outside } = checkSettings(options);
  if (smoothing === 0)
    throw invalidArgument('smoothing', 'above 0', 0, 'interpolateScattered passes through the points');
  if (weights !== undefined && sigma !== undefined)
    throw new NumError('invalid-input', 'give weights or sigma, but not both');
  const name = sigma === undefined ? 'weights' : 'sigma';
  const given = sigma === undefined ? (weights === undefined ? 1 : weights) : sigma;
  const isUniform = typeof given === 'number' && weights === undefined;
  const samples = readSamples({ x, y, z, ...(!isUniform && { [name]: given }) }, { nan, dates: ['x', 'y'] });
  const columns: Record<string, Float64Array> = samples.columns;
  const positions = forBoth((k) => columns['xy'[k]]);
  const extents = forBoth((k) => extentOf('xy'[k], positions[k]));
  const [factors, weightUnit] = scaledWeights(
    name,
    columns[name] ?? columns.z.map(() => given as number),
    samples.kept,
  );
  const [values, units] = scaledValues(columns.z, weightUnit);
  const problem: ScatteredProblem = { points: { positions, z: values, weights: factors }, extents, degree };
  if (knots !== undefined) {
    problem.spaces = forBoth((k) => {
      const interior = numberVector(`knots[${k}]`, checkPair('knots', knots)[k], checkPosition);
      return spaceOn(`knots[${k}]`, extents[k], interior, degree[k]);
    });
  }
  checkSpread(problem);
  const isLeastSquares = knots !== undefined && options.smoothing === undefined;
  const fitter = scatteredFitter(problem, isLeastSquares ? undefined : scaledSmoothing(units, smoothing));
  const restore = (perPoint: Float64Array): Float64Array => withGaps(samples, perPoint);
  const places = (): Pair<Float64Array> =>
    forBoth((k) => positions[k].map((at) => (at - extents[k].start) / (extents[k].end - extents[k].start)));
  return delivered(fitSurface(fitter, values, places, robust), units, { omitted: samples.omitted, restore }, outside);
}
