import { dot } from '@num/core/numerics';
import type { Samples } from '../data/samples';

/** Points reduced at a time: few enough to stay in the fastest cache. */
const CHUNK = 192;

/**
 * Reduces the points of one knot interval to degree + 1 equations for the polynomial there, in powers of
 * u = (x - left) / width. They do not depend on any other knot, so they hold until this interval is split.
 *
 * It is the modified Gram-Schmidt method with the right sides as further columns, which is as stable for least squares as
 * rotations are (Björck 1967) and takes no square root per point.
 */
export interface IntervalReducer {
  samples: Samples;
  terms: number;
  /** A row of degree + 1 powers and the right sides for each equation, and then the sum of squares left over. */
  factor: Float64Array;
  /** Column after column, each `height` long: the equations so far, and below them a chunk of points. */
  panel: Float64Array;
  height: number;
}

export function intervalReducer(samples: Samples, degree: number): IntervalReducer {
  const terms = degree + 1;
  const columns = terms + samples.dimension;
  const height = terms + Math.min(CHUNK, samples.x.length);
  return {
    samples,
    terms,
    factor: new Float64Array(terms * columns + 1),
    panel: new Float64Array(columns * height),
    height,
  };
}

/** Overwrites `factor` with that of the points from <= i < to. */
export function reduceInterval(
  reducer: IntervalReducer,
  from: number,
  to: number,
  left: number,
  width: number,
): Float64Array {
  reducer.factor.fill(0);
  for (let start = from; start < to; start += CHUNK) {
    const count = Math.min(CHUNK, to - start);
    loadChunk(reducer, start, count, left, width);
    orthogonalize(reducer, reducer.terms + count);
  }
  return reducer.factor;
}

function loadChunk(reducer: IntervalReducer, start: number, count: number, left: number, width: number): void {
  const { x, y, weights, dimension } = reducer.samples;
  const { factor, panel, terms, height } = reducer;
  const columns = terms + dimension;
  for (let i = 0; i < terms; i++) for (let j = 0; j < columns; j++) panel[j * height + i] = factor[i * columns + j];
  for (let i = 0; i < count; i++) {
    const u = (x[start + i] - left) / width;
    const weight = weights[start + i];
    let place = terms + i;
    for (let p = 0, power = weight; p < terms; p++, power *= u, place += height) panel[place] = power;
    for (let d = 0; d < dimension; d++, place += height) panel[place] = weight * y[(start + i) * dimension + d];
  }
}

function orthogonalize(reducer: IntervalReducer, rows: number): void {
  const { factor, panel, terms, height } = reducer;
  const columns = terms + reducer.samples.dimension;
  for (let p = 0; p < terms; p++) {
    const square = dot(panel, panel, p * height, p * height, rows);
    const length = square > 1e-290 ? Math.sqrt(square) : 0;
    factor[p * columns + p] = length;
    for (let j = p + 1; j < columns; j++) {
      const multiple = length && dot(panel, panel, p * height, j * height, rows) / square;
      factor[p * columns + j] = multiple * length;
      subtract(panel, j * height, multiple, p * height, rows);
    }
  }
  for (let j = terms; j < columns; j++) factor[terms * columns] += dot(panel, panel, j * height, j * height, rows);
}

function subtract(panel: Float64Array, target: number, multiple: number, source: number, rows: number): void {
  for (let i = 0; i < rows; i++) panel[(target + i) | 0] -= multiple * panel[(source + i) | 0];
}
