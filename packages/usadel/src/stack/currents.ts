import type { Complex, Matrix } from '@num/core';
import { checkPosition, Job, type SolverOptions } from '../solver-options';
import type { Field } from '../spectral/field';
import { sampleField } from '../spectral/sample';
import { engine } from '../spectral/workspace';
import { probeAt } from '../transport/probes';
import { zeroTotals } from '../transport/sums';
import { type CurrentReader, sumCurrents } from '../transport/supercurrent';
import { inLayers } from './circuit';
import { defineStack } from './define';
import { spinKernels } from './engine';
import { Work } from './kernels/green';
import { type StackNetwork, stackNetwork } from './model';
import type { StackSpec } from './types';

export interface StackCurrentOptions extends SolverOptions {
  /** Where in each layer, from 0 to 1. Default: 0. */
  position?: number;
}

export interface StackCurrents {
  /** The supercurrent in each layer. */
  charge: Float64Array;
  /** A row [x, y, z] for each layer: the charge current of the spins along an axis, less that of the spins against it. */
  spin: Matrix;
  /** The estimated errors of both. */
  error: { charge: Float64Array; spin: Matrix };
}

/** Reads four currents in each layer: those of charge, and of spin in the user's axes. */
function readerAt({ model, circuit }: StackNetwork, position: number): CurrentReader {
  const half = model.functions;
  const { wires } = circuit;
  const positions = wires.map(() => Float64Array.of(position));
  return (field: Field, energy: Complex) => {
    const samples = sampleField(field, positions, Work.Size + 12);
    const work = samples + 4 * half * wires.length;
    const gauge = work + Work.Size;
    const { numbers } = engine().heap;
    const currents = new Float64Array(4 * wires.length);
    let products = 0;
    wires.forEach(({ conductance, length }, layer) => {
      const sample = samples + 4 * half * layer;
      numbers.set(model.gaugeAlong(layer), gauge);
      spinKernels().writeCurrents(work, gauge + 8, sample, half, gauge);
      const [charge, ...spin] = numbers.slice(gauge + 8, gauge + 12).map((current) => (current * conductance) / length);
      currents.set([charge, ...(model.axis?.map((part) => part * spin[2]) ?? spin)], 4 * layer);
      const rate = 1 + length * Math.sqrt(energy.im + model.spinEnergy(layer));
      let squares = 0;
      for (let k = 0; k < 4 * half; k++) squares += numbers[sample + k] ** 2 * (k < 2 * half ? rate : 1 / rate);
      // A singlet fills both entries of the diagonal.
      products = Math.max(products, (squares * conductance) / length / 2);
    });
    return { currents, products };
  };
}

function split(values: Float64Array): { charge: Float64Array; spin: Matrix } {
  const data = values.filter((_, k) => k % 4 > 0);
  return { charge: values.filter((_, k) => k % 4 === 0), spin: { rows: data.length / 3, cols: 3, data } };
}

/**
 * The supercurrents of charge and of spin in each layer. The tolerance is relative to the largest of them all. The cost does
 * not grow as the temperature falls.
 *
 * @example
 * const nodes = [{ type: 'superconductor', gap: 1 }, { type: 'superconductor', gap: 1, phase: 1 }] as const;
 * const through = (h: number) => stackCurrents({ temperature: 0.1, nodes, layers: [{ exchange: [0, 0, h] }] }).charge[0];
 * through(0) * through(15) < 0; // true: a π junction
 */
export function stackCurrents(spec: StackSpec, options: StackCurrentOptions = {}): StackCurrents {
  const stack = defineStack(spec);
  const job = new Job(options, ['position']);
  const position = checkPosition('position', options.position === undefined ? 0 : options.position);
  return inLayers(() => {
    const network = stackNetwork(stack);
    const probes = stack.layers.flatMap((_, layer) => new Array(4).fill(probeAt(network, layer, position)));
    const { value, error } =
      network.largestGap > 0
        ? sumCurrents(network, job, stack.temperature, probes, 'matsubara', readerAt(network, position))
        : zeroTotals(probes.length);
    return job.finish({ ...split(value), error: split(error) });
  });
}
