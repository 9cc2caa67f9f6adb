import { type NanOptions, NumError, type Position } from '@num/core';
import { checkInteger, checkOptions } from '@num/core/checks';
import { exponentOf, timesPowerOfTwo } from '@num/core/numerics';
import { checkAtMost, divisorOf, type VarianceOptions } from '../arguments';
import type { Wide } from '../double-double';
import { type Line, LineThrough } from './line';
import { addPoint, Field, merge } from './moments';
import { omitsGaps, placeOf } from './reading';

export interface WindowSummary {
  meanX: number;
  meanY: number;
  varianceX: number;
  varianceY: number;
  covariance: number;
}

const WIDEST_WINDOW = 2 ** 24;

function meanOf(m: Float64Array, axis: number): Wide {
  return [m[Field.Origin + axis], m[Field.Mean + axis] / m[Field.Unit + axis]];
}

/** The power of two that undoes the scaling of an axis. */
function exponentOfAxis(m: Float64Array, axis: number): number {
  return exponentOf(0.5 / m[Field.Unit + axis]);
}

/**
 * The least-squares line through the latest `window` points. Nothing is ever subtracted from a sum, so there is no
 * drift, and a point that has left the window leaves no trace. Amortised O(1) a point, and O(window) memory. With a
 * window of Infinity it is the line of the whole stream, in O(1) memory.
 *
 * @example
 * const trend = new MovingLineFit(2).push(0, 1e15).push(1, 3).push(2, 5);
 * trend.line()?.slope; // 2
 */
export class MovingLineFit {
  readonly window: number;
  /** A ring of x, y pairs. */
  readonly #points: Float64Array;
  /** For each slot, the moments of the points from there to the end of the ring, as they were when it last filled. */
  readonly #older: Float64Array;
  /** The moments of the points pushed since then. With the two, this is a queue made of two stacks. */
  readonly #newer = new Float64Array(Field.Size);
  readonly #whole = new Float64Array(Field.Size);
  readonly #part = new Float64Array(Field.Size);
  readonly #omits: boolean;
  #next = 0;
  #isFull = false;

  constructor(window: number, options: NanOptions = {}) {
    const slots = window === Infinity ? 0 : checkAtMost('window', checkInteger('window', window, 2), WIDEST_WINDOW);
    this.window = window;
    this.#omits = omitsGaps(options);
    this.#points = new Float64Array(2 * slots);
    this.#older = new Float64Array(Field.Size * slots);
  }

  /** The number of points in the window. */
  get count(): number {
    return this.#isFull ? this.window : this.#next;
  }

  /** Adds a point, with x in any order. Once the window is full, the oldest point leaves. */
  push(x: Position | null | undefined, y: number | null | undefined): this {
    const place = placeOf(x, y, this.#omits);
    if (Number.isNaN(place)) return this;
    if (this.window < Infinity) {
      this.#points[2 * this.#next] = place;
      this.#points[2 * this.#next + 1] = y as number;
    }
    addPoint(this.#newer, place, y as number);
    if (++this.#next === this.window) this.#turnOver();
    return this;
  }

  /** The line through the points so far, or undefined until the window holds two different x. */
  line(): Line | undefined {
    const m = this.#moments();
    if (this.count < 2 || m[Field.Squares] === 0) return undefined;
    const slope = timesPowerOfTwo(m[Field.Products] / m[Field.Squares], exponentOfAxis(m, 1) - exponentOfAxis(m, 0));
    return new LineThrough(meanOf(m, 0), meanOf(m, 1), slope);
  }

  /** Undefined until there are two points, or one for a `population`. A variance that overflows reads Infinity. */
  summary(options: VarianceOptions = {}): WindowSummary | undefined {
    const divisor = divisorOf(this.count, checkOptions(options, ['population']));
    if (divisor < 1) return undefined;
    const m = this.#moments();
    const [x, y] = [meanOf(m, 0), meanOf(m, 1)];
    const [across, up] = [exponentOfAxis(m, 0), exponentOfAxis(m, 1)];
    return {
      meanX: x[0] + x[1],
      meanY: y[0] + y[1],
      varianceX: timesPowerOfTwo(m[Field.Squares] / divisor, 2 * across),
      varianceY: timesPowerOfTwo(m[Field.Squares + 1] / divisor, 2 * up),
      covariance: timesPowerOfTwo(m[Field.Products] / divisor, across + up),
    };
  }

  /** A copy of the window, oldest first. O(window). */
  points(): { x: Float64Array; y: Float64Array } {
    if (this.window === Infinity) throw new NumError('invalid-input', 'a window of Infinity keeps no points');
    const oldest = this.#isFull ? this.#next : 0;
    const along = (axis: number): Float64Array =>
      new Float64Array(this.count).map((_, i) => this.#points[2 * ((oldest + i) % this.window) + axis]);
    return { x: along(0), y: along(1) };
  }

  #turnOver(): void {
    const [points, older, m] = [this.#points, this.#older, this.#newer];
    m[Field.Count] = 0;
    for (let slot = this.window - 1; slot >= 0; slot--) {
      addPoint(m, points[2 * slot], points[2 * slot + 1]);
      for (let k = 0; k < Field.Size; k++) older[slot * Field.Size + k] = m[k];
    }
    m[Field.Count] = 0;
    this.#next = 0;
    this.#isFull = true;
  }

  #moments(): Float64Array {
    if (!this.#isFull) return this.#newer;
    const whole = this.#whole;
    for (let k = 0; k < Field.Size; k++) {
      whole[k] = this.#older[this.#next * Field.Size + k];
      this.#part[k] = this.#newer[k];
    }
    if (this.#next > 0) merge(whole, this.#part);
    return whole;
  }
}
