// Block elimination on the vertices, in the order of numerics/elimination.ts. The plan starts with the place of each of
// its steps. A step lists its vertex, the number of its neighbours, each neighbour with its block in the vertex's row,
// and the target of each update.
//
// Until a vertex is eliminated, its diagonal block holds the sum of the blocks in its row, and the pivot is found from
// that (Grassmann, Taksar and Heyman 1985). In a short wire that floats or hangs on a weak link, this sum alone decides
// the solution, and it is far below the rounding of the diagonal.

import { isReal, Slot, slot } from './areas';
import { invert } from './dense';
import type { i32 } from './integer';
import { addMultiple, addProduct, clear, copy, get, getInteger, set } from './primitives';

/**
 * Takes the place of a pivot of 0, which leaves a floating normal wire at E = 0 where it is. Its square must not underflow,
 * and nor must that of the step in the shortest wire allowed, which would pass for convergence.
 */
const TINY: number = 1e-150;

export function blockAt(block: i32): i32 {
  return slot(Slot.Blocks) + block * slot(Slot.Functions) * slot(Slot.Unknowns);
}

/** x = M x, for one column. */
function multiplyInPlace(matrix: i32, x: i32, length: i32, columns: i32, real: boolean, scratch: i32): void {
  copy(scratch, x, length);
  clear(x, length);
  addProduct(x, length, matrix, columns, scratch, real, 1);
}

export function factorBlocks(): void {
  const columns = slot(Slot.Functions);
  const length = slot(Slot.Unknowns);
  const size = columns * length;
  const real = isReal();
  const blocks = slot(Slot.Blocks);
  const sum = slot(Slot.Scratch);
  const scratch = sum + size;
  for (let k = slot(Slot.Plan), last = k + slot(Slot.VertexCount); k < last; k++) {
    const step = getInteger(k);
    const pivot = blocks + 2 * getInteger(step) * size;
    const end = step + 2 + 2 * getInteger(step + 1);
    copy(sum, pivot, size);
    for (let j = step + 3; j < end; j += 2) addMultiple(pivot, blocks + getInteger(j) * size, size, -1);
    for (let c = 0; c < columns; c++) {
      const diagonal = pivot + c * (length + (real ? 1 : 2));
      set(diagonal, get(diagonal) + TINY);
    }
    invert(pivot, columns, 0, real, scratch);
    for (let c = 0; c < size; c += length) multiplyInPlace(pivot, sum + c, length, columns, real, scratch);
    for (let j = step + 3, next = end; j < end; j += 2) {
      const upper = blocks + getInteger(j) * size;
      for (let c = 0; c < size; c += length) multiplyInPlace(pivot, upper + c, length, columns, real, scratch);
      for (let i = step + 3; i < end; i += 2, next++) {
        const lower = blocks + (getInteger(i) ^ 1) * size;
        const target = blocks + getInteger(next) * size;
        const source = i === j ? sum : upper;
        for (let c = 0; c < size; c += length) addProduct(target + c, length, lower, columns, source + c, real, -1);
      }
    }
  }
}

/** Overwrites the right-hand side in `VertexStep` with the solution. */
export function solveBlocks(): void {
  const columns = slot(Slot.Functions);
  const length = slot(Slot.Unknowns);
  const size = columns * length;
  const real = isReal();
  const blocks = slot(Slot.Blocks);
  const x = slot(Slot.VertexStep);
  const scratch = slot(Slot.Scratch);
  const first = slot(Slot.Plan);
  const last = first + slot(Slot.VertexCount) - 1;
  for (let k = first; k <= last; k++) {
    const step = getInteger(k);
    const vertex = getInteger(step);
    const own = x + vertex * length;
    multiplyInPlace(blocks + 2 * vertex * size, own, length, columns, real, scratch);
    for (let j = step + 2, end = j + 2 * getInteger(step + 1); j < end; j += 2) {
      addProduct(x + getInteger(j) * length, length, blocks + (getInteger(j + 1) ^ 1) * size, columns, own, real, -1);
    }
  }
  for (let k = last; k >= first; k--) {
    const step = getInteger(k);
    const own = x + getInteger(step) * length;
    for (let j = step + 2, end = j + 2 * getInteger(step + 1); j < end; j += 2) {
      addProduct(own, length, blocks + getInteger(j + 1) * size, columns, x + getInteger(j) * length, real, -1);
    }
  }
}
