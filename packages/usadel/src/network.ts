import { type Complex, NumError } from '@num/core';
import { defineCircuit } from './circuit/define';
import { isTerminal } from './circuit/helpers';
import { gapFunction, kinksOf, peakOf } from './circuit/profile';
import type { Circuit, CircuitSpec, Terminal, Wire } from './circuit/types';
import type { Model } from './spectral/model';

/** The largest gap, rate or energy, in Thouless energies of a wire. Beyond it, positions cannot resolve the layers. */
export const MAX_THOULESS = 1e20;
/** A barrier inside the circuit with less than this fraction of a wire's resistance costs more in rounding than it adds. */
const NEGLIGIBLE_BARRIER = 1e-8;
/** A contact that conducts this much better than any wire is clean to within rounding. */
const CLEAN = 1e30;

/** A wire on positions in [0, 1], with its own Thouless energy as the unit. */
export interface Branch {
  /** The vertices at its ends. */
  from: number;
  to: number;
  thouless: number;
  /** Its conductance over the largest in the circuit. */
  weight: number;
  inelastic: number;
  spinFlip: number;
  phaseJump: number;
  /** Absent where the gap is 0 throughout. */
  gapAt: ((position: number) => Complex) | undefined;
  largestGap: number;
  /** The gap is smooth between these positions, which include 0 and 1. */
  kinks: number[];
}

/** A wire end at a terminal. Like a barrier's, `conductance` is in the unit of `weight`; Infinity is a clean contact. */
export interface Contact {
  vertex: number;
  node: number;
  terminal: Terminal;
  conductance: number;
}

export interface Barrier {
  vertices: [number, number];
  conductance: number;
}

/** A circuit as the solvers see it. Wire ends share a vertex at a clean junction, and have their own anywhere else. */
export interface Network {
  circuit: Circuit;
  branches: Branch[];
  contacts: Contact[];
  barriers: Barrier[];
  /** For each vertex, one wire end there: twice the wire's index, plus 1 for `to`. */
  ends: number[];
  /** For each vertex, a label shared by all that it reaches without passing a terminal. */
  islands: number[];
  /** The largest gap of any terminal or wire. */
  largestGap: number;
  /** The physics, if it is not that of a circuit. */
  model?: Model;
}

/** Positions from all the lists, ascending. Two profiles may name the same one with different rounding. */
export function mergeKinks(lists: readonly (readonly number[])[], least = 1e-12): number[] {
  return [...new Set(lists.flat())]
    .sort((p, q) => p - q)
    .filter((x, i, all) => x === 0 || x === 1 || Math.min(x - all[i - 1], 1 - x) > least);
}

/** The network with other physics, whose coefficients bend at the model's kinks. */
export function withModel(network: Network, model: Model): Network {
  const branches = network.branches.map((branch, wire) => ({
    ...branch,
    kinks: mergeKinks([branch.kinks, model.kinks(wire)]),
  }));
  return { ...network, branches, model };
}

function branchOf(wire: Wire, index: number, from: number, to: number, unit: number): Branch {
  const thouless = 1 / wire.length / wire.length;
  const largestGap = wire.type === 'superconductor' ? peakOf(wire.gap) / thouless : 0;
  const weight = wire.conductance / wire.length / unit;
  if (!(thouless > 1e-280 && thouless < 1e280 && weight > 1e-30)) {
    const limits = 'a length from 1e-140 to 1e140, and at most 1e30 times the resistance of any other';
    throw new NumError('limit', `wires[${index}] must have ${limits}`);
  }
  return {
    from,
    to,
    thouless,
    weight,
    inelastic: wire.inelastic / thouless,
    spinFlip: wire.spinFlip / thouless,
    phaseJump: wire.phaseJump,
    gapAt: largestGap > 0 ? gapFunction(wire, thouless) : undefined,
    largestGap,
    kinks: largestGap > 0 ? mergeKinks([kinksOf(wire.gap), kinksOf(wire.phase)]) : [0, 1],
  };
}

function islandsOf(count: number, links: number[][]): number[] {
  const parents = Array.from({ length: count }, (_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    for (; parents[vertex] !== vertex; vertex = parents[vertex]) parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (const [one, other] of links) parents[rootOf(one)] = rootOf(other);
  return parents.map((_, vertex) => rootOf(vertex));
}

/** Refuses an energy that is too large for some wire. */
export function checkReach({ branches }: Network, name: string, energy: number): void {
  const index = branches.findIndex(({ thouless }) => !(energy / thouless <= MAX_THOULESS));
  if (index < 0) return;
  const ratio = energy / branches[index].thouless;
  throw new NumError('limit', `${name} is ${ratio} Thouless energies of wires[${index}], but the limit is 1e20`);
}

/** Checks the circuit, and lays out its vertices. */
export function networkOf(spec: CircuitSpec): Network {
  const circuit = defineCircuit(spec);
  const { nodes, wires } = circuit;
  const unit = Math.max(...wires.map(({ conductance, length }) => conductance / length));
  const contacts: Contact[] = [];
  const barriers: Barrier[] = [];
  const ends: number[] = [];
  const firstVertices = new Map<number, number>();

  const vertexAt = (index: number, end: number): number => {
    const node = nodes[index];
    const first = firstVertices.get(index);
    const vertex = ends.length;
    if (node.type !== 'vacuum' && node.resistance * unit > 1e30) {
      throw new NumError('limit', `nodes[${index}].resistance must be at most 1e30 times that of any wire`);
    }
    if (isTerminal(node)) {
      const conductance = 1 / (node.resistance * unit);
      contacts.push({ vertex, node: index, terminal: node, conductance: conductance > CLEAN ? Infinity : conductance });
    } else if (node.type === 'junction' && first !== undefined) {
      const resistances = [end, ends[first]].map((at) => wires[at >> 1].length / wires[at >> 1].conductance);
      if (node.resistance < NEGLIGIBLE_BARRIER * Math.min(...resistances)) return first;
      barriers.push({ vertices: [first, vertex], conductance: 1 / (node.resistance * unit) });
    }
    firstVertices.set(index, vertex);
    ends.push(end);
    return vertex;
  };
  const branches = wires.map((wire, w) =>
    branchOf(wire, w, vertexAt(wire.from, 2 * w), vertexAt(wire.to, 2 * w + 1), unit),
  );

  const links = [...branches.map(({ from, to }) => [from, to]), ...barriers.map(({ vertices }) => vertices)];
  const largestGap = Math.max(
    ...nodes.map((node) => (node.type === 'superconductor' ? node.gap : 0)),
    ...branches.map((branch) => branch.largestGap * branch.thouless),
  );
  const network = { circuit, branches, contacts, barriers, ends, islands: islandsOf(ends.length, links), largestGap };
  checkReach(network, 'the largest gap', largestGap);
  checkReach(network, 'the largest rate', Math.max(...wires.map((wire) => Math.max(wire.inelastic, wire.spinFlip))));
  return network;
}
