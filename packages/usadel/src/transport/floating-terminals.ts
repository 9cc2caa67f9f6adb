import { type SystemSolution, solveSystem } from '@num/calculus';
import { isNoConvergence, NumError } from '@num/core';
import { checkLength, invalidArgument } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { changeCircuit } from '../circuit/helpers';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { type Bias, biasesOf, THERMAL_REACH, windowOf } from '../energies';
import { departures, referenceTemperature } from '../kinetic/distributions';
import { checkReach, type Network, networkOf } from '../network';
import { Job, type SolverOptions } from '../solver-options';
import type { ConductanceMatrix } from './conductance';
import { panelTable, tabulate } from './energy-table';
import { biasBreaks, kineticSolverFor, solvedFlows, spanTo, spectralBreaks } from './flows';
import { largestConductance } from './noise';
import { type Probe, probeAt, probesAt } from './probes';
import { positionOf, StoredConductance } from './stored-conductance';
import { integrateBetween, type Terms } from './sums';
import { cutoffOf, innerTolerance } from './supercurrent';
import { checkTerminals, driveAt, unitDrive } from './terminals';

export interface FloatOptions extends SolverOptions {
  /** A matrix of this circuit, or of one with other biases and temperatures. No equations are then solved. */
  conductance?: ConductanceMatrix;
}

/** The spectral charge current into the wires at each floating node, between the first and the last of `edges`. */
interface Inflows {
  edges: number[];
  at(energy: number, drive: Float64Array): Float64Array;
}

/** The rounding in an inflow for a drive of 1, over the largest conductance. */
const ROUNDING = 1e-13;

function checkFloating({ circuit, contacts, islands }: Network, list: ArrayLike<number>): number[] {
  checkLength('nodes', list);
  const floating = checkTerminals('nodes', circuit, list);
  const bad = floating.findIndex((node) => circuit.nodes[node].type !== 'normal');
  if (bad >= 0) throw invalidArgument(`nodes[${bad}]`, 'a normal terminal', floating[bad]);
  const loose = new Set(floating);
  for (let before = Infinity; loose.size < before; ) {
    before = loose.size;
    const held = new Set(contacts.filter(({ node }) => !loose.has(node)).map(({ vertex }) => islands[vertex]));
    for (const { node, vertex } of contacts) if (held.has(islands[vertex])) loose.delete(node);
  }
  if (loose.size === 0) return floating;
  const [node] = loose;
  throw new NumError('invalid-input', `node ${node} cannot float, as it is joined to no terminal of fixed potential`);
}

/** The wire ends at the floating nodes, each with the index of its node among those. */
function endsAt(network: Network, floating: number[]): (Probe & { index: number })[] {
  return network.contacts
    .filter(({ node }) => floating.includes(node))
    .map(({ vertex, node }) => ({
      ...probeAt(network, network.ends[vertex] >> 1, network.ends[vertex] & 1),
      index: floating.indexOf(node),
    }));
}

/** Solves for each thing that can depart from equilibrium, at as many energies up to `top` as interpolate the inflows. */
function solvedInflows(network: Network, job: Job, floating: number[], top: number): Inflows {
  const { circuit } = network;
  const indices = checkTerminals('', circuit).flatMap((node) =>
    circuit.nodes[node].type === 'normal' ? [2 * node, 2 * node + 1] : [2 * node],
  );
  const drives = indices.map((index) => unitDrive(circuit, index));
  const ends = endsAt(network, floating);
  const flows = solvedFlows(job, kineticSolverFor({ network, tolerance: innerTolerance(job), onMiss: job.miss }), ends);
  const rowAt: Terms = (energy) => {
    const found = flows(energy, drives);
    const row = new Float64Array(floating.length * drives.length);
    ends.forEach(({ index, position }, p) => {
      for (let d = 0; d < drives.length; d++) {
        row[index * drives.length + d] += (1 - 2 * position) * found[2 * (d * ends.length + p) + 1];
      }
    });
    return row;
  };
  const partOf = (row: Float64Array, k: number): Float64Array =>
    row.subarray(k * drives.length, (k + 1) * drives.length);
  const least = (ROUNDING * largestConductance(network)) / job.tolerance;
  const { edges, rows } = tabulate(rowAt, spanTo(top, spectralBreaks(network, top)), job, (means) =>
    means.map((_, c) => Math.max(largestMagnitude(partOf(means, Math.floor(c / drives.length))), least)),
  );
  const table = panelTable(edges, rows);
  const at = (energy: number, drive: Float64Array): Float64Array => {
    const row = table.at(energy);
    return Float64Array.from(floating, (_, k) =>
      partOf(row, k).reduce((sum, entry, d) => sum + entry * drive[indices[d]], 0),
    );
  };
  return { edges: Array.from(edges), at };
}

