import { kineticEngine } from './engine';
import { Area, BATCH, Column, Output } from './kernels/heap-map';
import { type CoefficientSource, columnAt } from './source';
import type { VertexSystem } from './system';

/** The solutions of the kinetic equations for some drives at one energy. */
export class KineticSolution {
  /** The records of each wire's elements. */
  elements: number[][] = [];
  readonly #engine = kineticEngine();
  readonly #point = new Float64Array(Output.Count);
  #solution = 0;
  #wire = 0;
  /** jS at the start of the wire. */
  #supercurrent = 0;

  /** An approximate solution has only its currents, and may leave out the supercurrent. */
  constructor(
    private readonly source: CoefficientSource,
    private readonly system: VertexSystem,
    private readonly keepsSupercurrent: boolean,
  ) {}

  /** Chooses what is read. */
  select(drive: number, wire: number): this {
    this.#solution = this.system.solution(drive);
    this.#wire = wire;
    this.#supercurrent = this.keepsSupercurrent && !this.source.hasSource(wire) ? this.source.supercurrent(wire, 0) : 0;
    return this;
  }

  /** Writes the outputs of the batch, and its jS, at its first `count` positions. `perLength` scales the derivatives. */
  sample(count: number, perLength: number): void {
    const { heap, kernels } = this.#engine;
    const numbers = heap.reserve(Area.End);
    const first = this.elements[this.#wire][0];
    const hasSource = this.source.hasSource(this.#wire);
    if (hasSource) this.source.sample(this.#wire, count);
    else numbers.fill(this.#supercurrent, columnAt(Column.ijE), columnAt(Column.ijE) + count);
    kernels.sampleCurrents(first, this.#solution, count, this.#supercurrent, perLength);
    kernels.sampleValues(first, this.#solution, count, perLength, hasSource);
  }

  /** fL, fT, their derivatives, jL and jT, with derivatives and currents by position. They last until the next call. */
  read(position: number): Float64Array {
    this.#engine.heap.numbers[Area.Positions] = position;
    this.sample(1, 1);
    return this.#takePoint();
  }

  /** Like `read`, but only jL and jT are right. */
  readCurrents(position: number): Float64Array {
    if (this.source.hasSource(this.#wire)) return this.read(position);
    this.#engine.heap.reserve(Area.End);
    this.#engine.kernels.sampleCurrents(this.elements[this.#wire][0], this.#solution, 1, this.#supercurrent, 1);
    return this.#takePoint();
  }

  #takePoint(): Float64Array {
    const { numbers } = this.#engine.heap;
    for (let k = 0; k < Output.Count; k++) this.#point[k] = numbers[Area.Outputs + k * BATCH];
    return this.#point;
  }
}
