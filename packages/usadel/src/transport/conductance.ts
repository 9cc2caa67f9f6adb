import { type NdArray, NumError, ndArray } from '@num/core';
import { checkSize } from '@num/core/checks';
import { aboveZero } from '../circuit/fields';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { biasesOf, checkRealEnergies, listEnergies, solvingOrder, spectralScales, windowOf } from '../energies';
import { type Approximation, checkApproximation } from '../kinetic/approximate';
import { referenceTemperature } from '../kinetic/distributions';
import { checkReach, type Network, networkOf } from '../network';
import { checkPosition, Job, type SolverOptions } from '../solver-options';
import { MAX_TABLE_ENTRIES, tabulate } from './energy-table';
import { kineticSolverFor, largestConductance, probesAt, solvedFlows, spanTo, spectralBreaks } from './flows';
import { type Terms, zeroTotals } from './sums';
import { supercurrents } from './supercurrent';
import { checkTerminals, unitDrive } from './terminals';

export interface ConductanceOptions extends SolverOptions {
  /** At least 0, in any order. Default: as many as it takes to interpolate the matrix within the tolerance. */
  energies?: ArrayLike<number>;
  /** Where the default energies end. Default: 100 times the largest gap, Thouless energy or bias. */
  maxEnergy?: number;
  /** Where along each wire the currents are taken. Default: 0. */
  position?: number;
  /** The terminals whose columns are wanted. The others are left 0, and must stay in equilibrium. Default: all. */
  terminals?: ArrayLike<number>;
  /** Whether to solve the kinetic equations only to first order in jS and TT. For normal wires only. */
  approximate?: boolean | Approximation;
}

/**
 * Plain data. Entry [energy, wire, i, k, node] is the spectral current j_i in the wire when f_k = 1 at that node and all
 * other terminal values are 0, where 0 stands for L and 1 for T. It does not contain σ.
 */
export interface ConductanceMatrix extends NdArray {
  circuit: Circuit;
  position: number;
  /** The nodes whose columns were computed. */
  terminals: number[];
  energies: Float64Array;
  /** Only with the default energies: the edges of the stretches on which the matrix is a polynomial. */
  panels?: Float64Array;
  /** jS, of the shape [energy, wire]. */
  spectralSupercurrent: NdArray;
  /** The charge currents in equilibrium at one temperature, from which those at any other follow by jS. */
  equilibrium: { temperature: number; charge: Float64Array; error: Float64Array };
}

/** The matrix at one energy, followed by jS in each wire. */
function rowSource(
  network: Network,
  job: Job,
  position: number,
  terminals: number[],
  approximation?: Required<Approximation>,
): Terms {
  const { nodes, wires } = network.circuit;
  const solver = kineticSolverFor(network, job, approximation);
  const flows = solvedFlows(network, job, solver, probesAt(network, position));
  const indices = terminals.flatMap((node) => [2 * node, 2 * node + 1]);
  const drives = indices.map((index) => unitDrive(network.circuit, index));
  const size = 4 * wires.length * nodes.length;
  return (energy) => {
    const row = new Float64Array(size + wires.length);
    if (drives.length === 0) solver.moveTo(energy);
    const found = flows(energy, drives);
    wires.forEach(({ conductance, length }, wire) => {
      indices.forEach((index, d) => {
        const at = (4 * wire + (index & 1)) * nodes.length + (index >> 1);
        for (const i of [0, 1]) row[at + 2 * i * nodes.length] = found[2 * (d * wires.length + wire) + i] / conductance;
      });
      if (approximation?.supercurrent !== false) row[size + wire] = solver.reader.current(wire, position).im / length;
    });
    return row;
  };
}

/** An entry is judged against the largest current that its terminal drives, and jS against the largest of all. */
function rowScales(network: Network, tolerance: number, means: Float64Array): Float64Array {
  const { nodes, wires } = network.circuit;
  const size = 4 * wires.length * nodes.length;
  const wireOf = (c: number): number => (c < size ? Math.floor(c / (4 * nodes.length)) : c - size);
  const groupOf = (c: number): number => (c < size ? c % nodes.length : nodes.length);
  const largest = new Float64Array(nodes.length + 1).fill((1e-12 / tolerance) * largestConductance(network));
  means.forEach((mean, c) => {
    for (const group of [groupOf(c), nodes.length])
      largest[group] = Math.max(largest[group], mean * wires[wireOf(c)].conductance);
  });
  return means.map((_, c) => largest[groupOf(c)] / wires[wireOf(c)].conductance);
}

export function buildConductance(network: Network, job: Job, options: ConductanceOptions): ConductanceMatrix {
  const { circuit } = network;
  const { nodes, wires } = circuit;
  const position = checkPosition('position', options.position === undefined ? 0 : options.position);
  const size = checkSize('the conductance matrix', 4 * wires.length * nodes.length, MAX_TABLE_ENTRIES / 128);
  const terminals = checkTerminals('terminals', circuit, options.terminals);
  const approximation = checkApproximation(network, options.approximate);
  const rowAt = rowSource(network, job, position, terminals, approximation);
  let [energies, rows, panels]: [Float64Array, Float64Array[], Float64Array?] = [new Float64Array(0), []];
  if (options.energies === undefined) {
    const { maxEnergy = 100 * Math.max(spectralScales(network)[1], windowOf(biasesOf(circuit), 1)) } = options;
    checkReach(network, 'maxEnergy', aboveZero('maxEnergy', maxEnergy));
    const points = spanTo(maxEnergy, spectralBreaks(network, maxEnergy));
    const scalesOf = (means: Float64Array): Float64Array => rowScales(network, job.tolerance, means);
    ({ energies, rows, edges: panels } = tabulate(rowAt, points, job.tolerance, scalesOf));
  } else {
    if (options.maxEnergy !== undefined) throw new NumError('invalid-input', 'give energies or maxEnergy, not both');
    energies = checkRealEnergies(network, options.energies);
    checkSize('the conductance matrix', energies.length * size, MAX_TABLE_ENTRIES);
    rows = new Array(energies.length);
    for (const i of solvingOrder(listEnergies(energies))) rows[i] = rowAt(energies[i]);
  }
  const matrix = ndArray([energies.length, wires.length, 2, 2, nodes.length]);
  const spectralSupercurrent = ndArray([energies.length, wires.length]);
  rows.forEach((row, i) => {
    matrix.data.set(row.subarray(0, size), i * size);
    spectralSupercurrent.data.set(row.subarray(size), i * wires.length);
  });
  const temperature = referenceTemperature(circuit);
  const { value: charge, error } =
    approximation?.supercurrent === false
      ? zeroTotals(wires.length)
      : supercurrents(network, job, temperature, position, 'real-time');
  const equilibrium = { temperature, charge, error };
  return {
    ...matrix,
    circuit,
    position,
    terminals,
    energies,
    ...(panels && { panels }),
    spectralSupercurrent,
    equilibrium,
  };
}

/**
 * The spectral conductance matrix G. Handed to `currents` or `linearResponse`, it gives their results for any biases and
 * temperatures with no more equations to solve. O(energies × wires × nodes).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * const conductance = conductanceMatrix(wire);
 * currents(changeCircuit(wire, { nodes: { 1: { potential: 2.468 } } }), { conductance }).charge; // [1.234]
 */
export function conductanceMatrix(circuit: CircuitSpec, options: ConductanceOptions = {}): ConductanceMatrix {
  const network = networkOf(circuit);
  return buildConductance(
    network,
    new Job(options, ['energies', 'maxEnergy', 'position', 'terminals', 'approximate']),
    options,
  );
}
