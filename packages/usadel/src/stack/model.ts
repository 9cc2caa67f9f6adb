import type { Complex } from '@num/core';
import { kinksOf } from '../circuit/profile';
import { Slot } from '../kernels/areas';
import { checkReach, mergeKinks, type Network, networkOf, withModel } from '../network';
import { POINTS } from '../numerics/basis';
import type { Model } from '../spectral/model';
import { writeBulk } from '../spectral/nodes';
import { engine } from '../spectral/workspace';
import { commonAxis, exchangeFunction, exchangeSamples, isZero, projection } from './axis';
import { withoutSpin } from './circuit';
import { bothSides, spinKernels, spinMatrix } from './engine';
import { type Interface, interfacesOf } from './interfaces';
import { Given } from './kernels/interface';
import { Coefficient } from './kernels/layer';
import { growsBeyond } from './outwards';
import type { Stack, Vector } from './types';

/** The equations with spin, for the matrices g and w of kernels/green.ts. */
export class StackModel implements Model {
  /** As many as the numbers in half a row: the entries of g and w, or in a collinear stack those on their diagonals. */
  readonly functions: 4 | 8;
  readonly conjugation = 1;
  readonly hasSpin: boolean;
  readonly coefficientCount = Coefficient.Count;
  readonly boundaries: Interface[];
  /** The direction that counts as z in a collinear stack. */
  readonly axis: Vector | undefined;
  readonly largestExchange: number[];
  readonly #stack: Stack;
  readonly #network: Network;
  readonly #exchanges: ((position: number) => Vector)[];
  readonly #kernels = spinKernels();
  readonly #heap = engine().heap;
  readonly #bulk = new Float64Array(4);

  constructor(stack: Stack, network: Network) {
    this.#stack = stack;
    this.#network = network;
    this.axis = commonAxis(stack);
    this.functions = this.axis ? 4 : 8;
    this.hasSpin = !this.axis || !isZero(this.axis);
    this.#exchanges = stack.layers.map(exchangeFunction);
    this.largestExchange = stack.layers.map((layer) =>
      exchangeSamples(layer).reduce((most, h) => Math.max(most, Math.hypot(...h)), 0),
    );
    this.boundaries = interfacesOf(stack, network, (vector) => this.#inFrame(vector));
  }

  #inFrame(vector: Vector): Vector {
    return this.axis ? [0, 0, projection(vector, this.axis)] : vector;
  }

