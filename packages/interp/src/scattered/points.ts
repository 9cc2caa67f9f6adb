import { NumError } from '@num/core';
import { exponentOf, powerOfTwo } from '@num/core/numerics';
import { curveOverflowed } from '../overflow';

/** One axis of the frame in which the points are about 1 across: a coordinate is (x - centre) * scale. */
export interface FrameAxis {
  least: number;
  most: number;
  centre: number;
  scale: number;
}

/** Distinct points that do not lie on one line, with their coordinates in a frame free of offsets and units. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  /** Whether each axis has its own scale. */
  rescale: boolean;
  frame: [FrameAxis, FrameAxis];
  /** The two coordinates of each point in turn. */
  coordinates: Float64Array;
  /** The distance in the frame that rounding of x and y can account for. */
  rounding: number;
}

/** Ranges that differ by more than this are taken to be in different units, such as timestamps and metres. */
const MOST_ELONGATION = 1000;

function rangeOf(values: Float64Array): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

/** How far the points stray from the line through the two that are farthest apart along `axis`. */
function thickness(coordinates: Float64Array, axis: number): number {
  let low = 0;
  let high = 0;
  for (let k = 0; k < coordinates.length; k += 2) {
    if (coordinates[k + axis] < coordinates[low + axis]) low = k;
    if (coordinates[k + axis] > coordinates[high + axis]) high = k;
  }
  const dx = coordinates[high] - coordinates[low];
  const dy = coordinates[high + 1] - coordinates[low + 1];
  let most = 0;
  for (let k = 0; k < coordinates.length; k += 2) {
    const cross = (coordinates[k] - coordinates[low]) * dy - (coordinates[k + 1] - coordinates[low + 1]) * dx;
    most = Math.max(most, Math.abs(cross));
  }
  return most / Math.hypot(dx, dy);
}

export function framedPoints(x: Float64Array, y: Float64Array, z: Float64Array, given?: boolean): Points {
  if (x.length < 3) throw new NumError('invalid-input', `x[${x.length}] is missing: a surface needs at least 3 points`);
  const ranges = [rangeOf(x), rangeOf(y)];
  const spans = ranges.map(([least, most]) => most - least);
  const longer = Math.max(...spans);
  if (longer === Infinity) throw curveOverflowed();
  const rescale = given ?? longer > MOST_ELONGATION * Math.min(...spans);
  const frame = ranges.map(([least, most], axis) => ({
    least,
    most,
    centre: least + spans[axis] / 2,
    // A common scale is a power of two, so that points on a line or a circle stay on it.
    scale: rescale ? 1 / spans[axis] : powerOfTwo(-exponentOf(longer)),
  })) as Points['frame'];
  const coordinates = new Float64Array(2 * x.length);
  for (let i = 0; i < x.length; i++) {
    coordinates[2 * i] = (x[i] - frame[0].centre) * frame[0].scale;
    coordinates[2 * i + 1] = (y[i] - frame[1].centre) * frame[1].scale;
  }
  // One rounding in each coordinate of a point and of the two ends of an edge, and a few in the test itself.
  const rounding =
    8 * Number.EPSILON * Math.max(...frame.map(({ least, most, scale }) => Math.max(-least, most) * scale));
  if (!(thickness(coordinates, spans[0] === longer ? 0 : 1) > rounding)) {
    throw new NumError(
      'invalid-input',
      'the points lie on one line, and so make no surface; use interpolate along that line',
    );
  }
  return { x, y, z, rescale, frame, coordinates, rounding };
}
