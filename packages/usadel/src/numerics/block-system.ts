import { applyBlock, invertBlock } from './blocks';

/**
 * A sparse linear system with two complex unknowns at each vertex of a graph. Vertices of low degree are eliminated
 * first, so chains, trees and ladders cost O(vertices).
 */
export class BlockSystem {
  /** The blocks. Those of an edge's two directions are neighbours: `at ^ 8` is the transposed place. */
  readonly blocks: Float64Array;
  /** For each vertex, its neighbours alternating with the places of their blocks in its row. */
  readonly #rows: number[][];
  /** The order of elimination, and the same lists for the neighbours that are left by then. */
  readonly #order: number[] = [];
  readonly #later: number[][] = [];
  /** The place of each update of the factorization, in order. */
  readonly #targets: number[] = [];
  #size: number;

  /** `edges` holds the two vertices of each edge in turn. */
  constructor(count: number, edges: readonly number[]) {
    this.#rows = [];
    for (let vertex = 0; vertex < count; vertex++) this.#rows.push([]);
    this.#size = 16 * count;
    const degrees = new Array<number>(count).fill(0);
    for (let k = 0; k < edges.length; k += 2) this.#link(edges[k], edges[k + 1], degrees);
    // A sweep that frees few vertices raises the degree allowed, which bounds the number of sweeps.
    for (let most = 2; this.#order.length < count; ) {
      const left = count - this.#order.length;
      for (let vertex = count - 1; vertex >= 0; vertex--) {
        if (degrees[vertex] >= 0 && degrees[vertex] <= most) this.#eliminate(vertex, degrees);
      }
      if (count - this.#order.length > 0.9 * left) most += 1 + (most >> 2);
    }
    this.blocks = new Float64Array(this.#size);
  }

  /** Where the block of a row and column starts, or -1 if they are not joined. */
  place(row: number, column: number): number {
    if (row === column) return 16 * row;
    const list = this.#rows[row];
    if (list.length > this.#rows[column].length) {
      const transposed = this.place(column, row);
      return transposed < 0 ? -1 : transposed ^ 8;
    }
    for (let k = 0; k < list.length; k += 2) if (list[k] === column) return list[k + 1];
    return -1;
  }

  /** Replaces one of a vertex's two equations by "this unknown equals its right-hand side". */
  pin(vertex: number, unknown: number): void {
    const list = this.#rows[vertex];
    const clear = (at: number): unknown => this.blocks.fill(0, at + 4 * unknown, at + 4 * unknown + 4);
    for (let k = 1; k < list.length; k += 2) clear(list[k]);
    clear(16 * vertex);
    this.blocks[16 * vertex + 6 * unknown] = 1;
  }

  /**
   * `rowSums` is a pair for each vertex: the sum of the first columns of the blocks in its row. If it is known exactly,
   * pivots are taken from it instead of by subtraction (Grassmann, Taksar and Heyman 1985), which keeps the digits of a
   * part that hangs on a very weak link. It is used up.
   */
  factor(rowSums?: Float64Array): void {
    const m = this.blocks;
    const targets = this.#targets;
    let next = 0;
    for (let step = 0; step < this.#order.length; step++) {
      const pivot = 16 * this.#order[step];
      const list = this.#later[step];
      for (let k = 0; rowSums && k < 4; k++) {
        const entry = 2 * (k & 2) + (k & 1);
        m[pivot + entry] = rowSums[pivot / 4 + k];
        for (let i = 1; i < list.length; i += 2) m[pivot + entry] -= m[list[i] + entry];
      }
      invertBlock(m, pivot);
      if (rowSums) this.#forward(step, rowSums);
      for (let k = 1; k < list.length; k += 2) {
        const upper = list[k];
        for (let c = upper; c < upper + 4; c += 2) applyBlock(m, pivot, m, c, c, 4, 0, 1);
        for (let i = 1; i < list.length; i += 2) {
          const target = targets[next++];
          for (let c = 0; c < 4; c += 2) applyBlock(m, list[i] ^ 8, m, upper + c, target + c, 4, 1, -1);
        }
      }
    }
  }

  /** Overwrites the right-hand side, a pair for each vertex, with the solution. */
  solve(x: Float64Array): void {
    const m = this.blocks;
    const order = this.#order;
    for (let step = 0; step < order.length; step++) this.#forward(step, x);
    for (let step = order.length - 1; step >= 0; step--) {
      const list = this.#later[step];
      for (let k = 0; k < list.length; k += 2) applyBlock(m, list[k + 1], x, 4 * list[k], 4 * order[step], 2, 1, -1);
    }
  }

  #forward(step: number, x: Float64Array): void {
    const at = 4 * this.#order[step];
    const list = this.#later[step];
    applyBlock(this.blocks, 4 * at, x, at, at, 2, 0, 1);
    for (let k = 0; k < list.length; k += 2) applyBlock(this.blocks, list[k + 1] ^ 8, x, at, 4 * list[k], 2, 1, -1);
  }

  #link(row: number, column: number, degrees: number[]): number {
    const known = this.place(row, column);
    if (known >= 0) return known;
    const at = this.#size;
    this.#size += 16;
    this.#rows[row].push(column, at);
    this.#rows[column].push(row, at + 8);
    degrees[row]++;
    degrees[column]++;
    return at;
  }

  #eliminate(vertex: number, degrees: number[]): void {
    const all = this.#rows[vertex];
    const list: number[] = [];
    for (let k = 0; k < all.length; k += 2) if (degrees[all[k]] >= 0) list.push(all[k], all[k + 1]);
    degrees[vertex] = -1;
    for (let k = 0; k < list.length; k += 2) {
      degrees[list[k]]--;
      for (let i = 0; i < list.length; i += 2) this.#targets.push(this.#link(list[i], list[k], degrees));
    }
    this.#order.push(vertex);
    this.#later.push(list);
  }
}
