import type { ComplexNdArray, ComplexVector, ComplexVectorLike, NdArray } from '@num/core';
import { complexNdArray, ndArray } from '@num/core';
import { checkSize } from '@num/core/checks';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { checkEnergies, listEnergies, solvingOrder } from '../energies';
import { checkPositions, Job, type SolverOptions } from '../job';
import { type Network, networkOf } from '../network';
import { densityFrom, type Field, FieldReader } from './field';
import { fieldSource } from './reuse';
import { Tracker } from './tracker';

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

/** Plain data. Arrays have the shape [energy, wire, position], and derivatives are by the coordinate, not the position. */
export interface Spectral<Energies = Float64Array> {
  circuit: Circuit;
  tolerance: number;
  energies: Energies;
  positions: Float64Array;
  a: ComplexNdArray;
  b: ComplexNdArray;
  da: ComplexNdArray;
  db: ComplexNdArray;
  densityOfStates: NdArray;
  /** The solution at each energy on its own mesh, for the option `spectral`. Its layout is private: do not store it. */
  solutions: readonly unknown[];
}

export function resultShape(energies: number, network: Network, positions: number): number[] {
  const shape = [energies, network.branches.length, positions];
  checkSize(`a result of shape [${shape.join(', ')}]`, shape[0] * shape[1] * shape[2], MAX_ENTRIES);
  return shape;
}

function writeWire(
  result: Spectral<unknown>,
  reader: FieldReader,
  wire: number,
  first: number,
  perLength: number,
): void {
  const { positions, a, b, da, db } = result;
  const density = result.densityOfStates.data;
  for (let p = 0, k = first; p < positions.length; p++, k++) {
    const u = reader.read(wire, positions[p]);
    a.re[k] = u[0];
    a.im[k] = u[1];
    b.re[k] = u[2];
    b.im[k] = u[3];
    da.re[k] = u[4] * perLength;
    da.im[k] = u[5] * perLength;
    db.re[k] = u[6] * perLength;
    db.im[k] = u[7] * perLength;
    density[k] = densityFrom(u[0] * u[2] - u[1] * u[3], u[0] * u[3] + u[1] * u[2]);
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
  const fieldAt = fieldSource(new Tracker(network, job.tolerance), options.spectral);
  const energies = checkEnergies(
    network,
    options.energies === undefined ? options.spectral?.energies : options.energies,
  );
  const positions = checkPositions(options.positions);
  const shape = resultShape(('re' in energies ? energies.re : energies).length, network, positions.length);
  const list = listEnergies(energies);
  const [a, b, da, db] = [0, 1, 2, 3].map(() => complexNdArray(shape));
  const solutions = new Array<Field>(list.length);
  const [{ tolerance }, densityOfStates] = [job, ndArray(shape)];
  const result = { circuit: network.circuit, tolerance, energies, positions, a, b, da, db, densityOfStates, solutions };
  const reader = new FieldReader();
  job.total = list.length;
  for (const i of solvingOrder(list)) {
    solutions[i] = fieldAt(list[i]);
    reader.use(solutions[i]);
    network.circuit.wires.forEach(({ length }, wire) => {
      writeWire(result, reader, wire, (i * shape[1] + wire) * shape[2], 1 / length);
    });
    job.tick();
  }
  return result;
}
