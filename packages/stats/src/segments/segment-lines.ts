import type { YValues } from '@num/core';
import { checkFlag, invalidArgument } from '@num/core/checks';
import { finiteRange } from '../scaling';
import { ChordCost } from './chord-cost';
import { MergeQueue } from './merge-queue';
import { checkSettings, type DatedSegmentOptions, type Settings } from './options';

/** From one point of the data to another. */
export type Segment = [start: [x: number, y: number], end: [x: number, y: number]];

/** Runs of points in a linked list, each known by its first point, and the merges that are open to them. */
class Groups {
  readonly next: Int32Array;
  /** Where a group after the last would begin. */
  readonly end: number;
  readonly #previous: Int32Array;
  readonly #queue: MergeQueue;
  readonly #settings: Settings;
  readonly #chords: ChordCost | undefined;
  /** Of merging each group with the next. */
  readonly #costs: Float64Array;

  constructor(settings: Settings) {
    const { y } = settings;
    const range = finiteRange('y', y);
    this.end = y.length - 1 + settings.gap;
    this.next = new Int32Array(this.end).map((_, i) => i + 1);
    this.#previous = new Int32Array(this.end + 1).map((_, i) => i - 1);
    this.#queue = new MergeQueue(this.end);
    this.#settings = settings;
    this.#chords = settings.cost ? undefined : new ChordCost(settings.x, y, range, settings.gap);
    this.#costs = new Float64Array(this.end);
  }

  mergeAll(): void {
    const { count, shouldMerge } = this.#settings;
    const queue = this.#queue;
    const { next } = this;
    for (let group = 0; group < this.end; group++) this.#offer(group);
    for (let remaining = this.end; remaining > count && queue.size > 0; remaining--) {
      const left = queue.first;
      // A callback that forgets to return must not pass for one that says stop.
      if (shouldMerge && !checkFlag('the result of shouldMerge', shouldMerge(remaining, this.#costs[left]))) return;
      const right = next[left];
      this.#chords?.cost(left, right, next[right]);
      this.#chords?.commit(left);
      next[left] = next[right];
      this.#previous[next[left]] = left;
      this.#offer(left);
      if (left > 0) this.#offer(this.#previous[left]);
      queue.delete(right);
    }
  }

  /** Brings the merge of a group with the next up to date. */
  #offer(left: number): void {
    const right = this.next[left];
    const cost = right === this.end ? Infinity : this.#costOf(left, right, this.next[right]);
    if (cost > this.#settings.maxCost) {
      this.#queue.delete(left);
      return;
    }
    const length = this.next[right] - left;
    const isPair = length === 2 && this.#settings.gap === 1 && this.end > 2;
    this.#costs[left] = cost;
    this.#queue.set(left, isPair && this.#chords ? this.#rankOfPair(this.#chords, left) : cost, length);
  }

  /** Any two points lie on their chord, even across a jump. They wait as long as the straightest three they are in. */
  #rankOfPair(chords: ChordCost, left: number): number {
    return Math.min(chords.bendAt(Math.max(left, 1)), chords.bendAt(Math.min(left + 1, this.end - 2)));
  }

  #costOf(left: number, right: number, end: number): number {
    if (this.#chords) return this.#chords.cost(left, right, end);
    const { cost, gap, indexOf } = this.#settings;
    const [a, b, c, d] = [left, right - gap, right, end - gap].map(indexOf);
    const value = cost?.([a, b], [c, d]);
    if (typeof value === 'number' && !Number.isNaN(value)) return value;
    throw invalidArgument(`cost([${a}, ${b}], [${c}, ${d}])`, 'a number', value);
  }
}

/**
 * Approximates a series by a few straight segments that cover every point. It merges neighbouring groups bottom-up,
 * the cheapest first (Keogh, Chu, Hart and Pazzani 2001). The default cost is the Euclidean distance between a group's
 * points and its chord, with y scaled to 0..1. O(n log n), and fewer than 3n calls of a `cost` of your own.
 *
 * @example
 * segmentLines([0, 1, 2, 1, 0], { count: 2, connected: true }); // [[[0, 0], [2, 2]], [[2, 2], [4, 0]]]
 */
export function segmentLines(y: YValues, options: DatedSegmentOptions = {}): Segment[] {
  const settings = checkSettings(y, options);
  const groups = new Groups(settings);
  groups.mergeAll();
  const point = (i: number): [number, number] => [settings.x[i], settings.y[i]];
  const segments: Segment[] = [];
  for (let first = 0; first < groups.end; first = groups.next[first]) {
    segments.push([point(first), point(groups.next[first] - settings.gap)]);
  }
  return segments;
}
