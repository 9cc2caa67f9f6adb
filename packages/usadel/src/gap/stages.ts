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
  // Out of equilibrium the normal state may be stable too, and a full step could land in its basin.
  const damping = isDriven(island, settings) ? 0.3 : 1;
  const plain = island.isFree ? freeUnknowns(grid, gap, leastSize(island, settings), damping) : heldUnknowns(gap, size);
  return settings.realGap || settings.acceleration === 'plain' ? plain : withAngles(plain, grid.wires.length);
}

/** The tolerance of the iteration. */
export function stepTolerance({ grid, tolerance }: Stage, settings: Settings): number {
  // A weakly held phase hardly shows in the residual. Without an adaptive integral, a few more digits come cheaply.
  const margin =
    isDriven(grid.island, settings) || settings.acceleration === 'plain'
      ? 3
      : Math.max(2, Math.min(100, 1e9 * tolerance));
  return tolerance / margin;
}

/** The stage that must follow one with this outcome, if any. */
export function nextStage(stage: Stage, outcome: Outcome, settings: Settings): Stage | undefined {
  const { grid, tolerance, size } = stage;
  const { gap, image, isNormal, hasFaded, softness } = outcome;
  const wanted = settings.job.tolerance;
  const isRough = tolerance > wanted;
  const isClearlyNormal = hasFaded || (isNormal && softness * tolerance < 0.01);
  const needed = isClearlyNormal ? tolerance : Math.max(wanted / softness, TIGHTEST);
  const isTight = tolerance <= (isRough ? 1 : 2) * needed;
  const finer = isClearlyNormal || isRough ? undefined : grid.refined(image, wanted);
  const found = Math.max(peakIn(gap), leastSize(grid.island, settings)) || size;
  const isSized = found > size / (grid.island.isFree ? 10 : 3);
  if (isTight && isSized && !finer) return undefined;
  return {
    grid: finer ?? grid,
    gap: finer ? finer.sample(grid.interpolant(gap)) : gap,
    tolerance: Math.min(tolerance, needed),
    size: Math.max(found, size / 1000),
  };
}
