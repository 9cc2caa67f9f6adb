import { isCoupled } from '../circuit/define';
import { gapFunction, kinksOf, peakOf } from '../circuit/profile';
import type { Circuit } from '../circuit/types';
import { DEGREE, firstCells } from './cells';
import type { Settings } from './converge';
import { GapGrid, peakIn } from './grid';
import { bulkGapOf, type Island } from './islands';

/** A starting gap below this fraction of the bulk gap says nothing about the solution. */
const NO_GUESS = 1e-3;

/** The first grid of an island, and the gap on it that the circuit gives. */
export function startOf(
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
  const isZero = peakIn(gap.map((part, k) => part * Math.sign(grid.weights[k]))) === 0;
  return [grid, isZero ? grid.sample(() => ({ re: island.bulkGap, im: 0 })) : gap];
}
