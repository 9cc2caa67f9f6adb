import { type ComplexVector, type NdArray, NumError, ndArray } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import type { CircuitSpec } from '../circuit/types';
import { biasesOf, checkRealEnergies, listEnergies, solvingOrder } from '../energies';
import { type Network, networkOf } from '../network';
import { checkPositions, Job } from '../solver-options';
import type { Spectral } from '../spectral/result';
import { fieldSource } from '../spectral/reuse';
import { resultShape, type SpectralOptions } from '../spectral/solve-spectral';
import { Tracker } from '../spectral/tracker';
import { departures, referenceTemperature, thermalStep } from './distributions';
import { kineticEngine } from './engine';
import { Area, BATCH, Column, Output } from './kernels/heap-map';
import type { KineticSolution } from './solution';
import { KineticSolver } from './solver';
import { type CoefficientSource, columnAt, SolvedCoefficients } from './source';
import { type CoefficientTables, TabulatedCoefficients } from './tables';

/** As for `solveSpectral`, with real energies of at least 0. */
export interface KineticOptions extends SpectralOptions {
  spectral?: Spectral<Float64Array | ComplexVector>;
  /** Tables of your own, in place of the spectral equations. Their energies become the default. */
  coefficients?: CoefficientTables;
}

/** Arrays have the shape [energy, wire, position]. Derivatives are by the coordinate, and currents do not contain σ. */
export interface Kinetic {
  energies: Float64Array;
  positions: Float64Array;
  /** The part of the distribution that is odd in energy, f(-E) - f(E). It is tanh(E / 2T) in equilibrium. */
  fL: NdArray;
  /** The part that is even in energy, 1 - f(E) - f(-E), or the charge imbalance. It is 0 in equilibrium. */
  fT: NdArray;
  /** The derivative of `fL` along the wire, per unit of length. */
  dfL: NdArray;
  /** The derivative of `fT` along the wire, per unit of length. */
  dfT: NdArray;
  /** The spectral energy current, per unit of length: the energy current is σ ∫ E jL dE. */
  jL: NdArray;
  /** The spectral charge current, per unit of length: the charge current is σ ∫ jT dE. */
  jT: NdArray;
}

/** Fills the arrays of a result, one wire at one energy after another. */
class ResultWriter {
  readonly #engine = kineticEngine();
  readonly #batches: Float64Array[] = [];

  /** `arrays` follow `Output`. */
  constructor(
    private readonly arrays: Float64Array[],
    private readonly positions: Float64Array,
    private readonly source: CoefficientSource,
  ) {
    for (let p = 0; p < positions.length; p += BATCH) this.#batches.push(positions.subarray(p, p + BATCH));
  }

  /** Writes a solution that has been selected, plus a uniform fL. */
  writeSolution(solution: KineticSolution, first: number, fL: number, perLength: number): void {
    const { heap, kernels } = this.#engine;
    const { numbers } = heap;
    for (let b = 0; b < this.#batches.length; b++) {
      const count = this.#batches[b].length;
      numbers.set(this.#batches[b], Area.Positions);
      solution.sample(count, perLength);
      kernels.addEquilibrium(count, fL, perLength);
      for (let k = 0, at: number = Area.Outputs; k < Output.Count; k++, at += BATCH) {
        this.arrays[k].set(numbers.subarray(at, at + count), first + b * BATCH);
      }
    }
  }

  /** Writes a uniform fL alone, and the supercurrent that it carries. */
  writeEquilibrium(wire: number, first: number, fL: number, perLength: number): void {
    const { arrays, source } = this;
    const { numbers } = this.#engine.heap;
    const end = first + this.positions.length;
    arrays[Output.fL].fill(fL, first, end);
    if (!source.hasSource(wire)) {
      arrays[Output.jT].fill(fL * perLength * source.supercurrent(wire, 0) + 0, first, end);
      return;
    }
    this.#batches.forEach((batch, b) => {
      numbers.set(batch, Area.Positions);
      source.sample(wire, batch.length);
      for (let p = 0; p < batch.length; p++) {
        arrays[Output.jT][first + b * BATCH + p] += fL * perLength * numbers[columnAt(Column.ijE) + p];
      }
    });
  }
}

function sourceFor(network: Network, job: Job, options: KineticOptions): [CoefficientSource, energies: Float64Array] {
  const { spectral, coefficients } = options;
  if (coefficients === undefined) {
    const tracker = new Tracker(network, job.tolerance, 1, job.miss);
    const source = new SolvedCoefficients(tracker, fieldSource(tracker, spectral));
    const { energies = spectral?.energies as Float64Array | undefined } = options;
    return [source, checkRealEnergies(network, energies)];
  }
  if (spectral !== undefined) throw new NumError('invalid-input', 'give spectral or coefficients, not both');
  const tables = new TabulatedCoefficients(network, coefficients);
  const energies = options.energies === undefined ? tables.energies : checkRealEnergies(network, options.energies);
  tables.checkCovers(energies);
  return [tables, energies];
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
  const job = new Job(options, ['energies', 'positions', 'spectral', 'coefficients']);
  const [source, energies] = sourceFor(network, job, options);
  const solver = new KineticSolver(source, { network, tolerance: job.tolerance, onMiss: job.miss });
  const positions = checkPositions(options.positions);
  const shape = resultShape(energies.length, network, positions.length);
  const arrays = Array.from({ length: Output.Count }, () => ndArray(shape));
  const writer = new ResultWriter(
    arrays.map(({ data }) => data),
    positions,
    source,
  );
  const { wires } = network.circuit;
  const biases = biasesOf(network.circuit);
  const reference = referenceTemperature(network.circuit);
  job.total = energies.length;
  for (const i of solvingOrder(listEnergies(energies))) {
    solver.moveTo(energies[i]);
    const drive = departures(energies[i], biases, reference);
    const equilibrium = thermalStep(energies[i], reference);
    // Only the departure from equilibrium is solved for, unless tables leave it open whether that is a solution.
    const unknownFL = source.spectrum ? 0 : equilibrium;
    for (let k = 0; k < drive.length; k += 2) drive[k] += unknownFL;
    const solution = largestMagnitude(drive) > 0 ? solver.solve([drive], unknownFL) : undefined;
    for (let wire = 0; wire < wires.length; wire++) {
      const first = (i * wires.length + wire) * positions.length;
      const perLength = 1 / wires[wire].length;
      if (solution) writer.writeSolution(solution.select(0, wire), first, equilibrium - unknownFL, perLength);
      else writer.writeEquilibrium(wire, first, equilibrium - unknownFL, perLength);
    }
    job.tick();
  }
  const [fL, fT, dfL, dfT, jL, jT] = arrays;
  return job.finish({ energies, positions, fL, fT, dfL, dfT, jL, jT });
}
