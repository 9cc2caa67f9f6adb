import { powerOfTwo } from '@num/core/numerics';
import { exponentOfRange, type Range } from '../scaling';

/** A group's sums, where e is a point's height above the group's chord, and u is how far along it is, from 0 to 1. */
enum Sum {
  U = 0,
  UU = 1,
  E = 2,
  EU = 3,
  EE = 4,
  Size = 5,
}

/**
 * The Euclidean distance between points and their chord, with y scaled to 0..1. A longer chord differs from a group's
 * own by a straight line, so five sums for each group give the cost of any merge in O(1). They are sums of deviations,
 * and so do not cancel on straight data. A group is known by its first point, and owns those before the next group's.
 */
export class ChordCost {
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #xUnit: number;
  readonly #yUnit: number;
  readonly #ySpan: number;
  /** A chord ends this many points before the next group begins. */
  readonly #gap: number;
  readonly #sums: Float64Array;
  readonly #merged = new Float64Array(Sum.Size);

  constructor(x: Float64Array, y: Float64Array, range: Range, gap: number) {
    this.#x = x;
    this.#y = y;
    this.#xUnit = powerOfTwo(-exponentOfRange({ least: x[0], most: x[x.length - 1] }));
    this.#yUnit = powerOfTwo(-exponentOfRange(range));
    this.#ySpan = range.most * this.#yUnit - range.least * this.#yUnit || 1;
    this.#gap = gap;
    this.#sums = new Float64Array(Sum.Size * y.length);
  }

  /** Of merging the groups that begin at `left` and `right`, where the one after them begins at `end`. */
  cost(left: number, right: number, end: number): number {
    const merged = this.#merged;
    for (let k = 0; k < Sum.Size; k++) merged[k] = 0;
    this.#addGroup(left, right, left, end - this.#gap);
    this.#addGroup(right, end, left, end - this.#gap);
    return Math.sqrt(Math.max(0, merged[Sum.EE])) / this.#ySpan;
  }

  /** Makes the merge that `cost` was last asked about. */
  commit(left: number): void {
    for (let k = 0; k < Sum.Size; k++) this.#sums[left * Sum.Size + k] = this.#merged[k];
  }

  /** The cost of three single points in a row. */
  bendAt(middle: number): number {
    const along = this.#shareOfRun(middle, middle - 1, middle + 1);
    return Math.abs(this.#rise(middle - 1, middle) - along * this.#rise(middle - 1, middle + 1)) / this.#ySpan;
  }

  #rise(from: number, to: number): number {
    return this.#y[to] * this.#yUnit - this.#y[from] * this.#yUnit;
  }

  #shareOfRun(point: number, first: number, last: number): number {
    const start = this.#x[first] * this.#xUnit;
    return (this.#x[point] * this.#xUnit - start) / (this.#x[last] * this.#xUnit - start) || 0;
  }

  /** Adds a group's sums about the chord from point `first` to point `last`. */
  #addGroup(group: number, next: number, first: number, last: number): void {
    const sums = this.#sums;
    const merged = this.#merged;
    const at = group * Sum.Size;
    const count = next - group;
    const rise = this.#rise(first, last);
    // On the new chord, u becomes start + width · u, and e becomes e + lift + tilt · u.
    const start = this.#shareOfRun(group, first, last);
    const width = this.#shareOfRun(next - this.#gap, first, last) - start;
    const lift = this.#rise(first, group) - start * rise;
    const tilt = this.#rise(group, next - this.#gap) - width * rise;
    const u = sums[at + Sum.U];
    const uu = sums[at + Sum.UU];
    const e = sums[at + Sum.E] + count * lift + tilt * u;
    const eu = sums[at + Sum.EU] + lift * u + tilt * uu;
    merged[Sum.U] += count * start + width * u;
    merged[Sum.UU] += start * (count * start + 2 * width * u) + width * width * uu;
    merged[Sum.E] += e;
    merged[Sum.EU] += start * e + width * eu;
    merged[Sum.EE] += sums[at + Sum.EE] + lift * (sums[at + Sum.E] + e) + tilt * (sums[at + Sum.EU] + eu);
  }
}
