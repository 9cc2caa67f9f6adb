import type { Network } from '../network';
import { BlockSystem } from './block-system';

/** The vertices of a network, followed by the points at which its wires are cut into elements. */
export interface Graph {
  size: number;
  firsts: readonly number[];
  /** The left and the right vertex of each element in turn. */
  vertices: number[];
  system: BlockSystem;
}

/** Wire w has the elements from `firsts[w]` up to `firsts[w + 1]`. */
export function graphOf({ branches, barriers, ends }: Network, firsts: readonly number[]): Graph {
  const vertices: number[] = [];
  let size = ends.length;
  branches.forEach(({ from, to }, w) => {
    vertices.push(from);
    for (let e = firsts[w] + 1; e < firsts[w + 1]; e++) vertices.push(size, size++);
    vertices.push(to);
  });
  return {
    size,
    firsts,
    vertices,
    system: new BlockSystem(size, vertices.concat(...barriers.map((link) => link.vertices))),
  };
}
