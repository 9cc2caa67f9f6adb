import { brent } from '@num/calculus';
import { linspace, NumError } from '@num/core';
import { isCoupled } from '../circuit/define';
import { kinksOf, peakOf, profileFunction } from '../circuit/profile';
import type { Wire } from '../circuit/types';
import type { Island } from './islands';

/** A stretch of a coupled wire on which the gap is one polynomial. */
export interface Cell {
  wire: number;
  left: number;
  right: number;
  /** Whether the gap jumps at its left end. */
  jumps?: boolean;
}

/** The degree of the gap on a cell. */
export const DEGREE = 7;
/** A profile holds this many cells, with room for their jumps. */
export const MAX_CELLS = 1200;
const MAX_JUMPS = 200;
const NARROWEST = 1e-11;

/** Where a Debye energy that varies passes a Matsubara frequency, so that the sum gains a term that matters. */
function jumpsOf({ debye, coupling }: Wire, name: string, temperature: number, tolerance: number): number[] {
  if (typeof debye === 'number' || temperature === 0) return [];
  const debyeAt = profileFunction(debye);
  const countAt = (position: number): number => debyeAt(position) / (2 * Math.PI * temperature) + 0.5;
  const jumps: number[] = [];
  debye.positions.slice(1).forEach((right, k) => {
    const left = debye.positions[k];
    const [low, high] = [left, right].map(countAt).sort((p, q) => p - q);
    for (let n = Math.floor(low) + 1; n <= high && n < (4 * peakOf(coupling)) / tolerance; n++) {
      if (jumps.push(brent((position) => countAt(position) - n, left, right)) <= MAX_JUMPS) continue;
      const remedy = "use a constant one, or method 'real-time'";
      throw new NumError('limit', `${name}.debye passes more than ${MAX_JUMPS} Matsubara frequencies; ${remedy}`);
    }
  });
  return jumps;
}

/**
 * Cells that shrink towards the ends of each wire, down to the distance that the highest frequency reaches. `earlier`
 * may give further joints. `temperature` is that of a Matsubara sum with a sharp end, or else 0.
 */
export function firstCells(
  { network, wires }: Island,
  temperature: number,
  tolerance: number,
  earlier: (wire: number) => number[] = () => [],
): Cell[] {
  const { circuit, branches } = network;
  return circuit.wires.flatMap((spec, wire) => {
    if (!isCoupled(spec)) return [];
    const layer = Math.max(2 * Math.sqrt(branches[wire].thouless / peakOf(spec.debye)), 10 * NARROWEST);
    const [hasLeft, hasRight] = [spec.from, spec.to].map((node) => circuit.nodes[node].type !== 'vacuum');
    const jumps = jumpsOf(spec, `wires[${wires[wire]}]`, temperature, tolerance);
    const joints = [...new Set([...kinksOf(spec.coupling), ...kinksOf(spec.debye), ...jumps, ...earlier(wire)])]
      .sort((p, q) => p - q)
      .filter((x, i, all) => x === 0 || x === 1 || Math.min(x - all[i - 1], 1 - x) > NARROWEST);
    const cover = (left: number, right: number): Cell[] => {
      const distance = Math.min(hasLeft ? left : 1, hasRight ? 1 - right : 1);
      const middle = (left + right) / 2;
      if (right - left > Math.max(layer, 1.5 * distance)) return [...cover(left, middle), ...cover(middle, right)];
      return [{ wire, left, right, jumps: jumps.some((jump) => Math.abs(jump - left) <= NARROWEST) }];
    };
    const cells = joints.slice(1).flatMap((right, k) => cover(joints[k], right));
    if (cells.length <= MAX_CELLS) return cells;
    throw new NumError(
      'limit',
      `the profiles of wires[${wires[wire]}] need over ${MAX_CELLS} pieces; use fewer samples`,
    );
  });
}

/** Halves the cells that are not fine enough. Returns undefined if all are. */
export function splitCells(cells: Cell[], isFine: (cell: number) => boolean): Cell[] | undefined {
  const counts: number[] = [];
  const finer = cells.flatMap((cell, c) => {
    const { wire, left, right } = cell;
    const middle = (left + right) / 2;
    const parts = isFine(c)
      ? [cell]
      : [
          { ...cell, right: middle },
          { wire, left: middle, right },
        ];
    counts[wire] = (counts[wire] ?? 0) + parts.length;
    if (counts[wire] <= MAX_CELLS && (parts.length === 1 || right - left > NARROWEST)) return parts;
    throw new NumError('no-convergence', `the gap cannot be resolved near the position ${middle}; raise the tolerance`);
  });
  return finer.length > cells.length ? finer : undefined;
}

/** Chebyshev points of a cell, with its right end but not its left. */
export function samplePositions(left: number, right: number): number[] {
  const inner = linspace(0, Math.PI, DEGREE + 1).subarray(1, DEGREE);
  return [...inner.map((angle) => left + ((right - left) * (1 - Math.cos(angle))) / 2), right];
}
