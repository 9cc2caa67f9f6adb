// The thin-plate spline (Duchon 1977): a plane plus Σ w_i r_i² log r_i, where r_i is the distance to point i. Of all
// surfaces through the points it bends least.
import { isNumError, NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { solve } from '@num/linalg';
import type { Points } from './points';
import type { ScatteredRule } from './rule';

/** The system is dense: this many points take 200 MB, twice over, and some seconds. */
const MOST_POINTS = 5000;

/** Close points with different values need huge weights, whose rounding then swamps the surface. */
const MOST_MISFIT = 1e-6;

function kernel(du: number, dv: number): number {
  const square = du * du + dv * dv;
  return square > 0 ? square * Math.log(square) : 0;
}

/** `weights` has one for each point, and then the height and two slopes of the plane. All are measured from z[0]. */
function valueAt({ coordinates, z }: Points, weights: Float64Array, u: number, v: number): number {
  const count = z.length;
  let total = weights[count] + weights[count + 1] * u + weights[count + 2] * v;
  for (let i = 0; i < count; i++) total += weights[i] * kernel(u - coordinates[2 * i], v - coordinates[2 * i + 1]);
  return z[0] + total;
}

function tooClose(cause?: unknown): NumError {
  const message =
    "some points are too close together for a thin-plate spline; average them, or use the method 'linear'";
  return new NumError('singular', message, { cause });
}

export function checkThinPlateSize(count: number): void {
  if (count <= MOST_POINTS) return;
  throw new NumError(
    'limit',
    `a thin-plate spline takes at most ${MOST_POINTS} points, but there are ${count}; use 'linear', or smoothingScattered of @num/fitpack`,
  );
}

/** O(n³) time and O(n²) memory. */
export function thinPlateWeights(points: Points): Float64Array {
  const { coordinates, z } = points;
  const count = z.length;
  const size = count + 3;
  const data = new Float64Array(size * size);
  const rises = new Float64Array(size);
  for (let i = 0; i < count; i++) {
    const u = coordinates[2 * i];
    const v = coordinates[2 * i + 1];
    for (let j = 0; j < i; j++) {
      data[i * size + j] = data[j * size + i] = kernel(u - coordinates[2 * j], v - coordinates[2 * j + 1]);
    }
    for (const [k, term] of [1, u, v].entries()) data[i * size + count + k] = data[(count + k) * size + i] = term;
    rises[i] = z[i] - z[0];
  }
  let weights: Float64Array;
  try {
    weights = solve({ rows: size, cols: size, data }, rises);
  } catch (cause) {
    throw isNumError(cause) && cause.code === 'singular' ? tooClose(cause) : cause;
  }
  const misfits = z.map((value, i) => valueAt(points, weights, coordinates[2 * i], coordinates[2 * i + 1]) - value);
  const allowed = MOST_MISFIT * largestMagnitude(rises) + Number.EPSILON * largestMagnitude(z);
  if (!(largestMagnitude(misfits) <= allowed)) throw tooClose();
  return weights;
}

export function thinPlateRule(points: Points, weights: Float64Array): ScatteredRule {
  const at = (_: unknown, u: number, v: number): number => valueAt(points, weights, u, v);
  return { inside: at, beyond: at };
}
