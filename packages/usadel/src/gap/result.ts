import { type ComplexNdArray, complexNdArray } from '@num/core';
import { defineCircuit } from '../circuit/define';
import { gapFunction } from '../circuit/profile';
import type { Circuit, WireSpec } from '../circuit/types';
import type { Iterate } from './converge';
import { peakIn } from './grid';

export interface SelfConsistentGap {
  /** The circuit with this gap in its wires, for the other solvers or as a warm start. */
  circuit: Circuit;
  positions: Float64Array;
  /** Of the shape [wire, position]. */
  gap: ComplexNdArray;
  iterations: number;
  /** The largest difference between the two sides of the gap equation, over the largest gap. */
  residual: number;
  /** The most by which the charge current varies along a wire with a coupling. */
  violation: number;
}

export function resultOf(
  start: Circuit,
  states: Iterate[],
  positions: Float64Array,
  iterations: number,
): SelfConsistentGap {
  const wires: WireSpec[] = [...start.wires];
  for (const { grid, gap } of states) {
    for (const wire of new Set(grid.wires)) {
      const index = grid.island.wires[wire];
      wires[index] = { ...wires[index], gap: peakIn(grid.on(wire, gap)) && grid.profile(wire, gap), phase: 0 };
    }
  }
  const circuit = defineCircuit({ ...start, wires });
  const gap = complexNdArray([wires.length, positions.length]);
  circuit.wires.forEach((wire, w) => {
    if (wire.type === 'normal') return;
    Array.from(positions, gapFunction(wire, 1)).forEach(({ re, im }, p) => {
      gap.re[w * positions.length + p] = re;
      gap.im[w * positions.length + p] = im;
    });
  });
  const worst = (key: 'residual' | 'violation'): number => Math.max(0, ...states.map((state) => state[key]));
  return {
    circuit,
    positions: positions.slice(),
    gap,
    iterations,
    residual: worst('residual'),
    violation: worst('violation'),
  };
}
