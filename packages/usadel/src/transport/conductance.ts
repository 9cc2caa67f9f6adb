import { type ComplexVector, type NdArray, NumError, ndArray } from '@num/core';
import { checkSize } from '@num/core/checks';
import { aboveZero } from '../circuit/fields';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { biasesOf, checkRealEnergies, listEnergies, solvingOrder, spectralScales, windowOf } from '../energies';
import { type Approximation, checkApproximation } from '../kinetic/approximate';
import { referenceTemperature } from '../kinetic/distributions';
import type { KineticSolver } from '../kinetic/solver';
import { checkReach, type Network, networkOf } from '../network';
import { checkPosition, Job, type SolverOptions } from '../solver-options';
import type { Spectral } from '../spectral/result';
import { MAX_TABLE_ENTRIES, tabulate } from './energy-table';
import { kineticSolverFor, solveFlows, spanTo, spectralBreaks } from './flows';
import { largestConductance } from './noise';
import { type Probe, probesAt } from './probes';
import { type Terms, zeroTotals } from './sums';
import { innerTolerance, supercurrents } from './supercurrent';
import { checkTerminals, unitDrive } from './terminals';

export interface ConductanceOptions extends SolverOptions {
  /** At least 0, in any order. Default: as many as it takes to interpolate the matrix within the tolerance. */
  energies?: ArrayLike<number>;
  /** A result of `solveSpectral`. Its energies become the default, and are not solved again if only biases differ. */
  spectral?: Spectral<Float64Array | ComplexVector>;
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

/** The matrix at one energy, followed by jS at each probe. */
function rowSource(
  { circuit }: Network,
  job: Job,
  solver: KineticSolver,
  probes: Probe[],
  terminals: number[],
  keepsSupercurrent: boolean,
): Terms {
  const nodes = circuit.nodes.length;
  const indices = terminals.flatMap((node) => [2 * node, 2 * node + 1]);
  const drives = indices.map((index) => unitDrive(circuit, index));
  const size = 4 * probes.length * nodes;
  return (energy) => {
    const row = new Float64Array(size + probes.length);
    solver.moveTo(energy);
    const found = solveFlows(solver, drives, probes);
    probes.forEach(({ wire, position, conductance, length }, p) => {
      indices.forEach((index, d) => {
        const at = (4 * p + (index & 1)) * nodes + (index >> 1);
        for (const i of [0, 1]) row[at + 2 * i * nodes] = found[2 * (d * probes.length + p) + i] / conductance;
      });
      if (keepsSupercurrent) row[size + p] = solver.source.supercurrent(wire, position) / length;
    });
    job.tick();
    return row;
  };
}

/** An entry is measured against the largest current that its terminal drives, and jS against the largest of all. */
function rowScales(network: Network, probes: Probe[], tolerance: number, means: Float64Array): Float64Array {
  const nodes = network.circuit.nodes.length;
  const size = 4 * probes.length * nodes;
  const conductanceOf = (c: number): number => probes[c < size ? Math.floor(c / (4 * nodes)) : c - size].conductance;
  const groupOf = (c: number): number => (c < size ? c % nodes : nodes);
  const largest = new Float64Array(nodes + 1).fill((1e-12 / tolerance) * largestConductance(network));
  means.forEach((mean, c) => {
    for (const group of [groupOf(c), nodes]) largest[group] = Math.max(largest[group], mean * conductanceOf(c));
  });
  return means.map((_, c) => largest[groupOf(c)] / conductanceOf(c));
}

/** The rows at the energies that are given, or else at as many as interpolate them. */
function tabulateRows(
  network: Network,
  job: Job,
  options: ConductanceOptions,
  probes: Probe[],
  rowAt: Terms,
): { energies: Float64Array; rows: Float64Array[]; edges?: Float64Array } {
  const { energies: given = options.spectral?.energies as Float64Array | undefined } = options;
  if (given === undefined) {
    const { maxEnergy = 100 * Math.max(spectralScales(network)[1], windowOf(biasesOf(network.circuit), 1)) } = options;
    checkReach(network, 'maxEnergy', aboveZero('maxEnergy', maxEnergy));
    const points = spanTo(maxEnergy, spectralBreaks(network, maxEnergy));
    return tabulate(rowAt, points, job, (means) => rowScales(network, probes, job.tolerance, means));
  }
  if (options.maxEnergy !== undefined) {
    const rival = options.energies === undefined ? 'spectral' : 'energies';
    throw new NumError('invalid-input', `give ${rival} or maxEnergy, not both`);
  }
  const energies = checkRealEnergies(network, given);
  const size = 4 * probes.length * network.circuit.nodes.length;
  checkSize('the conductance matrix', energies.length * size, MAX_TABLE_ENTRIES);
  const rows = new Array<Float64Array>(energies.length);
  for (const i of solvingOrder(listEnergies(energies))) rows[i] = rowAt(energies[i]);
  return { energies, rows };
}

/** A matrix whose second axis is that of these probes. */
export function buildConductance(
  network: Network,
  job: Job,
  options: ConductanceOptions,
  probes: Probe[],
): ConductanceMatrix {
  const { circuit } = network;
  const { spectral } = options;
  const size = checkSize('the conductance matrix', 4 * probes.length * circuit.nodes.length, MAX_TABLE_ENTRIES / 128);
  const terminals = checkTerminals('terminals', circuit, options.terminals);
  const approximation = checkApproximation(network, options.approximate);
  const keepsSupercurrent = approximation?.supercurrent !== false;
  // Given spectra are on a fixed grid, where errors cannot be taken for structure, so they need be no tighter.
  const tolerance = spectral === undefined ? innerTolerance(job) : job.tolerance;
  const solver = kineticSolverFor({ network, tolerance, onMiss: job.miss, approximation }, spectral);
  const rowAt = rowSource(network, job, solver, probes, terminals, keepsSupercurrent);
  const { energies, rows, edges: panels } = tabulateRows(network, job, options, probes, rowAt);
  const matrix = ndArray([energies.length, probes.length, 2, 2, circuit.nodes.length]);
  const spectralSupercurrent = ndArray([energies.length, probes.length]);
  rows.forEach((row, i) => {
    matrix.data.set(row.subarray(0, size), i * size);
    spectralSupercurrent.data.set(row.subarray(size), i * probes.length);
  });
  const temperature = referenceTemperature(circuit);
  const { value: charge, error } = keepsSupercurrent
    ? supercurrents(network, job, temperature, probes, 'real-time')
    : zeroTotals(probes.length);
  return {
    ...matrix,
    circuit,
    position: probes[0].position,
    terminals,
    energies,
    ...(panels && { panels }),
    spectralSupercurrent,
    equilibrium: { temperature, charge, error },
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
  const job = new Job(options, ['energies', 'spectral', 'maxEnergy', 'position', 'terminals', 'approximate']);
  const { position = 0 } = options;
  return job.finish(buildConductance(network, job, options, probesAt(network, [checkPosition('position', position)])));
}
