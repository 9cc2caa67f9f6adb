import { NumError } from '@num/core';
import { checkChoice, checkFlag, checkInteger } from '@num/core/checks';
import type { CircuitSpec } from '../circuit/types';
import { referenceTemperature } from '../kinetic/distributions';
import { checkReach, type Network, networkOf } from '../network';
import { checkPositions, Job, type SolverOptions } from '../solver-options';
import { resultShape } from '../spectral/solve-spectral';
import { isBalanced, islandsOf } from './islands';
import { iterateIsland } from './iterate';
import { inLockstep } from './lockstep';
import { resultOf, type SelfConsistentGap } from './result';
import { startOf } from './start';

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

/** Checks the arguments at once. Each step is a function that builds its result, since that is not always wanted. */
function stepsOf<Result>(
  network: Network,
  options: GapOptions,
  convert: (gap: SelfConsistentGap) => Result,
): Generator<() => Result, Result> {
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

  return inLockstep(
    starts.map(([grid, gap]) => ({ grid, gap, residual: Infinity, violation: Infinity })),
    starts.map(([grid, gap]) => iterateIsland(grid, gap, settings)),
    maxIterations,
    (states, iterations) => convert(resultOf(circuit, states, positions, iterations)),
  );
}

/** The self-consistent gap of a network with any model. `convert` makes the result, or the estimate of a failure. */
export function solveGap<Result>(
  network: Network,
  options: GapOptions,
  convert: (gap: SelfConsistentGap) => Result,
): Result {
  const steps = stepsOf(network, options, convert);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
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
  const steps = stepsOf(networkOf(circuit), options, (gap) => gap);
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
  return solveGap(networkOf(circuit), options, (gap) => gap);
}
