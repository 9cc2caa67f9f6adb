import { type Matrix, NumError } from '@num/core';
import { dot, largestMagnitude } from '@num/core/numerics';
import { isSamePoint, prepareSamples, type SampleOptions, unitFor } from '../data/samples';
import { componentOf } from '../fit/solution';
import { fitPenalized } from '../penalized/fit';
import { Spline } from '../spline/spline';

/** The vector from one of the points to another, in a unit in which its square cannot overflow. */
function chordsOf({ cols, data }: Matrix): (from: number, to: number) => number[] {
  const unit = unitFor(largestMagnitude(data));
  const axes = Array.from({ length: cols }, (_, d) => d);
  return (from, to) => axes.map((d) => data[to * cols + d] / unit - data[from * cols + d] / unit);
}

function lengthOf(vector: number[]): number {
  return Math.sqrt(dot(vector, vector));
}

/** Whether a closed curve has still to get from the last point back to the first. */
function hasWayBack({ rows, cols, data }: Matrix, closed: boolean): boolean {
  return closed && !isSamePoint(data, cols, 0, rows - 1);
}

/** The length along the polygon up to each point, as a part of the whole. */
export function chordParameters(points: Matrix, closed: boolean): Float64Array {
  const { rows } = points;
  const chord = chordsOf(points);
  const lengths = new Float64Array(rows);
  for (let i = 1; i < rows; i++) lengths[i] = lengths[i - 1] + lengthOf(chord(i - 1, i));
  const total = lengths[rows - 1] + (hasWayBack(points, closed) ? lengthOf(chord(rows - 1, 0)) : 0);
  if (total === 0) throw new NumError('invalid-input', 'all points are the same; a curve needs at least 2 that differ');
  return lengths.map((length) => length / total);
}

/** Whether the polygon's turns tend to undo each other, as those of noise do, and those along a curve do not. */
export function zigzags(points: Matrix): boolean {
  const chord = chordsOf(points);
  let lastDirection: number[] | undefined;
  let lastTurn: number[] | undefined;
  let agreement = 0;
  for (let i = 1; i < points.rows; i++) {
    const step = chord(i - 1, i);
    const length = lengthOf(step);
    if (length === 0) continue;
    const direction = step.map((value) => value / length);
    const turn = lastDirection?.map((value, d) => direction[d] - value);
    if (turn && lastTurn) agreement += dot(turn, lastTurn);
    [lastDirection, lastTurn] = [direction, turn];
  }
  // Directions have no unit, and the margin keeps rounding along straight stretches from deciding.
  return agreement < -1e-9;
}

/**
 * The points, smoothed against their index. The polygon through noisy points holds the noise in its lengths, so that
 * against those it looks like signal, and cross-validation would keep all of it.
 */
export function denoised(points: Matrix, closed: boolean, degree: number, weighting: SampleOptions): Matrix {
  const { rows, cols, data } = points;
  const indices = new Float64Array(rows).map((_, i) => i);
  const end = hasWayBack(points, closed) ? rows : rows - 1;
  const samples = prepareSamples('points', indices, data, { ...weighting, domain: [0, end], periodic: closed });
  const solution = fitPenalized(samples, degree, { smoothing: 'auto' });
  const smooth = new Float64Array(data.length);
  for (let d = 0; d < cols; d++) {
    const spline = new Spline(componentOf(samples, solution, d));
    for (let i = 0; i < rows; i++) smooth[i * cols + d] = spline.at(closed ? i % end : i);
  }
  return { rows, cols, data: smooth };
}
