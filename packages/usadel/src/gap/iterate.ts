import { NumError } from '@num/core';
import { converge, type Iterate, type Outcome, type Settings } from './converge';
import { GapEquation } from './equation';
import { type GapGrid, peakIn } from './grid';
import { inPhase, overlap } from './phase';
import { escapeFrom, mayBeUnstable } from './stability';
import { nextStage, stageFrom, stepTolerance, unknownsOf } from './stages';

/** Each escape from an unstable solution should remove a growing mode. An iteration that needs more goes in circles. */
const MAX_ESCAPES = 4;

/** With its phase held, a free island also converges where the true gap turns for ever. */
function checkStationary({ grid, gap, image }: Outcome, tolerance: number): void {
  const peak = peakIn(gap);
  const { re, im } = overlap(
    gap.map((part) => part / peak),
    image,
    grid.weights,
  );
  if (Math.abs(im) <= 10 * tolerance * Math.abs(re)) return;
  throw new NumError(
    'no-convergence',
    `the gap of the part with wires[${grid.island.wires[grid.wires[0]]}] has no steady phase: a superconductor is at ` +
      'zero potential, so shift the potentials of its terminals until as much charge leaves it as enters',
  );
}

/** The normal state is exactly 0, and a free island has the overall phase of its start. */
function finalGap(outcome: Outcome, firstGrid: GapGrid, firstGap: Float64Array): Iterate {
  const { grid, gap } = outcome;
  if (outcome.isNormal) return { grid, gap: gap.map(() => 0), residual: 0, violation: 0 };
  if (!grid.island.isFree) return outcome;
  return { ...outcome, gap: inPhase(gap, grid.sample(firstGrid.interpolant(firstGap)), grid.evenWeights()) };
}

/** Iterates an island's gap until it is converged, stable and resolved. */
export function* iterateIsland(
  firstGrid: GapGrid,
  firstGap: Float64Array,
  settings: Settings,
): Generator<Iterate, Iterate> {
  let stage = stageFrom(firstGrid, firstGap, settings);
  let isStable = false;
  for (let escapes = 0; ; ) {
    const { grid, tolerance, size } = stage;
    const equation = new GapEquation(grid, settings, tolerance, size);
    const outcome = yield* converge(equation, unknownsOf(stage, settings), settings, stepTolerance(stage, settings));

    const escaped =
      !isStable && mayBeUnstable(grid, outcome.gap) && escapeFrom(equation, outcome.gap, settings.realGap);
    if (escaped) {
      if (++escapes > MAX_ESCAPES) {
        throw new NumError('no-convergence', 'the iteration finds only unstable gaps; start from another gap or phase');
      }
      stage = stageFrom(grid, escaped, settings, tolerance);
      continue;
    }
    isStable = true;
    if (grid.island.isFree && !outcome.isNormal) checkStationary(outcome, tolerance);
    const next = nextStage(stage, outcome, settings);
    if (!next) return finalGap(outcome, firstGrid, firstGap);
    stage = next;
  }
}
