import { applyBlock, invertBlock } from './blocks';
import { Elimination } from './elimination';

/** The numbers in a block. */
const SIZE = 8;

/** A sparse linear system with two complex unknowns at each vertex of a graph. */
export class BlockSystem {
  readonly blocks: Float64Array;
  readonly #plan: Elimination;

  /** `edges` holds the two vertices of each edge in turn. */
  constructor(count: number, edges: readonly number[]) {
    this.#plan = new Elimination(count, edges);
    this.blocks = new Float64Array(SIZE * this.#plan.blockCount);
  }

  /** Where the block of a row and column starts. */
  place(row: number, column: number): number {
    return SIZE * this.#plan.block(row, column);
  }

  /** Replaces one of a vertex's two equations by "this unknown equals its right-hand side". */
  pin(vertex: number, unknown: number): void {
    const list = this.#plan.rows[vertex];
    const clear = (at: number): unknown => this.blocks.fill(0, at + 4 * unknown, at + 4 * unknown + 4);
    for (let k = 1; k < list.length; k += 2) clear(SIZE * list[k]);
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
    const targets = this.#plan.targets;
    let next = 0;
    for (let step = 0; step < this.#plan.order.length; step++) {
      const pivot = 16 * this.#plan.order[step];
      const list = this.#plan.later[step];
      for (let k = 0; rowSums && k < 4; k++) {
        const entry = 2 * (k & 2) + (k & 1);
        m[pivot + entry] = rowSums[pivot / 4 + k];
        for (let i = 1; i < list.length; i += 2) m[pivot + entry] -= m[SIZE * list[i] + entry];
      }
      invertBlock(m, pivot);
      if (rowSums) this.#forward(step, rowSums);
      for (let k = 1; k < list.length; k += 2) {
        const upper = SIZE * list[k];
        for (let c = upper; c < upper + 4; c += 2) applyBlock(m, pivot, m, c, c, 4, 0, 1);
        for (let i = 1; i < list.length; i += 2) {
          const target = SIZE * targets[next++];
          for (let c = 0; c < 4; c += 2) applyBlock(m, SIZE * (list[i] ^ 1), m, upper + c, target + c, 4, 1, -1);
        }
      }
    }
  }

  /** Overwrites the right-hand side, a pair for each vertex, with the solution. */
  solve(x: Float64Array): void {
    const m = this.blocks;
    const order = this.#plan.order;
    for (let step = 0; step < order.length; step++) this.#forward(step, x);
    for (let step = order.length - 1; step >= 0; step--) {
      const list = this.#plan.later[step];
      for (let k = 0; k < list.length; k += 2)
        applyBlock(m, SIZE * list[k + 1], x, 4 * list[k], 4 * order[step], 2, 1, -1);
    }
  }

  #forward(step: number, x: Float64Array): void {
    const at = 4 * this.#plan.order[step];
    const list = this.#plan.later[step];
    applyBlock(this.blocks, 4 * at, x, at, at, 2, 0, 1);
    for (let k = 0; k < list.length; k += 2)
      applyBlock(this.blocks, SIZE * (list[k + 1] ^ 1), x, at, 4 * list[k], 2, 1, -1);
  }
}
