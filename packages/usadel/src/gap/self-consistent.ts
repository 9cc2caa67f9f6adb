import { type ComplexNdArray, complexNdArray, NumError } from '@num/core';
import { checkChoice, checkInteger } from '@num/core/checks';
import { defineCircuit, isCoupled } from '../circuit/define';
import { checkFlag } from '../circuit/fields';
import { gapFunction, kinksOf, peakOf } from '../circuit/profile';
import type { Circuit, CircuitSpec, WireSpec } from '../circuit/types';
import { checkPositions, Job, type SolverOptions } from '../job';
import { referenceTemperature } from '../kinetic/distributions';
import { checkReach, networkOf } from '../network';
import { resultShape } from '../spectral/solve-spectral';
import { DEGREE, firstCells } from './cells';
import type { Iterate, Settings } from './converge';
import { GapGrid, peakIn } from './grid';
import { bulkGapOf, type Island, isBalanced, islandsOf } from './islands';
import { iterateIsland } from './iterate';

export interface GapOptions extends SolverOptions {
  /** Which gap equation. Default: `matsubara` in equilibrium, which it needs, and otherwise `real-time`. */
  method?: 'matsubara' | 'real-time';
  /** Where `gap` is given, from 0 to 1. They do not affect the accuracy. Default: 101, evenly spaced. */
  positions?: ArrayLike<number>;
  /** Default: `anderson`. */
  acceleration?: 'anderson' | 'broyden' | 'plain';
  /** Keeps the gap real, by dropping the imaginary part of its equation. Default: false. */
  realGap?: boolean;
  /** Default: 500. */
  maxIterations?: number;
}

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

/** A starting gap below this share of the bulk gap says nothing about the solution. */
const NO_GUESS = 1e-3;

function startOf(
  island: Island,
  circuit: Circuit,
  { method, temperature, job, realGap }: Settings,
): [GapGrid, Float64Array] {
  const wires = island.wires.map((wire) => circuit.wires[wire]);
  // An earlier result brings its cells along.
  const earlier = (wire: number): number[] => {
    const { gap, debye } = wires[wire];
    return typeof gap !== 'number' && gap.degree === DEGREE && typeof debye === 'number' ? kinksOf(gap) : [];
  };
  const grid = new GapGrid(
    island,
    firstCells(island, method === 'matsubara' ? temperature : 0, job.tolerance, earlier),
  );
  const guesses = wires.map((wire) =>
    gapFunction(
      isCoupled(wire) && peakOf(wire.gap) < NO_GUESS * bulkGapOf(wire) ? { ...wire, gap: bulkGapOf(wire) } : wire,
      1,
    ),
  );
  const gap = grid.sample((wire, position) => {
    const { re, im } = guesses[wire](position);
    return realGap ? { re: (re < 0 ? -1 : 1) * Math.hypot(re, im), im: 0 } : { re, im };
  });
  const isBlind = peakIn(gap.map((part, k) => part * Math.sign(grid.weights[k]))) === 0;
  return [grid, isBlind ? grid.sample(() => ({ re: island.bulkGap, im: 0 })) : gap];
}

function resultOf(start: Circuit, states: Iterate[], positions: Float64Array, iterations: number): SelfConsistentGap {
  const wires: WireSpec[] = [...start.wires];
  for (const { grid, gap } of states) {
    const gapAt = grid.interpolant(gap);
    for (const wire of new Set(grid.wires)) {
      const index = grid.island.wires[wire];
      wires[index] = { ...wires[index], gap: peakIn(grid.on(wire, gap)) && grid.profile(wire, gapAt), phase: 0 };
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

/** Checks the arguments at once. Each step is a function that builds its result, since that is not always wanted. */
function stepsOf(spec: CircuitSpec, options: GapOptions): Generator<() => SelfConsistentGap, SelfConsistentGap> {
  const network = networkOf(spec);
  const { circuit } = network;
  const job = new Job(options, ['method', 'positions', 'acceleration', 'realGap', 'maxIterations']);
  const temperature = referenceTemperature(circuit);
  const canSum = isBalanced(network, temperature);
  const {
    method = canSum ? 'matsubara' : 'real-time',
    acceleration = 'anderson',
    realGap = false,
    maxIterations = 500,
  } = options;
  if (checkChoice('method', method, ['matsubara', 'real-time']) === 'matsubara' && !canSum) {
    throw new NumError(
      'invalid-input',
      "method 'matsubara' needs terminals at one temperature and no potential; use 'real-time'",
    );
  }
  checkChoice('acceleration', acceleration, ['anderson', 'broyden', 'plain']);
  checkInteger('maxIterations', maxIterations, 1);
  checkReach(network, 'the temperature', temperature);
  const positions = checkPositions(options.positions);
  resultShape(1, network, positions.length);
  const settings = { job, method, temperature, acceleration, realGap: checkFlag('realGap', realGap) };
  const starts = islandsOf(network).map((island) => startOf(island, circuit, settings));

  return (function* () {
    const states: Iterate[] = [];
    let iterations = 0;
    const result = (): SelfConsistentGap => resultOf(circuit, states, positions, iterations);
    for (const [k, start] of starts.entries()) {
      const steps = iterateIsland(...start, settings);
      for (let count = 0; ; count++, iterations++) {
        const { done, value } = steps.next();
        states[k] = value;
        if (done) break;
        if (count === maxIterations) {
          const message = `the gap misses its tolerance in maxIterations = ${maxIterations}, with a residual of ${value.residual}`;
          throw new NumError('no-convergence', `${message}; raise either, or start from a nearby solution`);
        }
        yield () => ({ ...result(), iterations: iterations + 1 });
      }
    }
    return result();
  })();
}

/**
 * `selfConsistentGap`, one iteration at a time. It yields the state after each, and returns the solution.
 *
 * @example
 * const wires = [{ from: 0, to: 1, type: 'superconductor', gap: 5, coupling: 0.25, debye: 200 }] as const;
 * const film = { temperature: 0, nodes: [{ type: 'vacuum' }, { type: 'vacuum' }], wires } as const;
 * for (const { residual, violation } of selfConsistentGapSteps(film)) if (residual < 1e-3 && violation < 1e-4) break;
 */
export function selfConsistentGapSteps(
  circuit: CircuitSpec,
  options: GapOptions = {},
): Generator<SelfConsistentGap, SelfConsistentGap, void> {
  const steps = stepsOf(circuit, options);
  return (function* () {
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
      yield value();
    }
  })();
}

/**
 * The stable gap that solves the BCS gap equation in every superconducting wire with a `coupling`, starting from the
 * wires' own. The profile is resolved to the tolerance. An iteration costs O(wires × log² of the Debye energy).
 *
 * @example
 * const wires = [{ from: 0, to: 1, type: 'superconductor', coupling: 0.25, debye: 200 }] as const;
 * const film = { temperature: 0, nodes: [{ type: 'vacuum' }, { type: 'vacuum' }], wires } as const;
 * selfConsistentGap(film, { positions: [0.5] }).gap.re; // [7.329]
 */
export function selfConsistentGap(circuit: CircuitSpec, options: GapOptions = {}): SelfConsistentGap {
  const steps = stepsOf(circuit, options);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
