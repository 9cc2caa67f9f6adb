import type { Terminal } from '../circuit/types';
import type { Contact, Network } from '../network';
import { vertexPair } from '../spectral/nodes';
import { type BarrierCoefficients, barrierCoefficients, contactCoefficients } from './barrier';
import type { CoefficientSource } from './source';
import type { Block, VertexSystem } from './system';

type Spectrum = NonNullable<CoefficientSource['spectrum']>;

const NOTHING: Block = [0, 0, 0, 0];
const BOTH: Block = [1, 0, 0, 1];

/** Below its gap a superconductor exchanges no quasiparticles, so it cannot impose fL. */
export function imposesFL(terminal: Terminal, energy: number): boolean {
  return terminal.type === 'normal' || (energy >= terminal.gap && !terminal.chargeImbalance);
}

/** A terminal with charge imbalance passes no quasiparticles from its gap on either: jL = kT = 0. */
function isClosed(terminal: Terminal, energy: number): boolean {
  return terminal.type === 'superconductor' && terminal.chargeImbalance === true && energy >= terminal.gap;
}

/** The islands on which some terminal imposes fL. On any other, fL keeps its equilibrium value. */
export function openIslands({ contacts, islands }: Network, energy: number): Set<number> {
  const open = new Set<number>();
  for (const { terminal, vertex } of contacts) if (imposesFL(terminal, energy)) open.add(islands[vertex]);
  return open;
}

/** How the currents into a wire depend on the values on its own side of a barrier, and on those beyond. */
function barrierBlocks({ DL, DT, TT, jS }: BarrierCoefficients, leak: number): [own: Block, far: Block] {
  return [
    [DL + leak, jS / 2 - TT, TT - jS / 2, DT],
    [-DL - leak, jS / 2 + TT, jS / 2 - TT, -DT],
  ];
}

/** The kinetic conditions at terminals and barriers, at one energy. */
export class KineticNodes {
  readonly #open: Set<number>;
  /** For each contact: the right-hand side of its vertex, as a function of the terminal's fL and fT. */
  #drives: Block[] = [];

  /** `leak` is added to DL. Approximate wires already keep fL from a superconductor below its gap. */
  constructor(
    private readonly network: Network,
    private readonly source: CoefficientSource,
    private readonly energy: number,
    private readonly leak: number,
    private readonly isApproximate: boolean,
  ) {
    this.#open = openIslands(network, energy);
  }

  /** Whether any terminal that the vertex reaches imposes fL. */
  isOpen(vertex: number): boolean {
    return this.#open.has(this.network.islands[vertex]);
  }

  /** Whether the vertex is a clean contact to a superconductor below its gap. */
  isBlocked(vertex: number): boolean {
    const { energy } = this;
    const contact = this.network.contacts.find((candidate) => candidate.vertex === vertex);
    return contact?.conductance === Infinity && contact.terminal.type !== 'normal' && energy < contact.terminal.gap;
  }

  /** Completes a system that holds the wires. */
  apply(system: VertexSystem): void {
    const { contacts, ends } = this.network;
    const { spectrum } = this.source;
    if (spectrum) this.#addBarriers(system, spectrum);
    else this.#addSupercurrents(system);
    this.#drives = contacts.map((contact) => {
      if (isClosed(contact.terminal, this.energy)) return NOTHING;
      const hasBarrier = spectrum && contact.conductance < Infinity;
      return hasBarrier ? this.#addTunnelContact(system, contact, spectrum) : this.#addCleanContact(system, contact);
    });
    for (let vertex = 0; vertex < ends.length; vertex++) if (!this.isOpen(vertex)) system.pin(vertex, 0);
  }

  /** Writes a right-hand side, for terminals with these fL and fT. `closedFL` holds where none of them imposes fL. */
  drive(system: VertexSystem, index: number, values: Float64Array, closedFL: number): void {
    const { contacts, ends } = this.network;
    for (let k = 0; k < contacts.length; k++) {
      const { vertex, node } = contacts[k];
      const block = this.#drives[k];
      system.setSide(index, vertex, 0, block[0] * values[2 * node] + block[1] * values[2 * node + 1]);
      system.setSide(index, vertex, 1, block[2] * values[2 * node] + block[3] * values[2 * node + 1]);
    }
    for (let vertex = 0; vertex < ends.length; vertex++) {
      if (!this.isOpen(vertex)) system.setSide(index, vertex, 0, closedFL);
    }
  }

  #addBarriers(system: VertexSystem, { field }: Spectrum): void {
    for (const { vertices, conductance } of this.network.barriers) {
      const pairs = vertices.map((vertex) => vertexPair(this.network, field, vertex));
      for (const side of [0, 1]) {
        const barrier = barrierCoefficients(pairs[side], pairs[1 - side]);
        system.add(vertices[side], vertices[side], [0, barrier.jS, 0, 0], -conductance);
        system.add(vertices[side], vertices[1 - side], barrierBlocks(barrier, this.leak)[1], -conductance);
      }
    }
  }

  /** It is jT that is conserved. That is the same as kT only if jS is conserved too, which tables need not do. */
  #addSupercurrents(system: VertexSystem): void {
    const { branches, contacts } = this.network;
    const atTerminals = new Set(contacts.map(({ vertex }) => vertex));
    branches.forEach(({ from, to, weight }, wire) => {
      [from, to].forEach((vertex, end) => {
        if (atTerminals.has(vertex)) return;
        system.add(vertex, vertex, [0, 0, this.source.supercurrent(wire, end), 0], (1 - 2 * end) * weight);
      });
    });
  }

  #addTunnelContact(system: VertexSystem, { vertex, terminal, conductance }: Contact, spectrum: Spectrum): Block {
    const barrier = contactCoefficients(vertexPair(this.network, spectrum.field, vertex), terminal, spectrum.energy);
    const belowGap: [Block, Block] = [
      [0, 0, 0, barrier.DT],
      [0, barrier.jS, 0, -barrier.DT],
    ];
    const [own, far] = imposesFL(terminal, this.energy) ? barrierBlocks(barrier, this.leak) : belowGap;
    system.add(vertex, vertex, own, -conductance);
    return far.map((entry) => entry * conductance) as Block;
  }

  #addCleanContact(system: VertexSystem, { vertex, terminal }: Contact): Block {
    const isImposed = imposesFL(terminal, this.energy);
    system.pin(vertex, 1);
    if (isImposed || this.isApproximate) {
      system.pin(vertex, 0);
      return isImposed ? BOTH : [0, 0, 0, 1];
    }
    // fL' = 0 means jL = jS fT.
    const end = this.network.ends[vertex];
    const inward = (end & 1 ? -1 : 1) * this.network.branches[end >> 1].weight;
    return [0, inward * this.source.supercurrent(end >> 1, end & 1), 0, 1];
  }
}
