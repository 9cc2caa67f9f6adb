import { brent } from '@num/calculus';
import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { isCoupled } from '../circuit/define';
import type { CircuitSpec } from '../circuit/types';
import { networkOf } from '../network';
import { Job, type SolverOptions } from '../solver-options';
import { firstCells } from './cells';
import { GapEquation } from './equation';
import { type GapAt, GapGrid, peakIn } from './grid';
import { type Island, islandsOf } from './islands';
import { leadingMode, type Mode } from './krylov';
import { LINEAR } from './unknowns';

/** A transition below this share of the bulk gap counts as none. */
const COLDEST = 1e-12;
const PRODUCTS_PER_ROUND = 30;
const MAX_ROUNDS = 60;

/**
 * The gap equation for gaps of a vanishing size. Each is added to `base`, because in a short wire the response to a gap
 * with no mean is too small to be solved for on its own. The first gap must be a positive multiple of `base`.
 */
function linearised(equation: GapEquation, base: Float64Array, size: number): (gap: Float64Array) => Float64Array {
  const baseScale = size / peakIn(base);
  const offset = base.map((part) => part * baseScale);
  let offsetImage: Float64Array | undefined;
  return (gap) => {
    const scale = size / peakIn(gap) / 2;
    const image = equation.apply(gap.map((part, k) => offset[k] + part * scale));
    offsetImage ??= image.map((part) => part / 1.5);
    return offsetImage.map((part, k) => (image[k] - part) / scale);
  };
}

/** The largest eigenvalue of the linearised gap equation, as a function of the temperature. */
function gainOf(island: Island, job: Job): (temperature: number) => number {
  const { tolerance } = job;
  // An error in the eigenvalue is one in the logarithm of the temperature, times the coupling.
  const aim = Math.max((tolerance * Math.min(island.coupling, 1)) / 4, 1e-11);
  const isEnough = ({ value, residual }: Mode): boolean => residual <= Math.max(aim, 0.03 * Math.abs(value - 1));
  let shape: GapAt = () => ({ re: 1, im: 0 });
  const hasFlux = island.network.branches.some(({ phaseJump }) => phaseJump !== 0);
  return (temperature) => {
    let grid = new GapGrid(island, firstCells(island, temperature, tolerance));
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const equation = new GapEquation(grid, { job, method: 'matsubara', temperature }, tolerance, temperature);
      // The last mode may have nothing of the one that leads at this temperature, so some of every mode is added.
      const added = grid.unitSizes().map((size) => (round > 0 ? 0 : 0.3 * size));
      const start = grid.sample((wire, position) => {
        const { re, im } = shape(wire, position);
        return { re: re + added[wire], im: im + (hasFlux ? added[wire] * Math.cos(2.4 * wire + position) : 0) };
      });
      const mode = leadingMode(
        linearised(equation, start, LINEAR * temperature),
        start,
        grid.weights,
        PRODUCTS_PER_ROUND,
        isEnough,
      );
      shape = grid.interpolant(mode.vector);
      if (!isEnough(mode)) continue;
      const finer = grid.refined(mode.vector, Math.max(30 * tolerance, 0.003 * Math.abs(mode.value - 1)));
      if (!finer) return mode.value;
      grid = finer;
    }
    const message = `the linearised gap equation misses the tolerance ${tolerance} at the temperature ${temperature}`;
    throw new NumError('no-convergence', `${message}; raise the tolerance`);
  };
}

/**
 * The next temperature upwards at which each wire's sum loses a frequency. Up to the first of them the gain does not
 * fall, so these are where a transition can be. A Debye energy that varies has no such steps.
 */
function stepsAbove({ network }: Island, temperature: number): number[] {
  return network.circuit.wires.filter(isCoupled).map(({ debye }) => {
    if (typeof debye !== 'number') return temperature;
    const count = Math.floor(debye / (2 * Math.PI * temperature) + 0.5);
    // Just below the step, rounding cannot drop its frequency.
    return count > 0 ? ((1 - 1e-14) * debye) / (Math.PI * (2 * count - 1)) : Infinity;
  });
}

function transitionOf(island: Island, job: Job): number {
  const gainAt = gainOf(island, job);
  const known = new Map([[Infinity, -1]]);
  const excess = (temperature: number): number => {
    const step = Math.min(...stepsAbove(island, temperature));
    if (!known.has(step)) known.set(step, gainAt(step) - 1);
    return known.get(step) as number;
  };
  let high = 0.6 * island.bulkGap;
  while (excess(high) >= 0) high *= 2;
  let low = high / 2;
  for (let factor = 2; excess(low) < 0; factor *= 2) {
    if (low < COLDEST * island.bulkGap) return 0;
    [high, low] = [low, low / factor];
  }
  brent((exponent) => excess(low * Math.exp(exponent - 1)), 1, 1 + Math.log(high / low), {
    tolerance: job.tolerance / 100,
  });
  // The steps of different Debye energies interleave, so the gain may be back above 1 at the next of any of them.
  for (let tries = 0; ; tries++) {
    const highest = Math.max(...[...known].flatMap(([step, value]) => (value >= 0 ? [step] : [])));
    const next = stepsAbove(island, highest * (1 + job.tolerance));
    if (tries === MAX_ROUNDS || next.every((step) => step === Infinity || excess(step) < 0)) return highest;
  }
}

/**
 * The highest temperature at which the linearised Matsubara gap equation has a solution, or 0 if there is none. The
 * circuit's temperatures and starting gaps play no part. It costs about as much as a few calls of `selfConsistentGap`.
 *
 * @example
 * const wires = [{ from: 0, to: 1, type: 'superconductor', coupling: 0.15, debye: 5000 }] as const;
 * criticalTemperature({ temperature: 0, nodes: [{ type: 'vacuum' }, { type: 'vacuum' }], wires }); // 7.202
 */
export function criticalTemperature(circuit: CircuitSpec, options: SolverOptions = {}): number {
  const network = networkOf(circuit);
  const job = new Job(options, []);
  network.circuit.nodes.forEach((node, i) => {
    if (node.type !== 'normal' || node.potential === 0) return;
    throw invalidArgument(
      `nodes[${i}].potential`,
      '0, since a critical temperature is for equilibrium',
      node.potential,
    );
  });
  const islands = islandsOf(network);
  const held = islands.find(({ isFree }) => !isFree);
  if (held) {
    throw new NumError(
      'invalid-input',
      `the part with wires[${held.wires[0]}] has no transition, because a fixed gap keeps it superconducting: make its ` +
        'terminals normal, and give each of its superconducting wires a coupling',
    );
  }
  return Math.max(0, ...islands.map((island) => transitionOf(island, job)));
}
