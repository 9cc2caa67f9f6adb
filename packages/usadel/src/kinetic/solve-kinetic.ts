import { type ComplexVector, type NdArray, ndArray } from '@num/core';
import type { CircuitSpec } from '../circuit/types';
import { biasesOf, checkRealEnergies, listEnergies, solvingOrder } from '../energies';
import { networkOf } from '../network';
import { checkPositions, Job } from '../solver-options';
import { fieldSource } from '../spectral/reuse';
import { resultShape, type Spectral, type SpectralOptions } from '../spectral/solve-spectral';
import { Tracker } from '../spectral/tracker';
import { departures, referenceTemperature, thermalStep } from './distributions';
import type { CoefficientReader } from './local';
import type { KineticSolution } from './solution';
import { KineticSolver } from './solver';

/** As for `solveSpectral`, with real energies of at least 0. */
export interface KineticOptions extends SpectralOptions {
  spectral?: Spectral<Float64Array | ComplexVector>;
}

/** Arrays have the shape [energy, wire, position]. Derivatives are by the coordinate, and currents do not contain σ. */
export interface Kinetic {
  energies: Float64Array;
  positions: Float64Array;
  fL: NdArray;
  fT: NdArray;
  dfL: NdArray;
  dfT: NdArray;
  jL: NdArray;
  jT: NdArray;
}

function writeDeparture(result: Kinetic, solution: KineticSolution, first: number, perLength: number): void {
  const { positions, fL, fT, dfL, dfT, jL, jT } = result;
  for (let p = 0, k = first; p < positions.length; p++, k++) {
    const point = solution.read(positions[p]);
    fL.data[k] = point[0];
    fT.data[k] = point[1];
    dfL.data[k] = point[2] * perLength;
    dfT.data[k] = point[3] * perLength;
    jL.data[k] = point[4] * perLength;
    jT.data[k] = point[5] * perLength;
  }
}

function addEquilibrium(
  { positions, fL, jT }: Kinetic,
  reader: CoefficientReader,
  wire: number,
  first: number,
  step: number,
  perLength: number,
): void {
  for (let p = 0; p < positions.length; p++) {
    fL.data[first + p] += step;
    jT.data[first + p] += step * perLength * reader.current(wire, positions[p]).im;
  }
}

/**
 * The distribution functions and spectral currents on every wire. With `spectral`, the spectral equations are not solved
 * again when only biases have changed. O(energies × wires).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 2, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * solveKinetic(wire, { energies: [1], positions: [0.5] }).fT.data; // [0.4474]
 */
export function solveKinetic(circuit: CircuitSpec, options: KineticOptions = {}): Kinetic {
  const network = networkOf(circuit);
  const job = new Job(options, ['energies', 'positions', 'spectral']);
  const tracker = new Tracker(network, job.tolerance);
  const solver = new KineticSolver(tracker, fieldSource(tracker, options.spectral));
  const energies = checkRealEnergies(
    network,
    options.energies === undefined ? (options.spectral?.energies as Float64Array | undefined) : options.energies,
  );
  const positions = checkPositions(options.positions);
  const shape = resultShape(energies.length, network, positions.length);
  const [fL, fT, dfL, dfT, jL, jT] = Array.from({ length: 6 }, () => ndArray(shape));
  const result = { energies, positions, fL, fT, dfL, dfT, jL, jT };
  const biases = biasesOf(network.circuit);
  const reference = referenceTemperature(network.circuit);
  job.total = energies.length;
  for (const i of solvingOrder(listEnergies(energies))) {
    solver.moveTo(energies[i]);
    const drive = departures(energies[i], biases, reference);
    const solution = drive.some((value) => value !== 0) ? solver.solve([drive]) : undefined;
    network.circuit.wires.forEach(({ length }, wire) => {
      const first = (i * shape[1] + wire) * shape[2];
      if (solution) writeDeparture(result, solution.select(0, wire), first, 1 / length);
      addEquilibrium(result, solver.reader, wire, first, thermalStep(energies[i], reference), 1 / length);
    });
    job.tick();
  }
  return result;
}
