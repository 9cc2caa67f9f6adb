import { type NanOptions, type Position, RunningSum } from '@num/core';
import { checkInRange } from '../arguments';
import type { Wide } from '../double-double';
import { type Line, LineThrough, numberText } from './line';
import { omitsGaps, placeOf } from './reading';

/** One coordinate of a stream of points. */
class Track {
  first = 0;
  last = 0;
  varies = false;
  readonly #offsets = new RunningSum();

  add(value: number, isFirst: boolean): void {
    if (isFirst) this.first = value;
    this.last = value;
    this.varies ||= value !== this.first;
    this.#offsets.add(value - this.first);
  }

  mean(count: number): Wide {
    return [this.first, checkInRange('the sum of the points', this.#offsets.value) / count];
  }
}

/**
 * The line through the mean point, with the slope from the first point to the last. It is not least squares: the points
 * between set only its height, so noise in either end point tilts it however many there are. O(1) time and memory.
 *
 * @example
 * new EndpointLineFit().push(0, 0).push(1, 4).push(2, 2).equation(); // 'y = x + 1'
 */
export class EndpointLineFit {
  readonly #x = new Track();
  readonly #y = new Track();
  readonly #omits: boolean;
  #count = 0;

  constructor(options: NanOptions = {}) {
    this.#omits = omitsGaps(options);
  }

  /** The number of points pushed. */
  get count(): number {
    return this.#count;
  }

  /** Adds a point. Push them in order along the line. */
  push(x: Position | null | undefined, y: number | null | undefined): this {
    const place = placeOf(x, y, this.#omits);
    if (Number.isNaN(place)) return this;
    this.#x.add(place, this.#count === 0);
    this.#y.add(y as number, this.#count === 0);
    this.#count++;
    return this;
  }

  /** Undefined while the first and the last point have the same x. */
  line(): Line | undefined {
    const [x, y] = [this.#x, this.#y];
    if (x.last === x.first) return undefined;
    return new LineThrough(x.mean(this.#count), y.mean(this.#count), (y.last - y.first) / (x.last - x.first));
  }

  /** As the line's own, but `x = c` if it is vertical. Undefined while the points give no direction. */
  equation(digits?: number): string | undefined {
    const [x, y] = [this.#x, this.#y];
    const isVertical = x.last === x.first && (y.last !== y.first || (y.varies && !x.varies));
    if (!isVertical) return this.line()?.equation(digits);
    const [origin, offset] = x.mean(this.#count);
    return `x = ${numberText(origin + offset, digits)}`;
  }
}