  kinks(layer: number): number[] {
    return mergeKinks(this.#stack.layers[layer].exchange.map(kinksOf));
  }

  /** The energy that stands for all of a layer's spin terms together. */
  spinEnergy(layer: number): number {
    const { spinOrbitScattering, spinOrbitField } = this.#stack.layers[layer];
    const squares = [spinOrbitField.along, ...spinOrbitField.across].map((field) => projection(field, field));
    return this.largestExchange[layer] + spinOrbitScattering + 2 * squares.reduce((sum, square) => sum + square);
  }

  decayRate(layer: number): number {
    const { inelastic, spinFlip, thouless } = this.#network.branches[layer];
    return inelastic + spinFlip + this.spinEnergy(layer) / thouless;
  }

  /** i a·σ of the field along a layer, in the unit where that has length 1. */
  gaugeAlong(layer: number): number[] {
    const { spinOrbitField, length } = this.#stack.layers[layer];
    return spinMatrix(this.#inFrame(spinOrbitField.along), length, true);
  }

  writeCoefficients(
    numbers: Float64Array,
    at: number,
    layer: number,
    left: number,
    right: number,
    points = POINTS,
  ): void {
    const { length, inelastic, spinFlip, spinOrbitScattering, depairing, spinOrbitField } = this.#stack.layers[layer];
    const width = length * (right - left);
    const area = width * width;
    const rates = [1, inelastic, spinFlip, spinOrbitScattering, depairing];
    for (let k = 0; k < rates.length; k++) numbers[at + Coefficient.Energy + k] = area * rates[k];
    const gauges = [spinOrbitField.along, ...spinOrbitField.across];
    const count = gauges.every(isZero) ? 0 : gauges.length;
    numbers[at + Coefficient.GaugeCount] = count;
    for (let k = 0; k < count; k++) this.#writeSpin(numbers, at + Coefficient.Gauges + 16 * k, gauges[k], width);
    for (let k = 0; k < points.length; k++) {
      this.#writeSpin(
        numbers,
        at + Coefficient.Exchange + 16 * k,
        this.#exchanges[layer](left + points[k] * (right - left)),
        area,
      );
    }
  }

  #writeSpin(numbers: Float64Array, at: number, vector: Vector, factor: number): void {
    numbers.set(bothSides(spinMatrix(this.#inFrame(vector), factor, true)), at);
  }

  /** A reservoir has γ = a Y and γ̃ = -b Y. */
  writeReservoirs(numbers: Float64Array, at: number, energy: Complex): void {
    const half = this.functions;
    const bulk = this.#bulk;
    const { contacts } = this.#network;
    for (let k = 0, row = at; k < contacts.length; k++, row += 2 * half) {
      writeBulk(bulk, 0, contacts[k].terminal, energy);
      numbers.fill(0, row, row + 2 * half);
      for (let part = 0; part < 4; part++) {
        numbers[row + part] = bulk[part & 1];
        numbers[row + half + part] = -bulk[2 + (part & 1)];
      }
    }
  }

  writeEquations(energy: Complex, linearize: boolean): void {
    const { numbers } = this.#heap;
    const row = 2 * this.functions;
    const work = numbers[Slot.Scratch];
    const vertices = numbers[Slot.Vertices];
    this.#kernels.writeTerms(energy.re, energy.im, linearize);
    for (let k = 0; k < this.boundaries.length; k++) {
      const { vertex, farVertex, contact, sides } = this.boundaries[k];
      const reservoir = contact < 0 ? -1 : numbers[Slot.Reservoirs] + row * contact;
      const far = farVertex === undefined ? reservoir : vertices + row * farVertex;
      for (let side = 0; side * this.functions < numbers[Slot.Unknowns]; side++) {
        numbers.set(sides[side][0], work + Given.UpperTransmission);
        numbers.set(sides[side][1], work + Given.LowerTransmission);
        numbers.set(sides[side][2], work + Given.UpperConstant);
        numbers.set(sides[side][3], work + Given.LowerConstant);
        this.#kernels.writeInterface(k, vertices + row * vertex, far, side, linearize);
      }
    }
  }

  measure(to: number, rows: number, count: number): void {
    this.#kernels.measure(this.#heap.numbers[Slot.Scratch], to, rows, count, this.functions);
  }

  movesOutwards(numbers: Float64Array, row: number, change: number, rim: number, noise: number): boolean {
    const half = this.functions;
    return [0, half].some((own) => growsBeyond(numbers, row + own, change + own, half, rim, noise));
  }

  writeAnomalous(to: number, samples: number, count: number): void {
    this.#kernels.writeAnomalous(this.#heap.numbers[Slot.Scratch], to, samples, count, this.functions);
  }
}

export interface StackNetwork extends Network {
  model: StackModel;
}

export function stackNetwork(stack: Stack): StackNetwork {
  // To the parts that know nothing of spin, depairing is one more way to break a singlet.
  const layers = stack.layers.map((layer) => ({ ...layer, spinFlip: layer.spinFlip + layer.depairing }));
  const network = networkOf(withoutSpin({ ...stack, layers }));
  const model = new StackModel(stack, network);
  for (const k of layers.keys())
    checkReach(network, `the exchange and spin-orbit terms of layers[${k}] together`, model.spinEnergy(k));
  return withModel(network, model) as StackNetwork;
}
