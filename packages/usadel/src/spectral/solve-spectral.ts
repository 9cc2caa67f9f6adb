import type { ComplexVector, ComplexVectorLike } from '@num/core';
import { complexNdArray, ndArray } from '@num/core';
import { checkSize } from '@num/core/checks';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { checkEnergies, listEnergies, solvingOrder } from '../energies';
import { type Network, networkOf } from '../network';
import { checkPositions, Job, type SolverOptions } from '../solver-options';
import type { Field } from './field';
import { ROW_SIZE } from './layout';
import type { Spectral } from './result';
import { fieldSource } from './reuse';
import { sampleField } from './sample';
import { Tracker } from './tracker';
import { engine } from './workspace';

/** The most entries in one array of a result, of which there are up to twelve. */
const MAX_ENTRIES = 2 ** 25;

export interface SpectralOptions<Energies = ArrayLike<number>> extends SolverOptions {
  /** In any order, on or above the real axis. Default: those of `spectral`, or 300 that span the circuit's scales. */
  energies?: Energies;
  /** From 0 to 1, in any order. Default: 101, evenly spaced. */
  positions?: ArrayLike<number>;
  /**
   * An earlier result. At the energies it has, its solutions are used as they are if the circuits differ only in biases
   * and its tolerance is as tight, and otherwise as first guesses.
   */
  spectral?: Spectral<Float64Array | ComplexVector>;
}

export function resultShape(energies: number, network: Network, positions: number): number[] {
  const shape = [energies, network.branches.length, positions];
  checkSize(`a result of shape [${shape.join(', ')}]`, shape[0] * shape[1] * shape[2], MAX_ENTRIES);
  return shape;
}

/** Writes the field of one energy into each of the result's arrays, from `first` on. */
function writeField(
  arrays: Float64Array[],
  first: number,
  field: Field,
  { wires }: Circuit,
  positions: Float64Array[],
): void {
  const { heap, kernels } = engine();
  const count = positions[0].length;
  const total = wires.length * count;
  const samples = sampleField(field, positions, arrays.length * total);
  const columns = samples + 2 * ROW_SIZE * total;
  for (let wire = 0, done = 0; wire < wires.length; wire++, done += count) {
    kernels.writeColumns(columns + done, total, samples + 2 * ROW_SIZE * done, count, 1 / wires[wire].length);
  }
  for (let k = 0, at = columns; k < arrays.length; k++, at += total) {
    arrays[k].set(heap.numbers.subarray(at, at + total), first);
  }
}

/**
 * The retarded Green function on every wire, as its Riccati parameters a and b, with the density of states. The mesh
 * adapts at each energy until a and b are within `tolerance`, whatever the positions. O(energies × wires).
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, { ...bank, phase: 1 }], wires: [{ from: 0, to: 1 }] };
 * solveSpectral(sns, { energies: [5], positions: [0.5] }).densityOfStates.data; // [1.543]
 */
export function solveSpectral(
  circuit: CircuitSpec,
  options: SpectralOptions<ComplexVectorLike> & { energies: ComplexVectorLike },
): Spectral<ComplexVector>;
export function solveSpectral(circuit: CircuitSpec, options?: SpectralOptions & { spectral?: Spectral }): Spectral;
export function solveSpectral(
  circuit: CircuitSpec,
  options?: SpectralOptions<ArrayLike<number> | ComplexVectorLike>,
): Spectral<Float64Array | ComplexVector>;
export function solveSpectral(
  circuit: CircuitSpec,
  options: SpectralOptions<ArrayLike<number> | ComplexVectorLike> = {},
): Spectral<Float64Array | ComplexVector> {
  const network = networkOf(circuit);
  const job = new Job(options, ['energies', 'positions', 'spectral']);
  const fieldAt = fieldSource(new Tracker(network, job.tolerance, 1, job.miss), options.spectral);
  const energies = checkEnergies(
    network,
    options.energies === undefined ? options.spectral?.energies : options.energies,
  );
  const positions = checkPositions(options.positions);
  const shape = resultShape(('re' in energies ? energies.re : energies).length, network, positions.length);
  const list = listEnergies(energies);
  const [a, b, da, db] = [0, 1, 2, 3].map(() => complexNdArray(shape));
  const solutions = new Array<Field>(list.length);
  const densityOfStates = ndArray(shape);
  const arrays = [a.re, a.im, b.re, b.im, da.re, da.im, db.re, db.im, densityOfStates.data];
  const everywhere = network.branches.map(() => positions);
  job.total = list.length;
  for (const i of solvingOrder(list)) {
    solutions[i] = fieldAt(list[i]);
    writeField(arrays, i * shape[1] * shape[2], solutions[i], network.circuit, everywhere);
    job.tick();
  }
  const { tolerance } = job;
  return job.finish({
    circuit: network.circuit,
    tolerance,
    energies,
    positions,
    a,
    b,
    da,
    db,
    densityOfStates,
    solutions,
  });
}
