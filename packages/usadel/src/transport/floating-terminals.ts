import { solveSystem } from '@num/calculus';
import { isNoConvergence, NumError } from '@num/core';
import { checkLength, invalidArgument } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { changeCircuit } from '../circuit/helpers';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { type Bias, biasesOf, THERMAL_REACH, windowOf } from '../energies';
import { departures, referenceTemperature } from '../kinetic/distributions';
import { checkReach, type Network, networkOf } from '../network';
import { Job, type SolverOptions } from '../solver-options';
import { panelTable, tabulate } from './energy-table';
import { biasBreaks, kineticSolverFor, largestConductance, solvedFlows, spanTo, spectralBreaks } from './flows';
import { integrateBetween, type Terms } from './sums';
import { cutoffOf } from './supercurrent';
import { checkTerminals, unitDrive } from './terminals';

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

/** For each floating node in turn: the spectral charge current at it for each of the unit drives. */
function inflowSource(network: Network, job: Job, floating: number[], drives: Float64Array[]): Terms {
  const contacts = network.contacts.filter(({ node }) => floating.includes(node));
  const probes = contacts.map(({ vertex }) => ({
    wire: network.ends[vertex] >> 1,
    position: network.ends[vertex] & 1,
  }));
  const flows = solvedFlows(network, job, kineticSolverFor(network, job), probes);
  return (energy) => {
    const found = flows(energy, drives);
    const row = new Float64Array(floating.length * drives.length);
    contacts.forEach(({ node }, p) => {
      const [first, sign] = [floating.indexOf(node) * drives.length, 1 - 2 * probes[p].position];
      for (let d = 0; d < drives.length; d++) row[first + d] += sign * found[2 * (d * probes.length + p) + 1];
    });
    return row;
  };
}

/** The potentials, for a circuit whose biases are of the size `scale`. No supercurrent enters a normal terminal. */
function findPotentials(
  network: Network,
  job: Job,
  floating: number[],
  biases: (Bias | undefined)[],
  scale: number,
): number[] {
  const reference = referenceTemperature(network.circuit);
  const warmest = Math.max(reference, ...biases.map((bias) => bias?.temperature ?? 0));
  const top = Math.min(3 * scale + THERMAL_REACH * warmest, cutoffOf(network));
  checkReach(network, 'the bias window', top);
  const { circuit } = network;
  // Only what can depart from equilibrium is needed, which leaves out fT in a superconductor.
  const indices = checkTerminals('', circuit).flatMap((node) =>
    circuit.nodes[node].type === 'normal' ? [2 * node, 2 * node + 1] : [2 * node],
  );
  const drives = indices.map((index) => unitDrive(circuit, index));
  const rowOf = (row: Float64Array, k: number): Float64Array =>
    row.subarray(k * indices.length, (k + 1) * indices.length);
  const rounding = 1e-13 * largestConductance(network);
  const { edges, rows } = tabulate(
    inflowSource(network, job, floating, drives),
    spanTo(top, spectralBreaks(network, top)),
    job.tolerance,
    (means) =>
      means.map((_, c) =>
        Math.max(largestMagnitude(rowOf(means, Math.floor(c / indices.length))), rounding / job.tolerance),
      ),
  );
  const table = panelTable(edges, rows);
  const units = Float64Array.from(
    floating,
    (_, k) => scale * (largestMagnitude(rowOf(table.at(scale / 2), k)) + rounding),
  );

  // The unknowns stay near 4, so that their relative error is one relative to `scale`.
  const potentialsOf = (x: Float64Array): number[] => Array.from(x, (entry) => (entry - 4) * scale);
  const inflows = (x: Float64Array): Float64Array => {
    job.checkSignal();
    const trial = [...biases];
    for (const [k, potential] of potentialsOf(x).entries())
      trial[floating[k]] = { ...(biases[floating[k]] as Bias), potential };
    const terms: Terms = (energy) => {
      const [row, drive] = [table.at(energy), departures(energy, trial, reference)];
      return units.map((unit, k) => rowOf(row, k).reduce((sum, entry, d) => sum + entry * drive[indices[d]], 0) / unit);
    };
    const accuracy = { tolerance: 1e-12, aim: units.map(() => 1e-13), limit: units.map(() => job.tolerance) };
    const steps = biasBreaks([...trial, { potential: 0, temperature: reference }]);
    return integrateBetween(terms, spanTo(top, [...edges, ...steps]), accuracy).value;
  };
  const guess = floating.map(() => 4);
  try {
    return potentialsOf(solveSystem(inflows, guess, { tolerance: job.tolerance / 100, maxIterations: 200 }).x);
  } catch (cause) {
    if (!isNoConvergence(cause)) throw cause;
    const message = `no potentials were found at which no charge enters nodes ${floating.join(', ')}`;
    throw new NumError('no-convergence', `${message}; the current may not depend on them, as inside a gap`, { cause });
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
export function floatTerminals(circuit: CircuitSpec, nodes: ArrayLike<number>, options: SolverOptions = {}): Circuit {
  const network = networkOf(circuit);
  const job = new Job(options, []);
  const floating = checkFloating(network, nodes);
  const biases = biasesOf(network.circuit).map((bias, node) =>
    bias && floating.includes(node) ? { ...bias, potential: 0 } : bias,
  );
  const reference = referenceTemperature(network.circuit);
  const isDriven =
    floating.length > 0 && biases.some((bias) => bias && (bias.potential !== 0 || bias.temperature !== reference));
  const potentials = isDriven
    ? findPotentials(network, job, floating, biases, windowOf(biases, 1))
    : floating.map(() => 0);
  const changes = floating.map((node, k) => [node, { potential: potentials[k] }]);
  return changeCircuit(network.circuit, { nodes: Object.fromEntries(changes) });
}
