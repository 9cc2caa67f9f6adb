import { NumError } from '@num/core';
import { converge, type Evaluated, type Iterate, type Settings } from './converge';
import { GapEquation } from './equation';
import { type GapGrid, peakIn } from './grid';
import { isBalanced } from './islands';
import { inPhase, overlap } from './phase';
import { escapeFrom, mayBeUnstable } from './stability';
import { freeUnknowns, heldUnknowns, pairBreaking, withAngles } from './unknowns';

/** Out of equilibrium an iteration is dear, so the first ones are made to this tolerance. */
const ROUGH = 1e-3;
const TIGHTEST = 1e-10;
const MAX_ESCAPES = 4;

/** With its phase held, a free island also converges where the true gap turns for ever. */
function checkStationary({ grid, gap, image }: Evaluated, tolerance: number): void {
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
  const { temperature, job, realGap, acceleration } = settings;
  const isDriven = !isBalanced(island.network, temperature);
  const leastSize = island.isFree ? pairBreaking(island, temperature) : 0;
  // Out of equilibrium the normal state may be stable too, and a full step could land in its basin.
  const pace = isDriven ? 0.3 : 0.7;
  let [grid, gap] = [firstGrid, firstGap];
  let tolerance = isDriven ? Math.max(job.tolerance, ROUGH) : job.tolerance;
  const likelySize = island.isFree ? leastSize : Math.max(island.bulkGap, island.coupling * island.network.largestGap);
  let size = Math.max(peakIn(gap), likelySize);
  for (let escapes = 0, isChecked = false; ; ) {
    const equation = new GapEquation(grid, settings, tolerance, size);
    const plain = island.isFree ? freeUnknowns(grid, gap, leastSize, pace) : heldUnknowns(gap, size);
    const unknowns = realGap || acceleration === 'plain' ? plain : withAngles(plain, grid.wires.length);
    // A weakly held phase hardly shows in the residual. Without an adaptive integral, a few more digits come cheaply.
    const margin = isDriven || acceleration === 'plain' ? 3 : Math.max(2, Math.min(100, 1e9 * tolerance));
    const last = yield* converge(equation, unknowns, settings, tolerance / margin);
    const isNormal = unknowns.isNormal(last.x);
    const softness = unknowns.softness(last.x);
    gap = last.gap;

    if (!isChecked && mayBeUnstable(grid, gap)) {
      const escaped = escapeFrom(equation, gap, realGap);
      if (escaped && ++escapes > MAX_ESCAPES) {
        throw new NumError('no-convergence', 'the iteration finds only unstable gaps; start from another gap or phase');
      }
      if (escaped) {
        [gap, size] = [escaped, Math.max(peakIn(escaped), likelySize)];
        continue;
      }
    }
    isChecked = true;
    if (island.isFree && !isNormal) checkStationary(last, tolerance);
    const isClearlyNormal = last.hasFaded || (isNormal && softness * tolerance < 0.01);
    const needed = isClearlyNormal ? tolerance : Math.max(job.tolerance / softness, TIGHTEST);
    const finer = isClearlyNormal || tolerance > job.tolerance ? undefined : grid.refined(last.image, job.tolerance);
    // The tolerance, and the lowest frequency that is resolved, are relative to the size.
    const found = Math.max(peakIn(gap), leastSize) || size;
    if (
      !finer &&
      found > size / (island.isFree ? 10 : 3) &&
      tolerance <= (tolerance > job.tolerance ? 1 : 2) * needed
    ) {
      if (isNormal) return { grid, gap: gap.map(() => 0), residual: 0, violation: 0 };
      if (!island.isFree) return last;
      return { ...last, gap: inPhase(gap, grid.sample(firstGrid.interpolant(firstGap)), grid.evenWeights()) };
    }
    if (finer) [grid, gap] = [finer, finer.sample(grid.interpolant(gap))];
    tolerance = Math.min(tolerance, needed);
    size = Math.max(found, size / 1000);
  }
}

/** Advances all islands together, so that each step's residual speaks for the whole circuit. */
export function* inLockstep<Result>(
  islands: Generator<Iterate, Iterate>[],
  maxIterations: number,
  resultOf: (states: Iterate[], iterations: number) => Result,
): Generator<() => Result, Result> {
  let steps: IteratorResult<Iterate, Iterate>[] = [];
  for (let iterations = 0; ; iterations++) {
    steps = islands.map((island, k) => (steps[k]?.done ? steps[k] : island.next()));
    const states = steps.map(({ value }) => value);
    const open = steps.find(({ done }) => !done);
    if (!open) return resultOf(states, iterations);
    if (iterations === maxIterations) {
      const message = `the gap misses its tolerance in maxIterations = ${maxIterations}`;
      const remedy = 'raise either, or start from a nearby solution';
      throw new NumError('no-convergence', `${message}, with a residual of ${open.value.residual}; ${remedy}`);
    }
    yield () => resultOf(states, iterations + 1);
  }
}
