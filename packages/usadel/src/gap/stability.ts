import { isCoupled } from '../circuit/define';
import type { GapEquation } from './equation';
import { type GapGrid, peakIn } from './grid';
import { bulkGapOf } from './islands';
import { CLEAR, irregular, leadingMode, orthonormalise } from './krylov';
import { turned } from './phase';

/** The error of the differences. */
const LEAST_GROWTH = 1e-6;
const MAX_PRODUCTS = 20;
/** The step of the differences, as a fraction of the gap. */
const NUDGE = 3e-4;

/**
 * Whether the solution could be unstable. With one phase throughout and no spin, the gap equation is monotone and concave, so a
 * solution that is large in every wire is the stable one.
 */
export function mayBeUnstable(grid: GapGrid, gap: Float64Array): boolean {
  const { circuit, contacts, branches, model } = grid.island.network;
  if (model?.hasSpin) return true;
  const angles = [
    ...grid.wires.map((_, p) => Math.atan2(gap[2 * p + 1], gap[2 * p])),
    ...contacts.flatMap(({ terminal }) => (terminal.type === 'superconductor' ? [terminal.phase] : [])),
    ...branches.flatMap(({ gapAt, kinks }) => (gapAt ? kinks.map(gapAt).map(({ re, im }) => Math.atan2(im, re)) : [])),
  ];
  const isWeak = circuit.wires.some((wire, w) => isCoupled(wire) && peakIn(grid.on(w, gap)) < 0.01 * bulkGapOf(wire));
  return (
    isWeak || branches.some(({ phaseJump }) => phaseJump !== 0) || angles.some((a) => Math.cos(a - angles[0]) < 0.7)
  );
}

/**
 * Each wire's gap, stretched and turned by its own irregular amount, so that no symmetry hides a mode. A small slope is
 * added for a wire that has no gap. Any amounts of these sizes would do.
 */
function disturbance(grid: GapGrid, gap: Float64Array, isReal: boolean): Float64Array {
  const peaks = grid.island.network.branches.map((_, wire) => peakIn(grid.on(wire, gap)));
  const sizes = grid.unitSizes();
  return gap.map((part, k) => {
    const wire = grid.wires[k >> 1];
    const stretch = 0.5 + 0.3 * irregular(wire);
    const turn = isReal ? 0 : 0.5 + irregular(wire);
    const own = peaks[wire] && (stretch * part + (k & 1 ? turn : -turn) * gap[k ^ 1]) / peaks[wire];
    return sizes[wire] * (own + (isReal && k & 1 ? 0 : 0.05 + 0.05 * grid.positions[k >> 1]));
  });
}

/**
 * Acceleration converges on unstable solutions as readily as on stable ones. If this one has a growing mode, returns a
 * gap far out along it, from which to start again.
 */
export function escapeFrom(equation: GapEquation, gap: Float64Array, isReal: boolean): Float64Array | undefined {
  const { grid } = equation;
  const peak = peakIn(gap);
  if (peak === 0) return undefined;
  const margin = Math.max(equation.tolerance, LEAST_GROWTH);
  // Turning a free island as a whole is neutral, and would hide a mode that grows slowly.
  const neutral = grid.island.isFree ? [gap.map((_, k) => ((k & 1 ? 1 : -1) * gap[k ^ 1]) / peak)] : [];
  for (const mode of neutral) orthonormalise(mode, [], grid.weights);
  const withoutNeutral = (vector: Float64Array): Float64Array => {
    const length = orthonormalise(vector, neutral, grid.weights)[neutral.length];
    return vector.map((part) => part * length);
  };
  const derivative = (direction: Float64Array): Float64Array => {
    const step = (NUDGE * peak) / peakIn(direction);
    const [ahead, behind] = [step, -step].map((by) => equation.apply(gap.map((part, k) => part + by * direction[k])));
    return withoutNeutral(ahead.map((part, k) => (isReal && k & 1 ? 0 : (part - behind[k]) / (2 * step))));
  };
  const { value, vector, residual } = leadingMode(
    derivative,
    withoutNeutral(disturbance(grid, gap, isReal)),
    grid.weights,
    MAX_PRODUCTS,
    (mode) => mode.residual < Math.max(CLEAR * Math.abs(mode.value - 1), margin),
  );
  if (value < 1 + margin || residual > 0.1) return undefined;

  const largest = peakIn(vector);
  const top = 2 * grid.wires.findIndex((_, p) => Math.hypot(vector[2 * p], vector[2 * p + 1]) === largest);
  const size = Math.hypot(gap[top], gap[top + 1]);
  const along = (k: number): number => (gap[k] * vector[k] + gap[k + 1] * vector[k + 1]) / largest;
  const across = (k: number): number => (gap[k] * vector[k + 1] - gap[k + 1] * vector[k]) / largest;
  const { bulkGap } = grid.island;
  if (size < 0.1 * bulkGap || Math.abs(along(top)) > Math.abs(across(top))) {
    // An unstable gap opposes what drives it, so the stable one is on the other side.
    const distance = (along(top) > 0 ? -1 : 1) * (bulkGap + size);
    return gap.map((part, k) => part + (distance * vector[k]) / largest);
  }
  // A phase at a maximum of the energy is about π from the minimum. On a free island only differences count.
  const turns = grid.positions.map(
    (_, p) => across(2 * p) / (gap[2 * p] ** 2 + gap[2 * p + 1] ** 2 + 0.01 * size ** 2),
  );
  const ends = grid.island.isFree ? [...turns] : [0, ...turns];
  const range = ends.reduce((p, q) => Math.max(p, q)) - ends.reduce((p, q) => Math.min(p, q));
  return turned(gap, (point) => (3 * turns[point]) / range);
}
