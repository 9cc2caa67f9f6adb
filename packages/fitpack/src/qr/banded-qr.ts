import type { SplineSpace } from '../basis/space';

/**
 * Least squares for the coefficients of a spline, by Givens rotations, an equation at a time (Dierckx 1993, chapters 4
 * and 6). An equation ties `width` neighbouring coefficients, and costs O(width²) because they come from left to right.
 *
 * The first coefficients of a periodic spline come back at its end. They are eliminated last, as a dense border beside
 * the band. A row of the triangle is then `width` band entries from the diagonal on, the border, and the right sides.
 */
export class BandedQR {
  readonly space: SplineSpace;
  readonly width: number;
  /** The number of right sides. */
  readonly dimension: number;
  readonly border: number;
  readonly bandRows: number;
  readonly stride: number;
  readonly triangle: Float64Array;
  /** The cosine and sine of the last equation's rotation for each band and border entry. */
  readonly rotations: Float64Array;
  /** The sum of squares that no choice of coefficients removes. */
  leftover = 0;
  readonly #row: Float64Array;

  constructor(space: SplineSpace, width: number, dimension: number) {
    this.space = space;
    this.width = width;
    this.dimension = dimension;
    this.border = space.periodic ? Math.min(space.size, space.degree + 1) : 0;
    this.bandRows = space.size - this.border;
    this.stride = width + this.border + dimension;
    this.triangle = new Float64Array(space.size * this.stride);
    this.rotations = new Float64Array(2 * (width + this.border));
    this.#row = new Float64Array(this.stride);
  }

  clear(): void {
    this.triangle.fill(0);
    this.leftover = 0;
  }

  /** Adds, and may overwrite, an equation: `width` factors of the B-splines from `first` on, then its right sides. */
  add(first: number, equation: Float64Array): void {
    const { width, border, dimension } = this;
    if (border === 0) {
      this.#eliminate(first, equation);
      return;
    }
    const row = this.#row;
    for (let j = 0; j < width + border; j++) row[j] = 0;
    const start = Math.max(first, border);
    for (let j = 0; j < width; j++) {
      const column = (first + j) % this.space.size;
      row[column < border ? width + column : column - start] += equation[j];
    }
    for (let d = 0; d < dimension; d++) row[width + border + d] = equation[width + d];
    this.#eliminate(start - border, row);
  }

  /** Adds `scale` times row i of another triangle in the same space, which has no wider band or more right sides. */
  addRowOf(other: BandedQR, i: number, scale: number): void {
    const { width, stride } = this;
    const { triangle, width: otherWidth, stride: otherStride } = other;
    const row = this.#row;
    const base = i * otherStride;
    for (let j = 0; j < width; j++) row[j] = j < otherWidth ? scale * triangle[base + j] : 0;
    for (let j = width, from = otherWidth; j < stride; j++, from++) {
      row[j] = from < otherStride ? scale * triangle[base + from] : 0;
    }
    this.#eliminate(i, row);
  }

  #eliminate(first: number, row: Float64Array): void {
    const { triangle, rotations, width, stride, bandRows } = this;
    const pivots = width + this.border;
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
    for (let j = pivots; j < stride; j++) this.leftover += row[j] * row[j];
  }

  diagonal(i: number): number {
    return this.triangle[i * this.stride + (i < this.bandRows ? 0 : this.width + i - this.bandRows)];
  }

  /** The coefficients, by back substitution: `dimension` numbers for each in turn. */
  solve(out: Float64Array = new Float64Array(this.space.size * this.dimension)): Float64Array {
    const { dimension, border, bandRows } = this;
    out.fill(0);
    for (let i = this.space.size - 1; i >= 0; i--) {
      const place = (i < bandRows ? i + border : i - bandRows) * dimension;
      for (let d = 0; d < dimension; d++) out[place + d] = this.#shortfall(i, d, out) / this.diagonal(i);
    }
    return out;
  }

  /** The sum of squared errors that these coefficients leave in all equations added. */
  residual(coefficients: Float64Array): number {
    let total = this.leftover;
    for (let i = 0; i < this.space.size; i++) {
      for (let d = 0; d < this.dimension; d++) total += this.#shortfall(i, d, coefficients) ** 2;
    }
    return total;
  }

  /** Right side d of row i, less its left side. */
  #shortfall(i: number, d: number, coefficients: Float64Array): number {
    const { triangle, width, border, dimension } = this;
    const base = i * this.stride;
    const reach = Math.min(width, this.bandRows - i);
    let rest = triangle[base + width + border + d];
    for (let j = 0; j < reach; j++) rest -= triangle[base + j] * coefficients[(border + i + j) * dimension + d];
    for (let j = 0; j < border; j++) rest -= triangle[base + width + j] * coefficients[j * dimension + d];
    return rest;
  }
}
