import type { ComplexNdArray } from '@num/core';
import { checkOptions } from '@num/core/checks';
import { highestTransition } from '../gap/critical';
import { type GapOptions, solveGap } from '../gap/self-consistent';
import { Job, type SolverOptions } from '../solver-options';
import { inLayers } from './circuit';
import { defineStack } from './define';
import { stackNetwork } from './model';
import type { Stack, StackSpec } from './types';

export interface StackGapOptions extends SolverOptions, Pick<GapOptions, 'positions' | 'maxIterations'> {}

export interface StackGap {
  /** The stack with this gap in its layers, for the other solvers or as a warm start. */
  stack: Stack;
  positions: Float64Array;
  /** Of the shape [layer, position]. */
  gap: ComplexNdArray;
  iterations: number;
  /** The largest difference between the two sides of the gap equation, over the largest gap. */
  residual: number;
}

/**
 * A stable gap that solves the gap equation in every superconducting layer with a `coupling`. An exchange field can make
 * several stable at once, and then the layers' own gaps, which are the start, decide.
 *
 * @example
 * const film = { type: 'superconductor', gap: 7, coupling: 0.25, debye: 200, exchange: [0, 0, 1] } as const;
 * stackGap({ temperature: 0.1, layers: [film] }, { positions: [0.5] }).gap.re[0].toFixed(1); // '7.3'
 */
export function stackGap(spec: StackSpec, options: StackGapOptions = {}): StackGap {
  const start = defineStack(spec);
  checkOptions(options, ['positions', 'maxIterations', 'tolerance', 'onProgress', 'signal']);
  return inLayers(() =>
    solveGap(stackNetwork(start), options, ({ circuit, positions, gap, iterations, residual }) => {
      const layers = start.layers.map((layer, k) => ({
        ...layer,
        gap: circuit.wires[k].gap,
        phase: circuit.wires[k].phase,
      }));
      return { stack: defineStack({ ...start, layers }), positions, gap, iterations, residual };
    }),
  );
}

/**
 * The highest temperature at which the linearised gap equation has a solution, or 0. With spin that may hold in a window of
 * temperatures only, and one narrower than 10 % can be missed.
 *
 * @example
 * const film = { type: 'superconductor', coupling: 0.12, debye: 2000, length: 1.45 } as const;
 * const magnet = { length: 0.2, conductance: 0.15, exchange: [0, 0, 10] };
 * stackCriticalTemperature({ temperature: 0, layers: [film, magnet] }) < stackCriticalTemperature({ temperature: 0, layers: [film] }); // true
 */
export function stackCriticalTemperature(spec: StackSpec, options: SolverOptions = {}): number {
  const stack = defineStack(spec);
  const job = new Job(options, []);
  return inLayers(() => highestTransition(stackNetwork(stack), job));
}
