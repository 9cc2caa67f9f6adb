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

  /** Moves the hole at `start` up or down to where the entry belongs. */
  #settle(start: number, rank: number, length: number, group: number): void {
    const entries = this.#entries;
    let hole = start;
    for (;;) {
      let from = (hole - 1) >> 2;
      if (hole === 0 || hole > start || this.#precedes(from, rank, length, group)) {
        from = 4 * hole + 1;
        if (hole < start || from >= this.size) break;
        for (let child = from + 1, end = Math.min(from + 4, this.size); child < end; child++) {
          if (this.#precedes(child, entries[3 * from], entries[3 * from + 1], entries[3 * from + 2])) from = child;
        }
        if (!this.#precedes(from, rank, length, group)) break;
      }
      this.#put(hole, entries[3 * from], entries[3 * from + 1], entries[3 * from + 2] | 0);
      hole = from;
    }
    this.#put(hole, rank, length, group);
  }
}
