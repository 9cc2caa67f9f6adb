import type { SplineSpace } from '../basis/space';

/**
 * Least squares for the coefficients of a spline, by Givens rotations, an equation at a time (Dierckx 1993, chapters 4
 * and 6). An equation ties `width` neighbouring coefficients, and costs O(width²) because they come from left to right.
 *
 * The first coefficients of a periodic spline come back at its end. They are eliminated last, as a dense border beside
 * the band. A row of the triangle is then `width` band entries from the diagonal on, the border, and the right sides.
 */
export interface BandedQR {
  space: SplineSpace;
  width: number;
  /** The number of right sides. */
  dimension: number;
  border: number;
  bandRows: number;
  stride: number;
  triangle: Float64Array;
  /** The sum of squares that no choice of coefficients removes. */
  leftover: number;
  /** The last equation, and the cosine and sine of its rotation for each band and border entry. */
  row: Float64Array;
  rotations: Float64Array;
}

// The working state of a fit is held in object literals. Once the last instance of a class is collected, V8 drops the
// code optimized for it, which made small fits four times as slow.
export function emptyQR(space: SplineSpace, width: number, dimension: number): BandedQR {
  const border = space.periodic ? Math.min(space.size, space.degree + 1) : 0;
  const stride = width + border + dimension;
  return {
    space,
    width,
    dimension,
    border,
    bandRows: space.size - border,
    stride,
    triangle: new Float64Array(space.size * stride),
    leftover: 0,
    row: new Float64Array(stride),
    rotations: new Float64Array(2 * (width + border)),
  };
}

/** Adds, and may overwrite, an equation: `width` factors of the B-splines from `first` on, then its right sides. */
export function addEquation(qr: BandedQR, first: number, equation: Float64Array): void {
  const { width, border, dimension } = qr;
  if (border === 0) {
    eliminate(qr, first, equation);
    return;
  }
  const row = qr.row;
  for (let j = 0; j < width + border; j++) row[j] = 0;
  const start = Math.max(first, border);
  for (let j = 0; j < width; j++) {
    const column = (first + j) % qr.space.size;
    row[column < border ? width + column : column - start] += equation[j];
  }
  for (let d = 0; d < dimension; d++) row[width + border + d] = equation[width + d];
  eliminate(qr, start - border, row);
}

/** Adds `scale` times row i of another triangle in the same space, which has no wider band or more right sides. */
export function addRowOf(qr: BandedQR, other: BandedQR, i: number, scale: number): void {
  const { width, stride } = qr;
  const { triangle, width: otherWidth, stride: otherStride } = other;
  const row = qr.row;
  const base = i * otherStride;
  for (let j = 0; j < width; j++) row[j] = j < otherWidth ? scale * triangle[base + j] : 0;
  for (let j = width, from = otherWidth; j < stride; j++, from++) {
    row[j] = from < otherStride ? scale * triangle[base + from] : 0;
  }
  eliminate(qr, i, row);
}

function eliminate(qr: BandedQR, first: number, row: Float64Array): void {
  const { triangle, rotations, width, stride, bandRows } = qr;
  const pivots = width + qr.border;
  for (let i = 0; i < pivots; i++) {
    const entry = row[i];
    // Equations are scaled to about 1, so this is far below rounding, and its square would lose digits.
    if (Math.abs(entry) < 1e-150) {
      rotations[2 * i + 1] = 0;
      continue;
    }
    const inBand = i < width;
    const base = (inBand ? first + i : bandRows + i - width) * stride;
    const shifted = inBand ? base - i : base;
    const diagonal = triangle[shifted + i];
    const length = Math.sqrt(diagonal * diagonal + entry * entry);
    const cos = diagonal / length;
    const sin = entry / length;
    triangle[shifted + i] = length;
    rotations[2 * i] = cos;
    rotations[2 * i + 1] = sin;
    for (let j = i + 1; j < stride; j++) {
      const place = j < width ? shifted + j : base + j;
      const kept = triangle[place];
      const incoming = row[j];
      triangle[place] = cos * kept + sin * incoming;
      row[j] = cos * incoming - sin * kept;
    }
  }
  for (let j = pivots; j < stride; j++) qr.leftover += row[j] * row[j];
}