function storedInflows(network: Network, floating: number[], stored: StoredConductance, position: number): Inflows {
  const ends = endsAt(network, floating);
  for (const end of ends) {
    if (!network.branches[end.wire].gapAt || end.position === position) continue;
    const where = `where the superconducting wires[${end.wire}] meets node ${floating[end.index]}`;
    throw invalidArgument('conductance.position', `${end.position}, ${where}`, position);
  }
  const at = (energy: number, drive: Float64Array): Float64Array => {
    const flows = stored.flows(energy, [drive]);
    const inflows = new Float64Array(floating.length);
    for (const end of ends) inflows[end.index] += (1 - 2 * end.position) * flows[2 * end.wire + 1];
    return inflows;
  };
  return { edges: stored.edges, at };
}

/** The biases, with these potentials at the floating nodes. */
function withPotentials(
  biases: (Bias | undefined)[],
  floating: number[],
  potentials: ArrayLike<number>,
): (Bias | undefined)[] {
  return biases.map((bias, node) =>
    bias && floating.includes(node) ? { ...bias, potential: potentials[floating.indexOf(node)] } : bias,
  );
}

/** The potentials, for biases of the size `scale`. No supercurrent enters a normal terminal. */
function findPotentials(
  network: Network,
  job: Job,
  floating: number[],
  inflows: Inflows,
  top: number,
  scale: number,
): Float64Array {
  const { circuit } = network;
  const reference = referenceTemperature(circuit);
  const rounding = ROUNDING * largestConductance(network);
  const units = Float64Array.from(floating, (node, k) => {
    const conductance = inflows.at(Math.min(scale, top) / 2, driveAt(circuit, node, 0, 1))[k];
    return scale * (Math.abs(conductance) + rounding);
  });
  const aim = units.map(() => ROUNDING);
  const accuracy = { tolerance: 10 * ROUNDING, aim, limit: aim.map(() => job.tolerance), onMiss: job.miss };
  const currentsAt = (potentials: Float64Array): Float64Array => {
    job.checkSignal();
    const trial = withPotentials(biasesOf(circuit), floating, potentials);
    const terms: Terms = (energy) =>
      inflows.at(energy, departures(energy, trial, reference)).map((inflow, k) => inflow / units[k]);
    const steps = biasBreaks([...trial, { potential: 0, temperature: reference }]);
    return integrateBetween(terms, spanTo(top, [...inflows.edges, ...steps]), accuracy).value;
  };
  try {
    const options = { tolerance: job.tolerance / 100, scale, maxIterations: 200 };
    return solveSystem(currentsAt, new Float64Array(floating.length), options).x;
  } catch (cause) {
    job.checkSignal();
    if (!isNoConvergence<SystemSolution>(cause)) throw cause;
    const message = `no potentials were found at which no charge enters nodes ${floating.join(', ')}`;
    job.miss(`${message}; the current may not depend on them, as inside a gap`);
    return cause.estimate.x;
  }
}

/**
 * A copy of the circuit in which the given normal terminals have the potentials at which no charge enters them, within
 * `tolerance` of the largest bias or temperature. The equations are solved once, however long the search.
 *
 * @example
 * const nodes = [{ type: 'normal', potential: 1 }, { type: 'normal' }, { type: 'normal' }] as const;
 * const divider = { temperature: 1, nodes, wires: [{ from: 0, to: 1 }, { from: 1, to: 2, length: 2 }] };
 * floatTerminals(divider, [1]).nodes[1]; // { potential: 0.6667 }
 */
export function floatTerminals(circuit: CircuitSpec, nodes: ArrayLike<number>, options: FloatOptions = {}): Circuit {
  const network = networkOf(circuit);
  const job = new Job(options, ['conductance']);
  const floating = checkFloating(network, nodes);
  const { conductance } = options;
  const position = conductance === undefined ? 0 : positionOf(conductance);
  const stored = conductance && new StoredConductance(network, job, conductance, probesAt(network, [position]));
  let potentials: Float64Array = new Float64Array(floating.length);
  const biases = withPotentials(biasesOf(network.circuit), floating, potentials);
  const reference = referenceTemperature(network.circuit);
  if (floating.length > 0 && biases.some((bias) => bias && (bias.potential !== 0 || bias.temperature !== reference))) {
    const scale = windowOf(biases, 1);
    const warmest = Math.max(reference, ...biases.map((bias) => bias?.temperature ?? 0));
    // The search may try potentials somewhat beyond the biases.
    const top = Math.min(3 * scale + THERMAL_REACH * warmest, cutoffOf(network), stored?.top ?? Infinity);
    checkReach(network, 'the bias window', top);
    const inflows = stored
      ? storedInflows(network, floating, stored, position)
      : solvedInflows(network, job, floating, top);
    potentials = findPotentials(network, job, floating, inflows, top, scale);
    const floated = [...withPotentials(biases, floating, potentials), { potential: 0, temperature: reference }];
    const needed = Math.min(windowOf(floated), cutoffOf(network));
    stored?.checkCoversDrives((energy) => [departures(energy, floated.slice(0, -1), reference)], floated, needed);
  }
  const changes = floating.map((node, k) => [node, { potential: potentials[k] }]);
  return job.finish(changeCircuit(network.circuit, { nodes: Object.fromEntries(changes) }));
}
