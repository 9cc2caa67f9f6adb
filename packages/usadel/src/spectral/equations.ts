import type { Complex } from '@num/core';
import { SAMPLES_PER_ELEMENT, Slot } from '../kernels/areas';
import type { Network } from '../network';
import { arrange, writeGaps } from './arrange';
import { modelOf } from './circuit-model';
import type { Field, Mesh } from './field';
import type { Model } from './model';
import { engine, Workspace } from './workspace';

/**
 * Newton steps for the spectral equations on a mesh. Each element's interior is eliminated, which leaves a sparse system
 * for the values at the ends of the elements. The factors are kept, because they serve many steps and energies.
 *
 * The values live in the shared heap from `load` on, so no other solver may run until they have been `read`.
 */
export class SpectralEquations {
  readonly model: Model;
  // These start as NaN, and not as a whole number, so that V8 need not change the shape of the object later.
  /** The largest |a| or |b|. */
  amplitude = NaN;
  /** The same, away from the ends of the wires. */
  innerAmplitude = NaN;
  /** The smallest |1 - ab|, or 1. The Green function's relative error is that of a and b over this. */
  clearance = NaN;
  #network: Network;
  #mesh: Mesh | undefined;
  #isReal = false;
  #hasGaps = false;
  #energy: Complex | undefined;
  #numbers: Float64Array;
  readonly #workspace = new Workspace();
  readonly #kernels = engine().kernels;

  constructor(network: Network) {
    this.model = modelOf(network);
    this.#network = network;
    this.#numbers = engine().heap.numbers;
  }

  /** Changes to a network that differs only in the gaps of its wires. The factors stay. */
  setGaps(network: Network): void {
    this.#network = network;
    this.#hasGaps = false;
  }

  /** How many numbers the factors and their mesh hold on to. */
  get keptSize(): number {
    return this.#workspace.kept;
  }

  dropFactors(): void {
    this.#mesh = undefined;
    this.#workspace.reset();
  }

  /** Starts from these values. Returns whether there may be factors from earlier steps. */
  load(energy: Complex, { mesh, values }: Field): boolean {
    const isReal = energy.re === 0;
    const isArranged = mesh === this.#mesh && isReal === this.#isReal;
    if (!isArranged) arrange(this.#workspace, this.#network, this.model, mesh, isReal);
    const numbers = this.#workspace.enter();
    if (!isArranged || !this.#hasGaps) writeGaps(numbers, this.#network, mesh);
    this.#numbers = numbers;
    this.#mesh = mesh;
    this.#isReal = isReal;
    this.#hasGaps = true;
    this.setEnergy(energy);
    numbers.set(values, numbers[Slot.Values]);
    this.#kernels.tieEnds();
    return isArranged;
  }

  /** An energy on the Matsubara axis must stay on it. */
  setEnergy(energy: Complex): void {
    this.#energy = energy;
    this.model.writeReservoirs(this.#numbers, this.#numbers[Slot.Reservoirs] | 0, energy);
  }

  read(values: Float64Array): void {
    const start = this.#numbers[Slot.Values];
    values.set(this.#numbers.subarray(start, start + values.length));
  }

  /** Finds the step, with a new Jacobian or the last one, and returns about its largest change in a function. */
  findStep(linearize: boolean): number {
    this.#kernels.interpolate();
    this.model.writeEquations(this.#energy as Complex, linearize);
    return this.#kernels.findStep(linearize);
  }

  takeStep(): void {
    this.#kernels.takeStep();
  }

  /** How far the solution moves if the terms of its equations are off by their own size. Overwrites the step. */
  sensitivity(): number {
    return this.#kernels.sensitivity();
  }

  /** Updates the amplitudes and the clearance, from the ends and the middle of each element. */
  measure(): void {
    const numbers = this.#numbers;
    this.#kernels.sampleElements(numbers[Slot.Samples]);
    this.model.measure(numbers[Slot.Sizes], numbers[Slot.Samples], SAMPLES_PER_ELEMENT * numbers[Slot.ElementCount]);
    this.#kernels.summarise();
    this.amplitude = numbers[Slot.Amplitude];
    this.innerAmplitude = numbers[Slot.InnerAmplitude];
    this.clearance = numbers[Slot.Clearance];
  }

  /**
   * After `measure`: whether every element meets the tolerance. That is relative to the element's own amplitude, down to
   * `depth` times the largest.
   */
  isResolved(tolerance: number, depth: number): boolean {
    return this.#kernels.estimateErrors(tolerance, depth) <= 1;
  }

  /** After `isResolved`: each element's estimated error over what is allowed. */
  get excess(): Float64Array {
    const start = this.#numbers[Slot.Excess];
    return this.#numbers.subarray(start, start + this.#numbers[Slot.ElementCount]);
  }

  /** Whether the step, beyond its `noise`, points outwards somewhere that the amplitude is above `rim`. It is taken. */
  movesOutwards(rim: number, noise: number): boolean {
    const numbers = this.#numbers;
    const row = 2 * this.model.functions;
    const length = SAMPLES_PER_ELEMENT * row * (numbers[Slot.ElementCount] | 0);
    const before = numbers[Slot.Samples] | 0;
    this.#kernels.sampleElements(before);
    this.#kernels.takeStep();
    this.#kernels.sampleElements(before + length);
    this.#kernels.addMultiple(before + length, before, length, -1);
    for (let at = before; at < before + length; at += row) {
      if (this.model.movesOutwards(numbers, at, at + length, rim, noise)) return true;
    }
    return false;
  }
}
