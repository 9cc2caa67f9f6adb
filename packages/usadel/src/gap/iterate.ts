import { fixedPointSteps, isNoConvergence } from '@num/calculus';
import { NumError } from '@num/core';
import { type Conditions, GapEquation, violationOf } from './equation';
import { type GapGrid, peakIn } from './grid';
import { isBalanced } from './islands';
import { escapeFrom, mayBeUnstable } from './stability';
import { freeUnknowns, heldUnknowns, overlap, type Unknowns } from './unknowns';

export interface Settings extends Conditions {
  acceleration: 'anderson' | 'broyden' | 'plain';
  realGap: boolean;
}

/** An island's gap after an iteration. */
export interface Iterate {
  grid: GapGrid;
  gap: Float64Array;
  residual: number;
  violation: number;
}

interface Converged extends Iterate {
  x: Float64Array;
  image: Float64Array;
}

/** Out of equilibrium an iteration is dear, so the first ones are made to this tolerance. */
const ROUGH = 1e-3;
const TIGHTEST = 1e-10;
const MAX_ESCAPES = 4;

/** Iterates on one grid. */
function* converge(
  equation: GapEquation,
  unknowns: Unknowns,
  { acceleration, realGap }: Settings,
  tolerance: number,
): Generator<Iterate, Converged> {
  const { grid } = equation;
  let last!: Converged;
  const map = (x: Float64Array): Float64Array => {
    const gap = unknowns.gapOf(x);
    const full = equation.apply(gap);
    const image = realGap ? full.map((part, k) => (k & 1 ? 0 : part)) : full;
    const residual = peakIn(image.map((part, k) => part - gap[k])) / (Math.max(peakIn(gap), peakIn(image)) || 1);
    last = { grid, gap, image, x: x.slice(), residual, violation: violationOf(grid, gap, full) };
    return unknowns.next(x, image);
  };
  const options = { method: acceleration, tolerance: tolerance / 2, scale: 1, memory: 40, maxIterations: 1e9 };
  try {
    for (const _ of fixedPointSteps(map, unknowns.start, options)) yield last;
  } catch (cause) {
    if (!isNoConvergence(cause)) throw cause;
    throw new NumError('no-convergence', `the gap does not settle; its residual is ${last.residual}`, { cause });
  }
  return last;
}

/** With its phase held, a free island also converges where the true gap turns for ever. */
function checkStationary({ grid, gap, image }: Converged, tolerance: number): void {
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

/** Iterates an island's gap until it is converged, resolved and stable. */
export function* iterateIsland(
  firstGrid: GapGrid,
  firstGap: Float64Array,
  settings: Settings,
): Generator<Iterate, Iterate> {
  const { island } = firstGrid;
  const { temperature, job, realGap } = settings;
  const isDriven = !isBalanced(island.network, temperature);
  let [grid, gap] = [firstGrid, firstGap];
  let tolerance = isDriven ? Math.max(job.tolerance, ROUGH) : job.tolerance;
  for (let escapes = 0, isChecked = false; ; ) {
    const size = peakIn(gap) || island.bulkGap;
    const equation = new GapEquation(grid, settings, tolerance, size);
    const unknowns = island.isFree ? freeUnknowns(grid, gap, temperature) : heldUnknowns(gap, size);
    const last = yield* converge(equation, unknowns, settings, tolerance);
    const isNormal = unknowns.isNormal(last.x);
    const softness = unknowns.softness(last.x);
    gap = last.gap;

    if (!isChecked && escapes < MAX_ESCAPES && mayBeUnstable(grid, gap)) {
      const escaped = escapeFrom(equation, gap, realGap);
      if (escaped) {
        [gap, escapes] = [escaped, escapes + 1];
        continue;
      }
    }
    isChecked = true;
    const isClear = isNormal && softness * tolerance < 0.01;
    const needed = isClear ? tolerance : Math.max(job.tolerance / softness, TIGHTEST);
    const finer = isClear ? undefined : grid.refined(last.image, Math.min(tolerance, job.tolerance));
    const hasShrunk = !isNormal && peakIn(gap) > 0 && peakIn(gap) < size / (island.isFree ? 30 : 2);
    if (island.isFree && !isNormal) checkStationary(last, tolerance);
    if (!finer && !hasShrunk && tolerance <= 2 * needed) {
      return isNormal ? { grid, gap: gap.map(() => 0), residual: 0, violation: 0 } : last;
    }
    // Only a converged gap tells which cells are too wide.
    if (finer && tolerance <= 2 * job.tolerance) [grid, gap] = [finer, finer.sample(grid.interpolant(gap))];
    tolerance = Math.min(tolerance, needed);
  }
}
