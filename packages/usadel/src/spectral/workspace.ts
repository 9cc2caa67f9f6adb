import * as plain from '../kernels';
import { Table } from '../kernels/areas';
import { Heap } from '../kernels/heap';
import { BUBBLE, BUBBLE_POWERS, BUBBLE_SLOPE, END_SLOPE, POINTS, TO_LEGENDRE } from '../numerics/basis';
import { base64 } from './kernels.wasm';
import { END_ROWS, POINT_COUNT, ROW_COUNT } from './layout';

export interface Engine {
  /** A model with kernels of its own links them to this. */
  heap: Heap;
  kernels: typeof plain;
}

function writeTables(numbers: Float64Array): void {
  const write = (table: Table, row: number, left: number, right: number, inner?: Float64Array, from = 0): void => {
    const at = table + ROW_COUNT * row;
    numbers[at] = left;
    numbers[at + 1] = right;
    if (inner) numbers.set(inner.subarray(POINT_COUNT * from, POINT_COUNT * (from + 1)), at + END_ROWS);
  };
  POINTS.forEach((t, i) => {
    write(Table.Points, 2 * i, 1 - t, t, BUBBLE, i);
    write(Table.Points, 2 * i + 1, -1, 1, BUBBLE_SLOPE, i);
  });
  for (const end of [0, 1]) {
    write(Table.EndSlopes, end, -1, 1, END_SLOPE, end);
    write(Table.Samples, end, 1 - end, end);
  }
  write(Table.Samples, 2, 0.5, 0.5, BUBBLE_POWERS, 0);
  for (let k = 0; k < ROW_COUNT; k++) write(Table.Powers, k, [0.5, -0.5][k] ?? 0, k < 2 ? 0.5 : 0, BUBBLE_POWERS, k);
  for (let k = 0; k < 4; k++) write(Table.Legendre, k, 0, 0, TO_LEGENDRE, 4 + k);
  numbers.set(POINTS, Table.Gauss);
}

let shared: Engine | undefined;

/** The one heap of all spectral solvers, and its kernels. */
export function engine(): Engine {
  if (!shared) {
    const heap = new Heap();
    writeTables(heap.reserve(Table.End));
    shared = { heap, kernels: heap.link(base64, plain) };
  }
  return shared;
}

let resident: Workspace | undefined;

/**
 * One solver's part of the heap. Solvers take turns, as when each frequency has its own or a callback starts another. So
 * a workspace is copied out when the next one enters, and the garbage collector frees it with its solver.
 */
export class Workspace {
  /** The first `kept` numbers last from turn to turn. */
  kept = 0;
  size: number = Table.End;
  #copy: Float64Array | undefined;

  /** Takes the heap, with the contents that it had at the last turn. */
  enter(): Float64Array {
    const isAway = resident !== this;
    if (isAway && resident) resident.#leave();
    const numbers = engine().heap.reserve(this.size);
    if (isAway && this.#copy) numbers.set(this.#copy);
    resident = this;
    return numbers;
  }

  /** Forgets the contents. */
  reset(kept = 0, size: number = Table.End): void {
    this.kept = kept;
    this.size = size;
    this.#copy = undefined;
    if (resident === this) resident = undefined;
  }

  #leave(): void {
    const contents = engine().heap.numbers.subarray(0, this.kept);
    if (this.#copy) this.#copy.set(contents);
    else this.#copy = contents.slice();
  }
}

/** The start of `size` free numbers in the heap. They last until the next call here, or the next turn of a solver. */
export function scratch(size: number): number {
  const start = resident?.size ?? Table.End;
  engine().heap.reserve(start + size);
  return start;
}
