import { basisValues } from '../basis/recurrence';
import { firstReaching, type SplineSpace } from '../basis/space';

/** The B-splines of one axis at some positions: for each, the first that is not zero there, and `degree + 1` values. */
export interface Design {
  space: SplineSpace;
  firsts: Int32Array;
  values: Float64Array;
}

/** The positions may come in any order. One on a knot belongs to the interval on its right. */
export function designAt(space: SplineSpace, positions: Float64Array): Design {
  const { knots, degree, intervals } = space;
  const terms = degree + 1;
  const interior = knots.subarray(terms, degree + intervals);
  const firsts = new Int32Array(positions.length);
  const values = new Float64Array(terms * positions.length);
  const row = new Float64Array(terms);
  for (let i = 0; i < positions.length; i++) {
    let first = firstReaching(interior, positions[i]);
    while (first < interior.length && interior[first] === positions[i]) first++;
    firsts[i] = first;
    basisValues(knots, degree + first, degree, positions[i], 1, row);
    for (let j = 0; j < terms; j++) values[i * terms + j] = row[j];
  }
  return { space, firsts, values };
}

/** B c: from a row of `cols` numbers for each B-spline to one for each position. */
export function expand({ space, firsts, values }: Design, coefficients: Float64Array): Float64Array {
  const terms = space.degree + 1;
  const cols = coefficients.length / space.size;
  const out = new Float64Array(firsts.length * cols);
  for (let i = 0; i < firsts.length; i++) {
    for (let j = 0; j < terms; j++) addRow(out, i, values[i * terms + j], coefficients, firsts[i] + j, cols);
  }
  return out;
}

/** Bᵀ z: the transpose of `expand`. */
export function gather({ space, firsts, values }: Design, data: Float64Array): Float64Array {
  const terms = space.degree + 1;
  const cols = data.length / firsts.length;
  const out = new Float64Array(space.size * cols);
  for (let i = 0; i < firsts.length; i++) {
    for (let j = 0; j < terms; j++) addRow(out, firsts[i] + j, values[i * terms + j], data, i, cols);
  }
  return out;
}

function addRow(out: Float64Array, to: number, factor: number, source: Float64Array, from: number, cols: number): void {
  const end = ((to + 1) * cols) | 0;
  for (let p = (to * cols) | 0, q = (from * cols) | 0; p < end; p++, q++) out[p] += factor * source[q];
}

export function transposed(data: Float64Array, rows: number): Float64Array {
  const cols = data.length / rows;
  const out = new Float64Array(data.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) out[j * rows + i] = data[i * cols + j];
  return out;
}
