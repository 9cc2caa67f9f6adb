import type { Complex } from '@num/core';
import { Slot } from '../kernels/areas';
import { Coefficient } from '../kernels/circuit';
import type { Network } from '../network';
import { ROW_SIZE } from './layout';
import type { Boundary, Model } from './model';
import { writeBulk } from './nodes';
import { engine } from './workspace';

/** A tunnel barrier as one side sees it. Beyond it lies another vertex, or the reservoir of a contact. */
interface BarrierSide extends Boundary {
  contact: number;
  conductance: number;
}

/** The spinless equations for the Riccati parameters a and b. */
class CircuitModel implements Model {
  readonly functions = 2;
  readonly conjugation = -1;
  readonly hasSpin = false;
  readonly coefficientCount = Coefficient.Count;
  readonly boundaries: BarrierSide[] = [];
  readonly #engine = engine();

  constructor(private readonly network: Network) {
    for (const { vertices, conductance } of network.barriers) {
      for (const side of [0, 1]) {
        this.boundaries.push({ vertex: vertices[side], farVertex: vertices[1 - side], contact: -1, conductance });
      }
    }
    network.contacts.forEach(({ vertex, conductance }, contact) => {
      if (conductance < Infinity) this.boundaries.push({ vertex, farVertex: undefined, contact, conductance });
    });
  }

  kinks(): number[] {
    return [];
  }

  decayRate(wire: number): number {
    const { inelastic, spinFlip } = this.network.branches[wire];
    return inelastic + spinFlip;
  }

  writeCoefficients(numbers: Float64Array, at: number, wire: number, left: number, right: number): void {
    const { thouless, inelastic, spinFlip } = this.network.branches[wire];
    const area = 2 * (right - left) * (right - left);
    numbers[at + Coefficient.Energy] = area / thouless;
    numbers[at + Coefficient.Inelastic] = area * inelastic;
    numbers[at + Coefficient.SpinFlip] = area * spinFlip;
  }

  writeReservoirs(numbers: Float64Array, at: number, energy: Complex): void {
    const { contacts } = this.network;
    for (let k = 0; k < contacts.length; k++) writeBulk(numbers, at + ROW_SIZE * k, contacts[k].terminal, energy);
  }

  writeEquations(energy: Complex, linearize: boolean): void {
    const { kernels, heap } = this.#engine;
    kernels.writeTerms(energy.re, energy.im, linearize);
    for (let k = 0; k < this.boundaries.length; k++) {
      const { vertex, farVertex, contact, conductance } = this.boundaries[k];
      const vertices = heap.numbers[Slot.Vertices];
      const far =
        farVertex === undefined ? heap.numbers[Slot.Reservoirs] + ROW_SIZE * contact : vertices + ROW_SIZE * farVertex;
      kernels.writeBarrier(k, vertices + ROW_SIZE * vertex, far, conductance);
    }
  }

  measure(to: number, rows: number, count: number): void {
    this.#engine.kernels.measure(to, rows, count);
  }

  movesOutwards(numbers: Float64Array, row: number, change: number, rim: number, noise: number): boolean {
    for (let k = 0; k < ROW_SIZE; k += 2) {
      const re = numbers[row + k];
      const im = numbers[row + k + 1];
      const outwards = re * numbers[change + k] + im * numbers[change + k + 1];
      if (!(outwards > noise && re * re + im * im > rim * rim)) continue;
      if (2 * outwards * outwards > numbers[change + k] ** 2 + numbers[change + k + 1] ** 2) return true;
    }
    return false;
  }

  writeAnomalous(to: number, samples: number, count: number): void {
    this.#engine.kernels.writeAnomalous(to, samples, count);
  }
}

export function modelOf(network: Network): Model {
  return network.model ?? new CircuitModel(network);
}
