/**
 * The order in which to eliminate the vertices of a sparse block system, and the blocks that this fills in. Vertices of
 * low degree go first, so chains, trees and ladders cost O(vertices).
 *
 * Blocks are numbered. Vertex v has the diagonal block 2v, and `block ^ 1` is the transposed place of any other.
 */
export class Elimination {
  /** One more than the last block's number. */
  blockCount: number;
  /** The vertices in order. */
  readonly order: number[] = [];
  /** For each step: the neighbours that are left by then, alternating with their blocks in the pivot's row. */
  readonly later: number[][] = [];
  /** The block that each update goes to: step by step, for each of those neighbours' columns, for each of their rows. */
  readonly targets: number[] = [];
  /** For each vertex, all its neighbours alternating with their blocks in its row. */
  readonly rows: number[][] = [];

  /** `edges` holds the two vertices of each edge in turn. */
  constructor(count: number, edges: readonly number[]) {
    for (let vertex = 0; vertex < count; vertex++) this.rows.push([]);
    this.blockCount = 2 * count;
    const degrees = new Array<number>(count).fill(0);
    for (let k = 0; k < edges.length; k += 2) this.#link(edges[k], edges[k + 1], degrees);
    // A sweep that frees under a tenth of the vertices raises the degree allowed, which bounds the number of sweeps.
    for (let most = 2; this.order.length < count; ) {
      const left = count - this.order.length;
      for (let vertex = count - 1; vertex >= 0; vertex--) {
        if (degrees[vertex] >= 0 && degrees[vertex] <= most) this.#eliminate(vertex, degrees);
      }
      if (count - this.order.length > 0.9 * left) most += 1 + (most >> 2);
    }
  }

  /** The block of a row and a column, or -1 if they are not joined. */
  block(row: number, column: number): number {
    if (row === column) return 2 * row;
    const list = this.rows[row];
    if (list.length > this.rows[column].length) {
      const transposed = this.block(column, row);
      return transposed < 0 ? -1 : transposed ^ 1;
    }
    for (let k = 0; k < list.length; k += 2) if (list[k] === column) return list[k + 1];
    return -1;
  }

  #link(row: number, column: number, degrees: number[]): number {
    const known = this.block(row, column);
    if (known >= 0) return known;
    const block = this.blockCount;
    this.blockCount += 2;
    this.rows[row].push(column, block);
    this.rows[column].push(row, block + 1);
    degrees[row]++;
    degrees[column]++;
    return block;
  }

  #eliminate(vertex: number, degrees: number[]): void {
    const all = this.rows[vertex];
    const list: number[] = [];
    for (let k = 0; k < all.length; k += 2) if (degrees[all[k]] >= 0) list.push(all[k], all[k + 1]);
    degrees[vertex] = -1;
    for (let k = 0; k < list.length; k += 2) {
      degrees[list[k]]--;
      for (let i = 0; i < list.length; i += 2) this.targets.push(this.#link(list[i], list[k], degrees));
    }
    this.order.push(vertex);
    this.later.push(list);
  }
}
