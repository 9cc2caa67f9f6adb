// The gap is converged in stages. What one finds may call for another, with a finer grid or a tighter tolerance.

import type { Outcome, Settings } from './converge';
import { type GapGrid, peakIn } from './grid';
import { type Island, isBalanced } from './islands';
import { freeUnknowns, heldUnknowns, pairBreaking, type Unknowns, withAngles } from './unknowns';

export interface Stage {
  grid: GapGrid;
  /** Where the iteration starts. */
  gap: Float64Array;
  /** That of the gap equation. */
  tolerance: number;
  /** About the size of the solution. The tolerance, and the lowest frequency that is resolved, are relative to it. */
  size: number;
}

/** Out of equilibrium an iteration is dear, so the first ones are made to this tolerance. */
const ROUGH = 1e-3;
/** The spectral equations can be solved ten times as tightly as this, and no more. */
const TIGHTEST = 1e-10;
/** The error of an iteration is an estimate, so it aims this far below the tolerance. The gap's size may be off as much. */
const MARGIN = 3;
/** A weakly held phase hardly shows in the residual. Where steps are cheap and converge fast, this margin finds it. */
const PHASE_MARGIN = 100;
/** Below this, the steps of an iteration are the noise of the spectral equations. */
const NOISE = 1e-9;
/** A normal state is clear if the tolerance could change its distance from the transition by only this fraction. */
const CLEARLY = 0.01;

function isDriven({ network }: Island, { temperature }: Settings): boolean {
  return !isBalanced(network, temperature);
}

/** A free island's gap may vanish, and is then measured against what breaks its pairs. */
function leastSize(island: Island, { temperature }: Settings): number {
  return island.isFree ? pairBreaking(island, temperature) : 0;
}

/** A stage that starts from a gap which may be far from the solution. */
export function stageFrom(grid: GapGrid, gap: Float64Array, settings: Settings, tolerance?: number): Stage {
  const { island } = grid;
  const induced = Math.max(island.bulkGap, island.coupling * island.network.largestGap);
  const size = Math.max(peakIn(gap), island.isFree ? leastSize(island, settings) : induced);
  const first = Math.max(settings.job.tolerance, isDriven(island, settings) ? ROUGH : 0);
  return { grid, gap, tolerance: tolerance ?? first, size };
}

export function unknownsOf({ grid, gap, size }: Stage, settings: Settings): Unknowns {
  const { island } = grid;
  const plain = island.isFree ? freeUnknowns(grid, gap, leastSize(island, settings)) : heldUnknowns(gap, size);
  return settings.realGap || settings.acceleration === 'plain' ? plain : withAngles(plain, grid.wires.length);
}

/** The tolerance of the iteration. */
export function stepTolerance({ grid, tolerance }: Stage, settings: Settings): number {
  const isCheap = !isDriven(grid.island, settings) && settings.acceleration !== 'plain';
  return Math.min(tolerance / MARGIN, isCheap ? Math.max(tolerance / PHASE_MARGIN, NOISE) : Infinity);
}

/** The stage that must follow one with this outcome, if any. */
export function nextStage(stage: Stage, outcome: Outcome, settings: Settings): Stage | undefined {
  const { grid, tolerance, size } = stage;
  const { gap, image, isNormal, hasFaded, softness } = outcome;
  const wanted = settings.job.tolerance;
  const isRough = tolerance > wanted;
  const isClearlyNormal = hasFaded || (isNormal && softness * tolerance < CLEARLY);
  const needed = isClearlyNormal ? tolerance : Math.max(wanted / softness, TIGHTEST);
  // The softness changes a little with each stage, which must not call for another.
  const isTight = isClearlyNormal || (!isRough && tolerance <= 2 * needed);
  const finer = isClearlyNormal || isRough ? undefined : grid.refined(image, wanted);
  const found = Math.max(peakIn(gap), leastSize(grid.island, settings)) || size;
  if (isTight && found > size / MARGIN && !finer) return undefined;
  return {
    grid: finer ?? grid,
    gap: finer ? finer.sample(grid.interpolant(gap)) : gap,
    tolerance: Math.min(tolerance, needed),
    size: found,
  };
}
