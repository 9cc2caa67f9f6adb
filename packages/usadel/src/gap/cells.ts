import { brent } from '@num/calculus';
import { linspace, NumError } from '@num/core';
import { isCoupled } from '../circuit/define';
import { peakOf, profileFunction } from '../circuit/profile';
import type { Wire } from '../circuit/types';
import { mergeKinks } from '../network';
import { POINT_COUNT } from '../spectral/layout';
import { bendsOf, projectionError, type Span } from './coupling';
import type { Island } from './islands';

/** A stretch of a coupled wire on which the gap equation has one polynomial. */
export interface Cell extends Span {
  wire: number;
  /** Whether the gap jumps at its left end. */
  jumps: boolean;
}

/** The degree of the gap on a cell. */
export const DEGREE = POINT_COUNT - 1;
/** A profile of 10,001 samples holds this many pieces of that degree, and a ramp for each jump. */
const MAX_PIECES = 1200;
const MAX_JUMPS = 200;
/** The points of a narrower cell would be too close for the spectral mesh to refine. */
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
    // Term n is the fraction λ / n of the gap.
    for (let n = Math.floor(low) + 1; n <= high && n < (4 * peakOf(coupling)) / tolerance; n++) {
      if (jumps.push(brent((position) => countAt(position) - n, left, right)) <= MAX_JUMPS) continue;
      const remedy = "use a constant one, or method 'real-time'";
      throw new NumError('limit', `${name}.debye passes more than ${MAX_JUMPS} Matsubara frequencies; ${remedy}`);
    }
  });
  return jumps;
}

/** Cuts a cell at the bend nearest its middle, or else there. */
function halve(cell: Cell): Cell[] {
  const { left, right, bends } = cell;
  const middle = (left + right) / 2;
  const nearer = (one: number, other: number): number =>
    Math.abs(one - middle) <= Math.abs(other - middle) ? one : other;
  const cut = bends.length > 0 ? bends.reduce(nearer) : middle;
  return [
    { ...cell, right: cut, bends: bends.filter((bend) => bend < cut) },
    { ...cell, left: cut, bends: bends.filter((bend) => bend > cut), jumps: false },
  ];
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
    const name = `wires[${wires[wire]}]`;
    const tooMany = (): Error =>
      new NumError('limit', `the profiles of ${name} need over ${MAX_PIECES} pieces; use fewer samples`);
    const debye = peakOf(spec.debye) / branches[wire].thouless;
    const layer = Math.max(2 / Math.sqrt(debye), 10 * NARROWEST);
    const [hasLeft, hasRight] = [spec.from, spec.to].map((node) => circuit.nodes[node].type !== 'vacuum');
    const jumps = jumpsOf(spec, name, temperature, tolerance);
    const bends = new Set(bendsOf(spec.coupling));
    const isStraight = typeof spec.coupling === 'number' || (spec.coupling.degree ?? 1) === 1;
    const inherited = earlier(wire).filter((joint) => !bends.has(joint));
    const firm = [branches[wire].kinks, bendsOf(spec.debye), jumps, inherited, isStraight ? [] : [...bends]];
    const joints = mergeKinks(firm, NARROWEST);
    if (mergeKinks([joints, [...bends]], NARROWEST).length > MAX_PIECES + 1) throw tooMany();

    const couplingAt = profileFunction(spec.coupling);
    const cover = (cell: Cell): Cell[] => {
      const { left, right } = cell;
      const distance = Math.min(hasLeft ? left : 1, hasRight ? 1 - right : 1);
      const isTooWide = right - left > Math.max(layer, 1.5 * distance);
      const isFine =
        !isTooWide && (cell.bends.length === 0 || projectionError(couplingAt, cell, debye) < tolerance / 10);
      return isFine ? [cell] : halve(cell).flatMap(cover);
    };
    const soft = mergeKinks([[...bends]], NARROWEST);
    const cells = joints.slice(1).flatMap((right, k) => {
      const left = joints[k];
      const inside = soft.filter((bend) => Math.min(bend - left, right - bend) > NARROWEST);
      return cover({
        wire,
        left,
        right,
        bends: inside,
        jumps: jumps.some((jump) => Math.abs(jump - left) <= NARROWEST),
      });
    });
    if (cells.reduce((sum, cell) => sum + 1 + cell.bends.length, 0) > MAX_PIECES) throw tooMany();
    return cells;
  });
}

/** Halves the cells that are not fine enough. Returns undefined if all are. */
export function splitCells(cells: Cell[], isFine: (cell: number) => boolean): Cell[] | undefined {
  const counts: number[] = [];
  const finer = cells.flatMap((cell, c) => {
    const { wire, left, right } = cell;
    const parts = isFine(c) ? [cell] : halve(cell);
    counts[wire] = parts.reduce((sum, { bends }) => sum + 1 + bends.length, counts[wire] ?? 0);
    if (counts[wire] <= MAX_PIECES && (parts.length === 1 || right - left > NARROWEST)) return parts;
    const message = `the gap cannot be resolved near the position ${(left + right) / 2}; raise the tolerance`;
    throw new NumError('no-convergence', message);
  });
  return finer.length > cells.length ? finer : undefined;
}

/** Chebyshev points of a piece, with its right end but not its left. */
export function samplePositions(left: number, right: number): number[] {
  const inner = linspace(0, Math.PI, DEGREE + 1).subarray(1, DEGREE);
  return [...inner.map((angle) => left + ((right - left) * (1 - Math.cos(angle))) / 2), right];
}
