import type { Complex, ComplexMatrix } from '@num/core';
import { checkFinite, checkOptions, invalidArgument } from '@num/core/checks';
import { atLeastZero } from '../circuit/fields';
import { checkReach } from '../network';
import { Propagator } from '../propagator/propagator';
import { checkPosition, Job, type SolverOptions } from '../solver-options';
import type { Field } from '../spectral/field';
import { sampleField } from '../spectral/sample';
import { Tracker } from '../spectral/tracker';
import { engine } from '../spectral/workspace';
import { inLayers } from './circuit';
import { defineStack } from './define';
import { spinKernels } from './engine';
import { Work } from './kernels/green';
import { Coefficient } from './kernels/layer';
import { type StackNetwork, stackNetwork } from './model';
import type { StackSpec } from './types';

export interface StackPoint extends SolverOptions {
  /** On or above the real axis. */
  energy: number | Complex;
  /** The index of the layer. */
  layer: number;
  /** From 0 to 1. */
  position: number;
}

function checkEnergy(energy: number | Complex): Complex {
  if (typeof energy !== 'object') return { re: checkFinite('energy', energy), im: 0 };
  checkOptions(energy, ['re', 'im'], 'energy');
  return { re: checkFinite('energy.re', energy.re), im: atLeastZero('energy.im', energy.im) };
}

/** γ and γ̃, and then their first and second derivatives. The second come from the equation, which keeps their digits. */
function riccatiAt(
  { model, branches, circuit }: StackNetwork,
  field: Field,
  energy: Complex,
  layer: number,
  position: number,
): ComplexMatrix[] {
  const half = model.functions;
  const positions = branches.map((_, k) => Float64Array.from(k === layer ? [position] : []));
  const sample = sampleField(field, positions, 2 * half + Work.Size + Coefficient.Count + 14);
  const work = sample + 6 * half;
  const coefficients = work + Work.Size;
  const gap = coefficients + Coefficient.Count;
  const axis = gap + 2;
  const out = axis + 4;
  const { numbers } = engine().heap;
  const { re, im } = branches[layer].gapAt?.(position) ?? { re: 0, im: 0 };
  numbers.set([re, im, ...(model.axis ?? [])], gap);
  model.writeCoefficients(numbers, coefficients, layer, 0, 1, Float64Array.of(position));
  for (const side of [0, 1]) {
    spinKernels().writeCurvature(
      work,
      sample,
      half,
      side,
      coefficients,
      coefficients + Coefficient.Exchange,
      gap,
      energy.re,
      energy.im,
    );
    numbers.copyWithin(sample + (4 + side) * half, work + Work.Out, work + Work.Out + half);
  }
  return Array.from({ length: 6 }, (_, part) => {
    spinKernels().writeRiccati(
      work,
      out,
      4,
      sample + part * half,
      half,
      part & 1,
      axis,
      circuit.wires[layer].length ** -(part >> 1),
    );
    return { rows: 2, cols: 2, re: numbers.slice(out, out + 4), im: numbers.slice(out + 4, out + 8) };
  });
}

/**
 * The state at one energy and place, in equilibrium, with its first and second derivatives. Its methods that take a `gauge`
 * still need that of the layer's field along the stack.
 *
 * @example
 * const film = { temperature: 0, layers: [{ type: 'superconductor', gap: 1, exchange: [0, 0, 0.5] }] } as const;
 * stackPropagator(film, { energy: 0.75, layer: 0, position: 0.5 }).density()[3]; // 0.8333
 */
export function stackPropagator(spec: StackSpec, point: StackPoint): Propagator {
  const stack = defineStack(spec);
  const job = new Job(point, ['energy', 'layer', 'position']);
  const energy = checkEnergy(point.energy);
  const position = checkPosition('position', point.position);
  const { layer } = point;
  if (!Number.isInteger(layer) || !stack.layers[layer]) {
    throw invalidArgument('layer', `the index of a layer, from 0 to ${stack.layers.length - 1}`, layer);
  }
  return inLayers(() => {
    const network = stackNetwork(stack);
    checkReach(network, 'the energy', Math.max(Math.abs(energy.re), energy.im));
    const field = new Tracker(network, job.tolerance, 1, job.miss).solve(energy);
    const [g, gt, dg, dgt, d2g, d2gt] = riccatiAt(network, field, energy, layer, position);
    job.total = 1;
    job.tick();
    const h = [energy.re && Math.tanh(energy.re / (2 * stack.temperature)), 0, 0, 0, 0, 0, 0, 0];
    return job.finish(Propagator.riccati({ g, gt, dg, dgt, d2g, d2gt, h }));
  });
}
