// The normal equations of scattered points, which are banded. Rotations, as for curves, would cost some fifty times as
// much for each lambda; where the digits matter, refinement wins them back.
import { NumError } from '@num/core';
import type { SplineSpace } from '../../basis/space';
import type { Design } from '../design';
import { forBoth, type Pair } from '../solution';
import { type Band, emptyBand, factorBand } from './band';
import { type AxisPenalty, axisPenalty } from './penalty';
import { designsOf, errorsOf, type Points } from './points';

/** The multiplications of one factorization: some ten seconds' worth. */
const MOST_WORK = 2e10;

export class ScatteredSystem {
  readonly spaces: Pair<SplineSpace>;
  readonly points: Points;
  /** BᵀW²B. */
  readonly normal: Band;
  /** BᵀW²z. */
  readonly moments: Float64Array;
  /** The sum of the squared weights. */
  readonly mass: number;
  readonly #designs: Pair<Design>;
  readonly #penalties: Pair<AxisPenalty>;
  /** The products of B-splines at one point, and how far the coefficient of each is from the first. */
  readonly #row: Float64Array;
  readonly #offsets: Int32Array;
  readonly #factor: Band;

  /** O(points). */
  constructor(points: Points, spaces: Pair<SplineSpace>) {
    const [x, y] = spaces;
    const size = x.size * y.size;
    const reach = x.degree * y.size + y.degree;
    if ((size * reach * reach) / 2 > MOST_WORK || size * reach > 2 ** 27) {
      throw new NumError(
        'limit',
        `${x.size} x ${y.size} coefficients are too many for scattered points; use fewer knots`,
      );
    }
    this.spaces = spaces;
    this.points = points;
    this.#designs = designsOf(points, spaces);
    this.#penalties = forBoth((k) => axisPenalty(spaces[k]));
    this.#row = new Float64Array((x.degree + 1) * (y.degree + 1));
    this.#offsets = Int32Array.from(
      this.#row,
      (_, k) => Math.floor(k / (y.degree + 1)) * y.size + (k % (y.degree + 1)),
    );
    this.#factor = emptyBand(size, reach);
    this.normal = emptyBand(size, reach);
    this.mass = points.weights.reduce((total, weight) => total + weight * weight, 0);
    this.#assemble();
    this.moments = this.momentsOf(points.z.map((value, i) => value * points.weights[i]));
  }

  /** Fills the row of a point, weight included, and returns the index of its first coefficient. */
  #load(point: number): number {
    const [x, y] = this.#designs;
    const row = this.#row;
    const xTerms = x.space.degree + 1;
    const yTerms = y.space.degree + 1;
    for (let a = 0, k = 0; a < xTerms; a++) {
      const factor = this.points.weights[point] * x.values[point * xTerms + a];
      for (let b = 0; b < yTerms; b++) row[k++] = factor * y.values[point * yTerms + b];
    }
    return x.firsts[point] * y.space.size + y.firsts[point];
  }

  #assemble(): void {
    const { entries, reach } = this.normal;
    const row = this.#row;
    const offsets = this.#offsets;
    for (let point = 0; point < this.points.z.length; point++) {
      const first = this.#load(point);
      for (let a = 0; a < row.length; a++) {
        const base = ((first + offsets[a] + 1) * reach + first) | 0;
        const factor = row[a];
        for (let b = 0; b <= a; b++) entries[(base + offsets[b]) | 0] += factor * row[b];
      }
    }
  }

  /** BᵀW e. */
  momentsOf(errors: Float64Array): Float64Array {
    const row = this.#row;
    const offsets = this.#offsets;
    const moments = new Float64Array(this.normal.size);
    for (let point = 0; point < errors.length; point++) {
      const first = this.#load(point);
      for (let k = 0; k < row.length; k++) moments[first + offsets[k]] += errors[point] * row[k];
    }
    return moments;
  }

  errors(coefficients: Float64Array): Float64Array {
    return errorsOf(this.points, this.#designs, coefficients);
  }

  /** Whether some panel between the knots holds no point that counts. */
  hasEmptyPanel(): boolean {
    const [x, y] = this.#designs;
    const cols = y.space.intervals;
    const isFilled = new Uint8Array(x.space.intervals * cols);
    for (let i = 0; i < x.firsts.length; i++)
      if (this.points.weights[i] > 0) isFilled[x.firsts[i] * cols + y.firsts[i]] = 1;
    return isFilled.includes(0);
  }

  /** The factor with the penalty added, until the next call; undefined if a pivot keeps less than `least` of its entry. */
  factor(lambda: Pair<number>, least = 100 * Number.EPSILON): Band | undefined {
    const { entries, reach } = this.#factor;
    const [x, y] = this.#penalties;
    const cols = y.areas.length;
    entries.set(this.normal.entries);
    for (let i = 0; i < x.areas.length; i++) {
      for (let j = 0; j < cols; j++) {
        const diagonal = (i * cols + j) * (reach + 1) + reach;
        for (let d = 0, { roughness } = x; d <= Math.min(i, roughness.reach); d++) {
          entries[diagonal - d * cols] += lambda[0] * roughness.entries[(i + 1) * roughness.reach + i - d] * y.areas[j];
        }
        for (let d = 0, { roughness } = y; d <= Math.min(j, roughness.reach); d++) {
          entries[diagonal - d] += lambda[1] * roughness.entries[(j + 1) * roughness.reach + j - d] * x.areas[i];
        }
      }
    }
    return factorBand(this.#factor) > least ? this.#factor : undefined;
  }
}
