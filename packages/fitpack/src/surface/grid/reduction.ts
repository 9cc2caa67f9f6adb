import { addEquation, type BandedQR, emptyQR } from '../../qr/banded-qr';
import type { Design } from '../design';

/** Least squares along one axis, for every line of a grid at once. */
export interface Reduction {
  qr: BandedQR;
  /** For each line, the sum of squares that no spline along this axis removes. */
  leftovers: Float64Array;
}

/** `data` has a row for each position of the design, and a column for each line. O(rows × columns). */
export function reduce({ space, firsts, values }: Design, data: Float64Array): Reduction {
  const terms = space.degree + 1;
  const lines = data.length / firsts.length;
  const qr = emptyQR(space, terms, lines);
  const equation = new Float64Array(terms + lines);
  const leftovers = new Float64Array(lines);
  for (let i = 0; i < firsts.length; i++) {
    for (let j = 0; j < terms; j++) equation[j] = values[i * terms + j];
    equation.set(data.subarray(i * lines, (i + 1) * lines), terms);
    addEquation(qr, firsts[i], equation);
    addSquares(leftovers, equation, terms);
  }
  return { qr, leftovers };
}

function addSquares(sums: Float64Array, values: Float64Array, start: number): void {
  for (let k = 0; k < sums.length; k++) sums[k] += values[start + k] * values[start + k];
}

/** The right sides of the triangle, transposed: a row for each line. */
export function reducedLines({ triangle, stride, width, dimension, space }: BandedQR): Float64Array {
  const lines = new Float64Array(dimension * space.size);
  for (let i = 0; i < space.size; i++) {
    for (let d = 0; d < dimension; d++) lines[d * space.size + i] = triangle[i * stride + width + d];
  }
  return lines;
}

/** The same triangle with other right sides, a row of them for each of its rows. */
export function withRightSides({ space, width, stride, triangle }: BandedQR, sides: Float64Array): BandedQR {
  const dimension = sides.length / space.size;
  const qr = emptyQR(space, width, dimension);
  for (let i = 0; i < space.size; i++) {
    qr.triangle.set(triangle.subarray(i * stride, i * stride + width), i * qr.stride);
    qr.triangle.set(sides.subarray(i * dimension, (i + 1) * dimension), i * qr.stride + width);
  }
  return qr;
}

/** The triangle as a design with a position for each row, so that `expand` multiplies by it. */
export function triangleDesign({ space, width, stride, triangle }: BandedQR): Design {
  const firsts = Int32Array.from({ length: space.size }, (_, i) => Math.min(i, space.size - width));
  const values = new Float64Array(width * space.size);
  firsts.forEach((first, i) => {
    values.set(triangle.subarray(i * stride, i * stride + width - (i - first)), i * width + i - first);
  });
  return { space, firsts, values };
}
