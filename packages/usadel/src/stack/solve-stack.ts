import {
  type ComplexNdArray,
  type ComplexVector,
  type ComplexVectorLike,
  complexNdArray,
  type NdArray,
  ndArray,
} from '@num/core';
import { checkSize } from '@num/core/checks';
import { checkEnergies, listEnergies, solvingOrder } from '../energies';
import { checkPositions, Job, type SolverOptions } from '../solver-options';
import type { Field } from '../spectral/field';
import { sampleField } from '../spectral/sample';
import { Tracker } from '../spectral/tracker';
import { engine } from '../spectral/workspace';
import { inLayers } from './circuit';
import { defineStack } from './define';
import { spinKernels } from './engine';
import { Work } from './kernels/green';
import { Column } from './kernels/observables';
import { type StackModel, stackNetwork } from './model';
import type { Stack, StackSpec } from './types';

/** The most energies times layers times positions. A result holds 44 numbers for each, so this is 3 GB. */
const MAX_SAMPLES = 2 ** 23;

export interface StackOptions<Energies = ArrayLike<number>> extends SolverOptions {
  /** In any order, of either sign, on or above the real axis. Default: 300 positive ones that span the stack's scales. */
  energies?: Energies;
  /** From 0 to 1, in any order. Default: 101, evenly spaced. */
  positions?: ArrayLike<number>;
}

/** Plain data. Every array's shape starts with [energy, layer, position]. */
export interface StackSpectra<Energies = Float64Array> {
  stack: Stack;
  energies: Energies;
  positions: Float64Array;
  /** 1 in a normal metal. */
  densityOfStates: NdArray;
  /** With a last axis of 3. The states with spin along ±n number (densityOfStates ± n·spinDensity) / 2. */
  spinDensity: NdArray;
  /** The pair amplitudes, from Nγ = (singlet + triplet·σ) iσ₂. */
  singlet: ComplexNdArray;
  /** With a last axis of 3. */
  triplet: ComplexNdArray;
  /** The Riccati parameter γ, with two last axes of 2. */
  g: ComplexNdArray;
  /** Its partner γ̃. */
  gt: ComplexNdArray;
  /** The plain derivative of γ along the stack, per unit of length. */
  dg: ComplexNdArray;
  /** That of γ̃. */
  dgt: ComplexNdArray;
}

/** Writes the field of one energy into each of the result's arrays, which are in the order of `Column`. */
function writeField(
  arrays: Float64Array[],
  shape: number[],
  index: number,
  field: Field,
  { layers }: Stack,
  model: StackModel,
  positions: Float64Array,
): void {
  const count = positions.length;
  const total = layers.length * count;
  const samples = sampleField(
    field,
    layers.map(() => positions),
    Column.Count * total + Work.Size + 4,
  );
  const columns = samples + 4 * model.functions * total;
  const work = columns + Column.Count * total;
  const { numbers } = engine().heap;
  numbers.set(model.axis ?? [], work + Work.Size);
  layers.forEach(({ length }, k) => {
    spinKernels().writeColumns(
      work,
      columns,
      total,
      samples,
      k * count,
      (k + 1) * count,
      model.functions,
      work + Work.Size,
      1 / length,
    );
  });
  let at = columns;
  for (const array of arrays) {
    const size = array.length / shape[0];
    array.set(numbers.subarray(at, at + size), index * size);
    at += size;
  }
}

/**
 * The retarded Green function with spin in every layer, with the densities of states and the pair amplitudes. The mesh adapts
 * at each energy until g and gt are within `tolerance`, whatever the positions. O(energies × layers).
 *
 * @example
 * const film = { temperature: 0, layers: [{ type: 'superconductor', gap: 1, exchange: [0, 0, 0.5] }] } as const;
 * solveStack(film, { energies: [0.75], positions: [0.5] }).densityOfStates.data; // [0.8333], as half the spins have a gap
 */
export function solveStack(
  stack: StackSpec,
  options: StackOptions<ComplexVectorLike> & { energies: ComplexVectorLike },
): StackSpectra<ComplexVector>;
export function solveStack(stack: StackSpec, options?: StackOptions): StackSpectra;
export function solveStack(
  stack: StackSpec,
  options?: StackOptions<ArrayLike<number> | ComplexVectorLike>,
): StackSpectra<Float64Array | ComplexVector>;
export function solveStack(
  spec: StackSpec,
  options: StackOptions<ArrayLike<number> | ComplexVectorLike> = {},
): StackSpectra<Float64Array | ComplexVector> {
  const stack = defineStack(spec);
  const job = new Job(options, ['energies', 'positions']);
  return inLayers(() => {
    const network = stackNetwork(stack);
    const largestGap = network.largestGap + Math.max(...network.model.largestExchange);
    const energies = checkEnergies({ ...network, largestGap }, options.energies);
    const list = listEnergies(energies);
    const positions = checkPositions(options.positions);
    const shape = [list.length, stack.layers.length, positions.length];
    checkSize(`a result of shape [${shape.join(', ')}]`, shape[0] * shape[1] * shape[2], MAX_SAMPLES);
    const [densityOfStates, spinDensity] = [ndArray(shape), ndArray([...shape, 3])];
    const [singlet, triplet] = [complexNdArray(shape), complexNdArray([...shape, 3])];
    const [g, gt, dg, dgt] = [0, 1, 2, 3].map(() => complexNdArray([...shape, 2, 2]));
    const arrays = [
      densityOfStates.data,
      spinDensity.data,
      ...[singlet, triplet, g, gt, dg, dgt].flatMap(({ re, im }) => [re, im]),
    ];
    const tracker = new Tracker(network, job.tolerance, 1, job.miss);
    job.total = list.length;
    for (const i of solvingOrder(list)) {
      writeField(arrays, shape, i, tracker.solve(list[i]), stack, network.model, positions);
      job.tick();
    }
    return job.finish({ stack, energies, positions, densityOfStates, spinDensity, singlet, triplet, g, gt, dg, dgt });
  });
}
