import type { Complex } from '@num/core';
import type { Network } from '../network';
import type { Field, Mesh } from '../spectral/field';
import { ROW_SIZE } from '../spectral/layout';
import { writeMesh } from '../spectral/sample';
import type { Tracker } from '../spectral/tracker';
import { kineticEngine } from './engine';
import { Area, BATCH, Column } from './kernels/heap-map';

/** The kinetic coefficients at one energy after another: by position, and in each wire's Thouless energy. */
export interface CoefficientSource {
  /** The coefficients are smooth on each of these elements. */
  readonly mesh: Omit<Mesh, 'paths'>;
  /** Where its part of the heap ends. */
  readonly heapEnd: number;
  /** The a and b that the coefficients come from, and their energy. Absent for a user's tables. */
  readonly spectrum?: { field: Field; energy: Complex };
  moveTo(energy: number): void;
  /** Whether jT can vary along the wire. */
  hasSource(wire: number): boolean;
  /** Writes the coefficients of the batch, at its first `count` positions. */
  sample(wire: number, count: number): void;
  /** jS. This may overwrite the batch. */
  supercurrent(wire: number, position: number): number;
}

/** Where a column of the batch's coefficients starts. */
export function columnAt(column: Column): number {
  return Area.Coefficients + column * BATCH;
}

/** Reads the coefficients of a field. */
export class FieldCoefficients {
  mesh!: Mesh;
  heapEnd: number = Area.End;
  private readonly engine = kineticEngine();
  /** The complex jE of each wire that has no gap, where it is constant. */
  readonly #currents: Float64Array;
  #values = 0;

  constructor(private readonly network: Network) {
    this.#currents = new Float64Array(2 * network.branches.length);
  }

  use({ mesh, values }: Field): void {
    const { firsts, lefts } = mesh;
    const leftsAt = Area.End + 1;
    const rightsAt = leftsAt + lefts.length;
    this.mesh = mesh;
    this.#values = rightsAt + lefts.length + firsts.length;
    this.heapEnd = this.#values + values.length;
    const numbers = this.engine.heap.reserve(this.heapEnd);
    writeMesh(numbers, Area.End, mesh);
    numbers.set(values, this.#values);
    for (let wire = 0; wire + 1 < firsts.length; wire++) {
      if (this.hasSource(wire)) continue;
      this.engine.kernels.sampleBestEnd(this.#values, leftsAt, rightsAt, firsts[wire], firsts[wire + 1]);
      this.#currents[2 * wire] = numbers[columnAt(Column.rjE)];
      this.#currents[2 * wire + 1] = numbers[columnAt(Column.ijE)];
    }
  }

  hasSource(wire: number): boolean {
    return this.network.branches[wire].gapAt !== undefined;
  }

  sample(wire: number, count: number): void {
    const { heap, kernels } = this.engine;
    const numbers = heap.reserve(this.heapEnd);
    const { gapAt } = this.network.branches[wire];
    for (let p = 0; p < count; p++) {
      const gap = gapAt?.(numbers[Area.Positions + p]);
      numbers[Area.Gaps + 2 * p] = gap ? gap.re : 0;
      numbers[Area.Gaps + 2 * p + 1] = gap ? gap.im : 0;
    }
    kernels.sampleWire(Area.Riccati, Area.End, this.#values, ROW_SIZE, wire, Area.Positions, count, Area.Scratch);
    kernels.writeCoefficients(Area.Coefficients, BATCH, Area.Riccati, 1, 2 * ROW_SIZE, Area.Gaps, count);
    if (!gapAt) numbers.fill(this.#currents[2 * wire + 1], columnAt(Column.ijE), columnAt(Column.ijE) + count);
  }

  /** The parts of a, b and their derivatives. They last until the next call. */
  riccatiAt(wire: number, position: number): Float64Array {
    const { numbers } = this.engine.heap;
    numbers[Area.Positions] = position;
    this.sample(wire, 1);
    return numbers.subarray(Area.Riccati, Area.Riccati + 2 * ROW_SIZE);
  }

  /** The complex spectral supercurrent jE. */
  current(wire: number, position: number): Complex {
    if (!this.hasSource(wire)) return { re: this.#currents[2 * wire], im: this.#currents[2 * wire + 1] };
    const { numbers } = this.engine.heap;
    numbers[Area.Positions] = position;
    this.sample(wire, 1);
    return { re: numbers[columnAt(Column.rjE)], im: numbers[columnAt(Column.ijE)] };
  }

  supercurrent(wire: number, position: number): number {
    return this.current(wire, position).im;
  }
}

/** The coefficients from the spectral equations. */
export class SolvedCoefficients extends FieldCoefficients implements CoefficientSource {
  spectrum: CoefficientSource['spectrum'];

  constructor(
    private readonly tracker: Tracker,
    private readonly fieldAt = (energy: Complex): Field => tracker.solve(energy),
  ) {
    super(tracker.network);
  }

  moveTo(re: number): void {
    const energy = { re, im: 0 };
    // The coefficients are infinite exactly on a gap edge, so they are taken a rounding error away.
    if (this.tracker.isOnEdge(energy)) energy.im = 2e-16 * re;
    this.spectrum = { field: this.fieldAt(energy), energy };
    this.use(this.spectrum.field);
  }
}
