import type { Complex } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { profileFunction } from '../circuit/profile';
import type { ComplexSamples } from '../circuit/types';
import { nextCoefficient } from '../kernels/decay';
import type { Network } from '../network';
import { POINTS, TO_LEGENDRE, WEIGHTS } from '../numerics/basis';
import { POINT_COUNT } from '../spectral/layout';
import { type Cell, DEGREE, samplePositions, splitCells } from './cells';
import { projectedCoupling } from './coupling';
import type { Island } from './islands';

/** A gap on the wires of an island. */
export type GapAt = (wire: number, position: number) => Complex;

/** The numbers that a gap has for each cell. */
const CELL_SIZE = 2 * POINT_COUNT;
/** A profile is continuous, so a jump is stored as a ramp over this fraction of a piece, unless that is all but a point. */
const RAMP = 1e-5;
const NARROWEST_WITH_RAMP = 1e-6;
/** A point with a weaker coupling has next to no gap, and must not outweigh all the others. */
const WEAKEST_COUPLING = 1e-9;

/** The largest magnitude in a list of real and imaginary parts. */
export function peakIn(values: Float64Array): number {
  const unit = largestMagnitude(values);
  if (!(unit > 0 && unit < Infinity)) return unit;
  let most = 0;
  for (let k = 0; k < values.length; k += 2) {
    const re = values[k] / unit;
    const im = values[k + 1] / unit;
    most = Math.max(most, re * re + im * im);
  }
  return unit * Math.sqrt(most);
}

/** The Legendre series of each cell. */
function seriesOf(gap: Float64Array): Float64Array {
  const series = new Float64Array(gap.length);
  for (let cell = 0; cell < gap.length; cell += CELL_SIZE) {
    for (let k = 0; k < POINT_COUNT; k++) {
      for (let j = 0; j < POINT_COUNT; j++) {
        series[cell + 2 * k] += TO_LEGENDRE[POINT_COUNT * k + j] * gap[cell + 2 * j];
        series[cell + 2 * k + 1] += TO_LEGENDRE[POINT_COUNT * k + j] * gap[cell + 2 * j + 1];
      }
    }
  }
  return series;
}

/** The Gauss points of each cell. A gap is the list of its real and imaginary parts at them. */
export class GapGrid {
  /** For each point. */
  readonly wires: number[] = [];
  readonly positions: Float64Array;
  readonly coupling: Float64Array;
  readonly debye: Float64Array;
  /** The positions again, wire by wire. */
  readonly positionLists: Float64Array[];
  /** For each entry of a gap: its volume over its coupling, in which measure the gap equation is symmetric. Sums to 2. */
  readonly weights: Float64Array;
  /** The first cell of each wire, and the number of cells after the last. */
  readonly #firsts: number[];

  constructor(
    readonly island: Island,
    readonly cells: Cell[],
  ) {
    const { circuit, branches } = island.network;
    const count = POINT_COUNT * cells.length;
    this.positions = new Float64Array(count);
    this.coupling = new Float64Array(count);
    this.debye = new Float64Array(count);
    const volumes = new Float64Array(2 * count);
    const couplings = circuit.wires.map(({ coupling }) => profileFunction(coupling));
    const debyes = circuit.wires.map(({ debye }) => profileFunction(debye));
    this.#firsts = new Array(branches.length + 1).fill(0);
    for (const cell of cells) {
      const { wire, left, right } = cell;
      const { weight, thouless } = branches[wire];
      const projected = cell.bends.length > 0 ? projectedCoupling(couplings[wire], cell) : undefined;
      this.#firsts[wire + 1]++;
      for (let j = 0; j < POINT_COUNT; j++) {
        const p = this.wires.push(wire) - 1;
        const position = left + (right - left) * POINTS[j];
        const coupling = Math.max(0, projected?.[j] ?? couplings[wire](position));
        this.positions[p] = position;
        this.coupling[p] = coupling;
        this.debye[p] = Math.max(0, debyes[wire](position));
        const volume = (this.lengthAt(p) * weight) / (thouless / island.bulkGap);
        volumes[2 * p] = volumes[2 * p + 1] = coupling && volume / Math.max(coupling, WEAKEST_COUPLING);
      }
    }
    const total = volumes.reduce((sum, volume) => sum + volume) / 2;
    this.weights = volumes.map((volume) => volume / total);
    for (let wire = 0; wire < branches.length; wire++) this.#firsts[wire + 1] += this.#firsts[wire];
    this.positionLists = branches.map((_, wire) =>
      this.positions.subarray(POINT_COUNT * this.#firsts[wire], POINT_COUNT * this.#firsts[wire + 1]),
    );
  }

  /** The fraction of its wire that a point stands for. */
  lengthAt(point: number): number {
    const { left, right } = this.cells[Math.floor(point / POINT_COUNT)];
    return (right - left) * WEIGHTS[point % POINT_COUNT];
  }

  /** The part of a gap that is on one wire, which is empty if that has no coupling. */
  on(wire: number, gap: Float64Array): Float64Array {
    return gap.subarray(CELL_SIZE * this.#firsts[wire], CELL_SIZE * this.#firsts[wire + 1]);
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
    for (let p = 0; p < this.positions.length; p++) {
      const { re, im } = gapAt(this.wires[p], this.positions[p]);
      gap[2 * p] = re;
      gap[2 * p + 1] = im;
    }
    return gap;
  }

  #cellAt(wire: number, position: number): number {
    let first = this.#firsts[wire];
    for (let last = this.#firsts[wire + 1] - 1; first < last; ) {
      const middle = (first + last) >> 1;
      if (position <= this.cells[middle].right) last = middle;
      else first = middle + 1;
    }
    return first;
  }

  #evaluate(series: Float64Array, wire: number, position: number, unit: number): Complex {
    const c = this.#cellAt(wire, position);
    const { left, right } = this.cells[c];
    const x = (2 * (position - left)) / (right - left) - 1;
    let re = 0;
    let im = 0;
    for (let k = 0, before = 0, legendre = 1; k < POINT_COUNT; k++) {
      re += series[CELL_SIZE * c + 2 * k] * legendre;
      im += series[CELL_SIZE * c + 2 * k + 1] * legendre;
      const next = ((2 * k + 1) * x * legendre - k * before) / (k + 1);
      before = legendre;
      legendre = next;
    }
    return { re: re / unit, im: im / unit };
  }

