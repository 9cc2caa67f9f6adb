import type { i32 } from './integer';

export enum Block {
  /** The rows and columns of B that are packed at a time: half a megabyte, for the second-level cache. */
  Packed = 256,
  /** The columns that elimination takes at a time. */
  Panel = 8,
  /** The largest triangle that is solved row by row. */
  Triangle = 16,
  /** The reflectors that are applied, and the updates of rank one that are made, in one matrix product. */
  Reflectors = 32,
}

export function least(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

/** About half of n, in whole panels, so that the tiles of the products stay whole. */
export function splitPoint(n: i32): i32 {
  return ((n >> 1) + Block.Panel - 1) & -Block.Panel;
}
