import type { Complex } from '@num/core';
import { profileFunction } from '../circuit/profile';
import type { ComplexSamples } from '../circuit/types';
import type { Network } from '../network';
import { missedCoefficient, POINTS, TO_LEGENDRE, WEIGHTS } from '../numerics/basis';
import { type Cell, DEGREE, samplePositions, splitCells } from './cells';
import type { Island } from './islands';

/** A gap on the wires of an island. */
export type GapAt = (wire: number, position: number) => Complex;

/** A profile is continuous, so a jump is stored as a ramp over this share of a cell. */
const RAMP = 1e-5;

/** The largest magnitude in a list of real and imaginary parts. */
export function peakIn(values: Float64Array): number {
  let peak = 0;
  for (let k = 0; k < values.length; k += 2) peak = Math.max(peak, Math.hypot(values[k], values[k + 1]));
  return peak;
}

/** The 8 Gauss points of each cell. A gap is the list of its real and imaginary parts at them. */
export class GapGrid {
  readonly wires: number[];
  readonly positions: Float64Array;
  readonly coupling: Float64Array;
  readonly debye: Float64Array;
  /** For each entry of a gap: its volume over its coupling, in which measure the gap equation is symmetric. Sums to 2. */
  readonly weights: Float64Array;
  /** The first cell of each wire, and the number of cells after the last. */
  readonly #firsts: number[];

  constructor(
    readonly island: Island,
    readonly cells: Cell[],
  ) {
    const { wires } = island.network.circuit;
    this.wires = cells.flatMap(({ wire }) => Array.from(POINTS, () => wire));
    this.positions = Float64Array.from(
      cells.flatMap(({ left, right }) => [...POINTS.map((t) => left + (right - left) * t)]),
    );
    [this.coupling, this.debye] = (['coupling', 'debye'] as const).map((key) => {
      const profiles = wires.map((wire) => profileFunction(wire[key]));
      return this.positions.map((position, p) => Math.max(0, profiles[this.wires[p]](position)));
    });
    const volumes = this.coupling.map((coupling, p) => {
      const { weight, thouless } = island.network.branches[this.wires[p]];
      return coupling && (this.share(p) * weight) / (thouless / island.bulkGap) / Math.max(coupling, 1e-9);
    });
    const total = volumes.reduce((sum, volume) => sum + volume);
    this.weights = new Float64Array(2 * volumes.length).map((_, k) => volumes[k >> 1] / total);
    this.#firsts = new Array(wires.length + 1).fill(0);
    for (const { wire } of cells) this.#firsts[wire + 1]++;
    for (let wire = 0; wire < wires.length; wire++) this.#firsts[wire + 1] += this.#firsts[wire];
  }

  /** The share of its wire that a point stands for. */
  share(point: number): number {
    const { left, right } = this.cells[point >> 3];
    return (right - left) * WEIGHTS[point & 7];
  }

  /** The part of a gap that is on one wire, which is empty if that has no coupling. */
  on(wire: number, gap: Float64Array): Float64Array {
    return gap.subarray(16 * this.#firsts[wire], 16 * this.#firsts[wire + 1]);
  }

  /** For each wire, the size of a uniform gap on it that has unit length. It keeps a small wire from being overlooked. */
  unitSizes(): number[] {
    return this.island.wires.map((_, wire) => {
      const weight = this.on(wire, this.weights).reduce((sum, part) => sum + part / 2, 0);
      return weight && 1 / Math.sqrt(weight);
    });
  }

  /** Like `weights`, but every wire counts alike, whatever its volume. */
  evenWeights(): Float64Array {
    const sizes = this.unitSizes();
    const count = sizes.filter((size) => size > 0).length;
    return this.weights.map((weight, k) => (weight * sizes[this.wires[k >> 1]] ** 2) / count);
  }

  sample(gapAt: GapAt): Float64Array {
    const gap = new Float64Array(this.weights.length);
    this.positions.forEach((position, p) => {
      const { re, im } = gapAt(this.wires[p], position);
      gap.set([re, im], 2 * p);
    });
    return gap;
  }

  /** The polynomials through a gap's samples. */
  interpolant(gap: Float64Array): GapAt {
    const { cells } = this;
    const series = new Float64Array(gap.length);
    for (let k = 0; k < gap.length; k++) {
      for (let j = 0; j < 8; j++) series[k] += TO_LEGENDRE[4 * (k & 14) + j] * gap[(k & ~14) + 2 * j];
    }
    return (wire, position) => {
      let c = this.#firsts[wire];
      for (let last = this.#firsts[wire + 1] - 1; c < last; ) {
        const middle = (c + last) >> 1;
        if (position <= cells[middle].right) last = middle;
        else c = middle + 1;
      }
      const x = (2 * (position - cells[c].left)) / (cells[c].right - cells[c].left) - 1;
      let re = 0;
      let im = 0;
      for (let k = 0, before = 0, legendre = 1; k < 8; k++) {
        re += series[16 * c + 2 * k] * legendre;
        im += series[16 * c + 2 * k + 1] * legendre;
        const next = ((2 * k + 1) * x * legendre - k * before) / (k + 1);
        before = legendre;
        legendre = next;
      }
      return { re, im };
    };
  }

  /** The island with this gap in its coupled wires. */
  networkWith(gap: Float64Array): Network {
    const { network } = this.island;
    const branches = network.branches.map((branch, wire) => {
      const cells = this.cells.slice(this.#firsts[wire], this.#firsts[wire + 1]);
      if (cells.length === 0) return branch;
      const gapAt = (position: number): Complex => scaled(wire, position);
      const largestGap = peakIn(this.on(wire, gap)) / branch.thouless;
      return { ...branch, gapAt, largestGap, kinks: [0, ...cells.map(({ right }) => right)] };
    });
    const scaled = this.interpolant(gap.map((part, k) => part / network.branches[this.wires[k >> 1]].thouless));
    return { ...network, branches, largestGap: Math.max(network.largestGap, peakIn(gap)) };
  }

  /** A finer grid, unless this one resolves the gap within the tolerance. */
  refined(gap: Float64Array, tolerance: number): GapGrid | undefined {
    const peak = peakIn(gap) || 1;
    const shape = gap.map((part) => part / peak);
    const cells = splitCells(this.cells, (c) => missedCoefficient(shape, 16 * c, 2, 2) <= tolerance / 2);
    return cells && new GapGrid(this.island, cells);
  }

  /** The gap of a wire, as a circuit holds it. */
  profile(wire: number, gapAt: GapAt): ComplexSamples {
    const joints = this.cells
      .slice(this.#firsts[wire], this.#firsts[wire + 1])
      .flatMap(({ left, right, jumps }) =>
        jumps && right - left > 1e-6 ? [left + RAMP * (right - left), right] : [right],
      );
    const positions = [0, ...joints.flatMap((right, k) => samplePositions(joints[k - 1] ?? 0, right))];
    const values = positions.map((position) => gapAt(wire, position));
    return { positions, re: values.map(({ re }) => re), im: values.map(({ im }) => im), degree: DEGREE };
  }
}
