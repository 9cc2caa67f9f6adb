import type { Complex } from '@num/core';
import type { Terminal } from '../circuit/types';
import type { Network } from '../network';
import type { BlockSystem } from '../numerics/block-system';
import type { Field } from '../spectral/field';
import { bulkPair, vertexPair } from '../spectral/nodes';
import { type BarrierCoefficients, barrierCoefficients } from './barrier';
import type { CoefficientReader } from './local';

/** Below its gap a superconductor exchanges no quasiparticles, so it cannot impose fL. */
export function imposesFL(terminal: Terminal, energy: number): boolean {
  return terminal.type === 'normal' || energy >= terminal.gap;
}

/** A real 2 by 2 matrix, row by row, from (fL, fT) to (jL, kT). */
type Block = [number, number, number, number];

/** How the currents into a wire depend on the values on its own side of a barrier, and on those beyond. */
function barrierBlocks({ DL, DT, TT, jS }: BarrierCoefficients, leak: number): [own: Block, far: Block] {
  return [
    [DL + leak, jS / 2 - TT, TT - jS / 2, DT],
    [-DL - leak, jS / 2 + TT, jS / 2 - TT, -DT],
  ];
}

function addBlock(system: BlockSystem, row: number, column: number, block: Block, factor: number): void {
  const at = system.place(row, column);
  for (let k = 0; k < 4; k++) system.blocks[at + 2 * k] += factor * block[k];
}

/** The kinetic conditions at terminals and barriers, at one energy. */
export class KineticNodes {
  /** For each wire: whether any terminal that it reaches imposes fL. If none does, fL keeps its equilibrium value. */
  readonly isOpen: boolean[];
  /** The vertices that are clean contacts to a superconductor below its gap. */
  readonly blocked = new Set<number>();
  /** For each contact: the right-hand side of its vertex, as a function of the terminal's fL and fT. */
  readonly #drives: Block[] = [];
  /** The vertices at which fL is given. */
  readonly #grounded: number[] = [];

  constructor(
    private readonly network: Network,
    private readonly energy: Complex,
    private readonly field: Field,
  ) {
    const { contacts, islands, branches } = network;
    const open = new Set<number>();
    for (const { terminal, vertex, conductance } of contacts) {
      if (imposesFL(terminal, energy.re)) open.add(islands[vertex]);
      else if (conductance === Infinity) this.blocked.add(vertex);
    }
    this.isOpen = branches.map(({ from }) => open.has(islands[from]));
  }

  /** Completes a system that holds the wires. Approximate wires already keep fL from a blocked end. */
  apply(system: BlockSystem, reader: CoefficientReader, leak: number, isApproximate: boolean): void {
    const { network, field, energy } = this;
    for (const { vertices, conductance } of network.barriers) {
      const pairs = vertices.map((vertex) => vertexPair(network, field, vertex));
      for (const side of [0, 1]) {
        const [own, far] = barrierBlocks(barrierCoefficients(pairs[side], pairs[1 - side]), leak);
        addBlock(system, vertices[side], vertices[side], own, -conductance);
        addBlock(system, vertices[side], vertices[1 - side], far, -conductance);
      }
    }
    network.contacts.forEach(({ vertex, terminal, conductance }, k) => {
      const end = network.ends[vertex];
      const isImposed = imposesFL(terminal, energy.re);
      const isOpen = this.isOpen[end >> 1];
      if (conductance < Infinity) {
        const barrier = barrierCoefficients(vertexPair(network, field, vertex), bulkPair(terminal, energy));
        const blocked: [Block, Block] = [
          [0, 0, 0, barrier.DT],
          [0, isOpen ? barrier.jS : 0, 0, -barrier.DT],
        ];
        const [own, far] = isImposed ? barrierBlocks(barrier, leak) : blocked;
        addBlock(system, vertex, vertex, own, -conductance);
        this.#drives[k] = far.map((entry) => entry * conductance) as Block;
        return;
      }
      system.pin(vertex, 1);
      if (isImposed || !isOpen || isApproximate) {
        this.#ground(system, vertex);
        this.#drives[k] = [isImposed ? 1 : 0, 0, 0, 1];
      } else {
        // fL' = 0 means jL = jS fT.
        const inward = (end & 1 ? -1 : 1) * network.branches[end >> 1].weight;
        this.#drives[k] = [0, inward * reader.current(end >> 1, end & 1).im, 0, 1];
      }
    });
    network.ends.forEach((end, vertex) => {
      if (!this.isOpen[end >> 1]) this.#ground(system, vertex);
    });
  }

  /** After `apply`: the system times fL = 1. That drives nothing in a wire, so only contacts and pins have a share. */
  rowSums(vertices: number): Float64Array {
    const sums = new Float64Array(4 * vertices);
    this.network.contacts.forEach(({ vertex }, k) => {
      sums[4 * vertex] = this.#drives[k][0];
      sums[4 * vertex + 2] = this.#drives[k][2];
    });
    for (const vertex of this.#grounded) sums[4 * vertex] = 1;
    return sums;
  }

  #ground(system: BlockSystem, vertex: number): void {
    system.pin(vertex, 0);
    this.#grounded.push(vertex);
  }

  /** Writes the right-hand side for terminals with these values, fL and fT for each node. */
  drive(values: Float64Array, rhs: Float64Array): void {
    this.network.contacts.forEach(({ vertex, node }, k) => {
      const block = this.#drives[k];
      rhs[4 * vertex] = block[0] * values[2 * node] + block[1] * values[2 * node + 1];
      rhs[4 * vertex + 2] = block[2] * values[2 * node] + block[3] * values[2 * node + 1];
    });
  }
}
