import type { Network } from '../network';
import { Elimination } from '../numerics/elimination';
import { kineticEngine } from './engine';
import { BLOCK_SIZE, Element, VERTEX_SIZE } from './kernels/heap-map';

/** A real 2 by 2 matrix, row by row, from (fL, fT) to (jL, kT). */
export type Block = [number, number, number, number];

/** The vertices of a network, followed by the points at which its wires are cut into elements. */
interface Graph {
  size: number;
  /** For each element: its left vertex, its right vertex, and the block that joins them. */
  links: number[];
  elimination: Elimination;
  /** The elimination, as kernels/vertices.ts reads it. */
  plan: Float64Array;
}

/** Refinement goes back and forth between a few counts of elements, so this many graphs are kept. */
const KEPT_GRAPHS = 32;

function planOf({ order, later, targets }: Elimination): Float64Array {
  const plan: number[] = [];
  for (let step = 0, next = 0; step < order.length; step++) {
    const start = plan.length;
    const count = later[step].length / 2;
    plan.push(order[step], count, ...later[step]);
    for (const end = next + count * count; next < end; next++) plan.push(targets[next]);
    plan.push(plan.length + 1 - start);
  }
  return Float64Array.from(plan);
}

/** Wire w has `counts[w]` elements. */
function graphOf({ branches, barriers, ends }: Network, counts: number[]): Graph {
  const edges: number[] = [];
  let size = ends.length;
  branches.forEach(({ from, to }, wire) => {
    edges.push(from);
    for (let e = 1; e < counts[wire]; e++) edges.push(size, size++);
    edges.push(to);
  });
  const elimination = new Elimination(size, edges.concat(...barriers.map(({ vertices }) => vertices)));
  const links: number[] = [];
  for (let k = 0; k < edges.length; k += 2) {
    links.push(edges[k], edges[k + 1], elimination.block(edges[k], edges[k + 1]));
  }
  return { size, links, elimination, plan: planOf(elimination) };
}

/** The equations of the vertices, in the heap. kernels/vertices.ts gives their form. */
export class VertexSystem {
  readonly #engine = kineticEngine();
  readonly #graphs = new Map<string, Graph>();
  #graph!: Graph;
  // Where each part starts in the heap. Each ends where the next starts.
  #plan = 0;
  #blocks = 0;
  #factors = 0;
  #solutions = 0;

  constructor(private readonly network: Network) {}

  /** Starts afresh at `start` in the heap, with the equations of each wire's elements and room for some solutions. */
  assemble(elements: number[][], start: number, solutions: number): void {
    const counts = elements.map((list) => list.length);
    const key = counts.join();
    if (this.#graphs.size > KEPT_GRAPHS) this.#graphs.clear();
    this.#graph = this.#graphs.get(key) ?? graphOf(this.network, counts);
    this.#graphs.set(key, this.#graph);
    const { links, elimination, plan } = this.#graph;
    this.#plan = start;
    this.#blocks = start + plan.length;
    this.#factors = this.#blocks + BLOCK_SIZE * elimination.blockCount;
    this.#solutions = this.#factors + BLOCK_SIZE * elimination.blockCount;
    const numbers = this.#engine.heap.reserve(this.solution(solutions));
    numbers.set(plan, start);
    numbers.fill(0, this.#blocks, this.solution(solutions));
    for (let wire = 0, link = 0; wire < elements.length; wire++) {
      const list = elements[wire];
      for (let e = 0; e < list.length; e++) {
        numbers[list[e] + Element.Next] = e + 1 < list.length ? list[e + 1] : (elements[wire + 1]?.[0] ?? 0);
        numbers[list[e] + Element.LeftVertex] = links[link++];
        numbers[list[e] + Element.RightVertex] = links[link++];
        numbers[list[e] + Element.Block] = links[link++];
      }
    }
    this.#engine.kernels.assemble(this.#blocks, elements[0][0]);
  }

  /** Where a solution starts in the heap. */
  solution(index: number): number {
    return this.#solutions + index * VERTEX_SIZE * this.#graph.size;
  }

  /** Adds to the block that joins two vertices, or to the row sum if they are the same. */
  add(row: number, column: number, block: Block, factor: number): void {
    const { numbers } = this.#engine.heap;
    const at = this.#blocks + BLOCK_SIZE * this.#graph.elimination.block(row, column);
    for (let k = 0; k < BLOCK_SIZE; k++) numbers[at + (k >> 1) + 2 * (k & 1)] += factor * block[k];
  }

  /** Replaces one of a vertex's two equations by "this unknown equals its right-hand side". */
  pin(vertex: number, unknown: number): void {
    const { numbers } = this.#engine.heap;
    const { elimination } = this.#graph;
    const row = elimination.rows[vertex];
    for (let k = 1; k < row.length; k += 2) {
      const at = this.#blocks + BLOCK_SIZE * row[k] + unknown;
      numbers[at] = 0;
      numbers[at + 2] = 0;
    }
    const rowSum = this.#blocks + BLOCK_SIZE * elimination.block(vertex, vertex) + unknown;
    numbers[rowSum] = 1 - unknown;
    numbers[rowSum + 2] = unknown;
  }

  factor(): void {
    this.#engine.heap.numbers.copyWithin(this.#factors, this.#blocks, this.#factors);
    this.#engine.kernels.factor(this.#factors, this.#plan, this.#blocks);
  }

  /** Sets the right-hand side of one of a vertex's two equations. */
  setSide(index: number, vertex: number, equation: number, value: number): void {
    this.#engine.heap.numbers[this.solution(index) + VERTEX_SIZE * vertex + equation] = value;
  }

  /** Returns the largest fL or fT. */
  solve(index: number): number {
    return this.#engine.kernels.solve(this.solution(index), this.#blocks, this.#factors, this.#plan, this.#blocks);
  }
}
