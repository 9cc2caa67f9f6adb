/**
 * A four-way heap of groups, by the rank of merging each with the next. Among equal ranks the shortest merge comes
 * first, so that featureless data is cut evenly. A group's entry can be changed or taken out in O(log n).
 */
export class MergeQueue {
  size = 0;
  /** For each place in the heap: rank, length and group, side by side to share a cache line. */
  readonly #entries: Float64Array;
  /** For each group, its place, or -1. */
  readonly #places: Int32Array;

  constructor(groups: number) {
    this.#entries = new Float64Array(3 * groups);
    this.#places = new Int32Array(groups).fill(-1);
  }

  get first(): number {
    return this.#entries[2] | 0;
  }

  set(group: number, rank: number, length: number): void {
    const place = this.#places[group];
    this.#settle(place < 0 ? this.size++ : place, rank, length, group);
  }

  delete(group: number): void {
    const place = this.#places[group];
    if (place < 0) return;
    this.#places[group] = -1;
    const entries = this.#entries;
    const last = 3 * --this.size;
    if (place < this.size) this.#settle(place, entries[last], entries[last + 1], entries[last + 2] | 0);
  }

  /** Whether the entry at a place comes before the given one. */
  #precedes(place: number, rank: number, length: number, group: number): boolean {
    const entries = this.#entries;
    const at = 3 * place;
    if (entries[at] !== rank) return entries[at] < rank;
    return entries[at + 1] === length ? entries[at + 2] < group : entries[at + 1] < length;
  }

  #put(place: number, rank: number, length: number, group: number): void {
    const entries = this.#entries;
    entries[3 * place] = rank;
    entries[3 * place + 1] = length;
    entries[3 * place + 2] = group;
    this.#places[group] = place;
  }

  /** Puts the entry where it belongs, given a hole at `start`. */
  #settle(start: number, rank: number, length: number, group: number): void {
    const raised = this.#siftUp(start, rank, length, group);
    this.#put(raised < start ? raised : this.#siftDown(start, rank, length, group), rank, length, group);
  }

  /** Moves the hole up past every parent that the entry comes before, and returns where it ends. */
  #siftUp(start: number, rank: number, length: number, group: number): number {
    let hole = start;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      if (this.#precedes(parent, rank, length, group)) break;
      this.#move(parent, hole);
      hole = parent;
    }
    return hole;
  }

  /** Likewise down, past every child that comes before the entry. */
  #siftDown(start: number, rank: number, length: number, group: number): number {
    let hole = start;
    while (4 * hole + 1 < this.size) {
      const child = this.#earliestChild(hole);
      if (!this.#precedes(child, rank, length, group)) break;
      this.#move(child, hole);
      hole = child;
    }
    return hole;
  }

  #earliestChild(parent: number): number {
    const entries = this.#entries;
    let best = 4 * parent + 1;
    for (let child = best + 1, end = Math.min(best + 4, this.size); child < end; child++) {
      if (this.#precedes(child, entries[3 * best], entries[3 * best + 1], entries[3 * best + 2])) best = child;
    }
    return best;
  }

  #move(from: number, to: number): void {
    const entries = this.#entries;
    this.#put(to, entries[3 * from], entries[3 * from + 1], entries[3 * from + 2] | 0);
  }
}