  /** The polynomials through a gap's samples. */
  interpolant(gap: Float64Array): GapAt {
    const series = seriesOf(gap);
    return (wire, position) => this.#evaluate(series, wire, position, 1);
  }

  /** The island with this gap in its coupled wires. */
  networkWith(gap: Float64Array): Network {
    const { network } = this.island;
    const series = seriesOf(gap);
    let { largestGap } = network;
    const branches = network.branches.map((branch, wire) => {
      const cells = this.cells.slice(this.#firsts[wire], this.#firsts[wire + 1]);
      if (cells.length === 0) return branch;
      const gapAt = (position: number): Complex => this.#evaluate(series, wire, position, branch.thouless);
      const peak = peakIn(this.on(wire, gap));
      largestGap = Math.max(largestGap, peak);
      return { ...branch, gapAt, largestGap: peak / branch.thouless, kinks: [0, ...cells.map(({ right }) => right)] };
    });
    return { ...network, branches, largestGap };
  }

  /** A gap, but over the coupling on the cells that span its bends, since only that ratio is smooth there. */
  #smoothPart(gap: Float64Array): Float64Array {
    return gap.map((part, k) =>
      this.cells[Math.floor(k / CELL_SIZE)].bends.length > 0 ? part / this.coupling[k >> 1] : part,
    );
  }

  /** A finer grid, unless this one resolves the gap within the tolerance. */
  refined(gap: Float64Array, tolerance: number): GapGrid | undefined {
    const peak = peakIn(gap) || 1;
    const series = seriesOf(this.#smoothPart(gap.map((part) => part / peak)));
    const cells = splitCells(this.cells, (c) => {
      const couplings = this.coupling.subarray(POINT_COUNT * c, POINT_COUNT * (c + 1));
      const factor = this.cells[c].bends.length > 0 ? largestMagnitude(couplings) : 1;
      const square = (degree: number): number =>
        series[CELL_SIZE * c + 2 * degree] ** 2 + series[CELL_SIZE * c + 2 * degree + 1] ** 2;
      return factor * nextCoefficient(square(4) + square(5), square(6), square(7)) <= tolerance / 2;
    });
    return cells && new GapGrid(this.island, cells);
  }

  /** The gap of a wire, as a circuit holds it. */
  profile(wire: number, gap: Float64Array): ComplexSamples {
    const joints = this.cells.slice(this.#firsts[wire], this.#firsts[wire + 1]).flatMap((cell) => {
      const ends = [...cell.bends, cell.right];
      const width = ends[0] - cell.left;
      return cell.jumps && width > NARROWEST_WITH_RAMP ? [cell.left + RAMP * width, ...ends] : ends;
    });
    const positions = [0, ...joints.flatMap((right, k) => samplePositions(joints[k - 1] ?? 0, right))];
    const smoothAt = this.interpolant(this.#smoothPart(gap));
    const couplingAt = profileFunction(this.island.network.circuit.wires[wire].coupling);
    const values = positions.map((position) => {
      const factor = this.cells[this.#cellAt(wire, position)].bends.length > 0 ? couplingAt(position) : 1;
      const { re, im } = smoothAt(wire, position);
      return { re: re * factor, im: im * factor };
    });
    return { positions, re: values.map(({ re }) => re), im: values.map(({ im }) => im), degree: DEGREE };
  }
}
