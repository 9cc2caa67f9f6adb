import { brent } from '@num/calculus';
import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { isCoupled } from '../circuit/define';
import type { CircuitSpec } from '../circuit/types';
import { type Network, networkOf } from '../network';
import { Job, type SolverOptions, withEstimate } from '../solver-options';
import { firstCells } from './cells';
import { type GapAt, GapGrid } from './grid';
import { type Island, islandsOf } from './islands';
import { CLEAR, irregular, leadingMode, type Mode } from './krylov';
import { linearisedGapEquation } from './linearised';

/** A transition below this fraction of the bulk gap counts as none. */
const COLDEST = 1e-12;
/** With spin the gain may pass 1 in a window only. So the search goes down in fine steps, as far as this fraction. */
const FINE_RATIO = 0.9;
const FINE_SEARCH_END = 0.01;
/** Arnoldi's method starts afresh from its best vector after this many products, which bounds its memory and work. */
const PRODUCTS_PER_ROUND = 30;
/** Each round halves cells or restarts. Cells are at their narrowest after 37 halvings. */
const MAX_ROUNDS = 60;

/** A start for Arnoldi's method. The last mode may have nothing of the one that now leads, so some of each is added. */
function mixedStart(grid: GapGrid, last: GapAt): Float64Array {
  const { branches, model } = grid.island.network;
  // Otherwise the leading mode is positive, by the theorem of Perron and Frobenius.
  const mayTurn = model?.hasSpin || branches.some(({ phaseJump }) => phaseJump !== 0);
  const sizes = grid.unitSizes();
  return grid.sample((wire, position) => {
    const { re, im } = last(wire, position);
    const added = 0.3 * sizes[wire];
    return { re: re + added, im: im + (mayTurn ? added * irregular(wire, position) : 0) };
  });
}

/** The gain, which is the largest eigenvalue of the linearised gap equation, as a function of the temperature. */
function gainOf(island: Island, job: Job): (temperature: number) => number {
  const { tolerance } = job;
  // An error in the eigenvalue is one in the logarithm of the temperature, times the coupling.
  const aim = Math.max((tolerance * Math.min(island.coupling, 1)) / 4, 1e-11);
  const isEnough = ({ value, residual }: Mode): boolean => residual <= Math.max(aim, CLEAR * Math.abs(value - 1));
  let shape: GapAt = () => ({ re: 1, im: 0 });
  return (temperature) => {
    let grid = new GapGrid(island, firstCells(island, temperature, tolerance));
    let start = mixedStart(grid, shape);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const equation = linearisedGapEquation(grid, job, temperature);
      const mode = leadingMode(equation, start, grid.weights, PRODUCTS_PER_ROUND, isEnough);
      shape = grid.interpolant(mode.vector);
      if (isEnough(mode)) {
        // The eigenvalue is stationary, so it needs a far rougher mode than a gap does.
        const finer = grid.refined(mode.vector, Math.max(30 * tolerance, (CLEAR / 10) * Math.abs(mode.value - 1)));
        if (!finer) return mode.value;
        grid = finer;
      }
      start = grid.sample(shape);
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

/** `tried` is told each temperature before it is tried. */
function transitionOf(island: Island, job: Job, tried: (temperature: number) => void): number {
  const gainAt = gainOf(island, job);
  const known = new Map([[Infinity, -1]]);
  const excess = (temperature: number): number => {
    const step = Math.min(...stepsAbove(island, temperature));
    tried(temperature);
    if (!known.has(step)) known.set(step, gainAt(step) - 1);
    return known.get(step) as number;
  };
  // The bulk's transition is at 0.567 of its gap, if the coupling is weak.
  let high = 0.6 * island.bulkGap;
  while (excess(high) >= 0) high *= 2;
  const fineEnd = island.network.model?.hasSpin ? FINE_SEARCH_END * island.bulkGap : Infinity;
  let low = high;
  for (let factor = 1; excess(low) < 0; ) {
    if (low < COLDEST * island.bulkGap) return 0;
    high = low;
    if (low <= fineEnd) factor *= 2;
    low = low > fineEnd ? FINE_RATIO * low : low / factor;
  }
  // The gain is nearly linear in the logarithm of the temperature. The search leaves its findings in `known`.
  brent((exponent) => excess(low * Math.exp(exponent)), 0, Math.log(high / low), {
    absoluteTolerance: job.tolerance / 100,
  });
  // The steps of different Debye energies interleave, so the gain may be back above 1 at the next of any of them.
  for (let tries = 0; ; tries++) {
    const highest = Math.max(...[...known].flatMap(([step, value]) => (value >= 0 ? [step] : [])));
    const next = stepsAbove(island, highest * (1 + job.tolerance));
    if (tries === MAX_ROUNDS || next.every((step) => step === Infinity || excess(step) < 0)) return highest;
  }
}

/** The critical temperature of a network in equilibrium. */
export function highestTransition(network: Network, job: Job): number {
  const islands = islandsOf(network);
  const held = islands.find(({ isFree }) => !isFree);
  if (held) {
    throw new NumError(
      'invalid-input',
      `the part with wires[${held.wires[0]}] has no transition, because a fixed gap keeps it superconducting: make its ` +
        'terminals normal, and give each of its superconducting wires a coupling',
    );
  }
  let highest = 0;
  let latest = 0;
  const tried = (temperature: number): void => {
    latest = temperature;
  };
  try {
    for (const island of islands) highest = Math.max(highest, transitionOf(island, job, tried));
  } catch (error) {
    throw withEstimate(error, () => Math.max(highest, latest));
  }
  return highest;
}

/**
 * The highest temperature at which the linearised Matsubara gap equation has a solution, or 0 if there is none. The
 * circuit's temperatures and starting gaps play no part. It costs about as much as a call of `selfConsistentGap`.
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
  return highestTransition(network, job);
}
