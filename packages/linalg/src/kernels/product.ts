import type { i32 } from './integer';
import { addCombination, addMultiple, addTile, clear, copyFour, get, set } from './primitives';
import { Block, least } from './sizes';

let edgeTile: i32 = 0;
let packed: i32 = 0;

/** Products need 16 entries here, and room for a block of B whose width is rounded up to a multiple of 4. */
export function usePackingArea(start: i32): void {
  edgeTile = start;
  packed = start + 16;
}

/** Lays a block of B out in strips four columns wide, in the order in which the tiles read it. */
function pack(b: i32, stride: i32, depth: i32, cols: i32): void {
  const whole = cols & ~3;
  // Eight rows at a time, so that neither the reads nor the writes jump for every entry.
  for (let top = 0; top < depth; top += 8) {
    const bottom = least(top + 8, depth);
    for (let j = 0; j < whole; j += 4) {
      for (let k = top; k < bottom; k++) copyFour(packed + j * depth + 4 * k, b + k * stride + j);
    }
  }
  if (whole === cols) return;
  for (let k = 0; k < depth; k++) {
    for (let j = 0; j < 4; j++) {
      set(packed + whole * depth + 4 * k + j, whole + j < cols ? get(b + k * stride + whole + j) : 0);
    }
  }
}

function addFourRows(c: i32, cStride: i32, a: i32, aStride: i32, depth: i32, cols: i32, sign: number): void {
  const whole = cols & ~3;
  for (let j = 0; j < whole; j += 4) addTile(c + j, cStride, a, aStride, packed + j * depth, depth, sign);
  if (whole === cols) return;
  clear(edgeTile, 16);
  addTile(edgeTile, 4, a, aStride, packed + whole * depth, depth, sign);
  for (let i = 0; i < 4; i++) addMultiple(c + i * cStride + whole, edgeTile + 4 * i, cols - whole, 1);
}

/**
 * C += sign · A B, where A is `rows` x `depth` and B is `depth` x `cols`. A packed block of B stays in the second-level
 * cache, four rows of A in the first, and a tile of C in registers (Goto and van de Geijn 2008, Anatomy of
 * high-performance matrix multiplication).
 */
export function addRealProduct(
  c: i32,
  cStride: i32,
  a: i32,
  aStride: i32,
  b: i32,
  bStride: i32,
  rows: i32,
  depth: i32,
  cols: i32,
  sign: number,
): void {
  const whole = rows & ~3;
  for (let k = 0; k < depth; k += Block.Packed) {
    const height = least(Block.Packed, depth - k);
    for (let j = 0; j < cols; j += Block.Packed) {
      const width = least(Block.Packed, cols - j);
      const block = b + k * bStride + j;
      if (whole > 0) pack(block, bStride, height, width);
      for (let i = 0; i < whole; i += 4) {
        addFourRows(c + i * cStride + j, cStride, a + i * aStride + k, aStride, height, width, sign);
      }
      for (let i = whole; i < rows; i++) {
        addCombination(c + i * cStride + j, width, block, bStride, a + i * aStride + k, height, sign);
      }
    }
  }
}
