import type { Graph } from '../numerics/graph';
import type { Approximation } from './approximate';
import { type KineticElement, Part } from './element';
import type { CoefficientReader } from './local';

/** The solutions of the kinetic equations for some drives at one energy. Derivatives and currents are by position. */
export class KineticSolution {
  /** For each drive: fL and fT at each vertex, as the real parts of a pair. */
  readonly values: Float64Array[] = [];
  /** After `read`: fL, fT, their derivatives, jL and jT. */
  readonly point = new Float64Array(6);
  #graph!: Graph;
  #elements: KineticElement[] = [];
  #drive = 0;
  #wire = 0;
  /** The element whose polynomials are in `#powers`. */
  #expanded = -1;
  readonly #ends = new Float64Array(4);
  readonly #parts = new Float64Array(Part.Count);
  readonly #powers = new Float64Array(27);

  constructor(
    private readonly reader: CoefficientReader,
    private readonly approximation?: Required<Approximation>,
  ) {}

  reset(graph: Graph, elements: KineticElement[], drives: number): void {
    this.#graph = graph;
    this.#elements = elements;
    for (let d = 0; d < drives; d++) {
      if (this.values[d]?.length >= 4 * graph.size) this.values[d].fill(0);
      else this.values[d] = new Float64Array(8 * graph.size);
    }
  }

  errorOn(element: number, drive: number): number {
    return this.#elements[element].error(this.#endsOf(element, drive), this.#parts);
  }

  /** Chooses what `read` reads, and finds the currents that are constant along the wire. */
  select(drive: number, wire: number): this {
    const { firsts } = this.#graph;
    const elements = this.#elements;
    // Rounding in f does least harm where the conductance between the ends is least.
    const stiffness = ({ largestDT, left, right }: KineticElement): number => largestDT / (right - left);
    let best = firsts[wire];
    for (let e = best + 1; e < firsts[wire + 1]; e++) if (stiffness(elements[e]) < stiffness(elements[best])) best = e;
    const element = elements[best];
    const ends = this.#endsOf(best, drive);
    const width = element.right - element.left;
    const jS = this.approximation?.supercurrent === false ? 0 : this.reader.current(wire, element.left).im;
    this.point[4] = element.part(Part.JL, ends) / width;
    this.point[5] = element.part(Part.LeftKT, ends) / width + jS * ends[0];
    this.#drive = drive;
    this.#wire = wire;
    this.#expanded = -1;
    return this;
  }

  /** An approximate solution has only its currents. */
  read(position: number): Float64Array {
    const { point } = this;
    const c = this.#powers;
    const { left, right } = this.#elements[this.#locate(position)];
    const x = (2 * (position - left)) / (right - left) - 1;
    let fL = c[8];
    let fT = c[17];
    let slopeL = 0;
    let slopeT = 0;
    for (let k = 7; k >= 0; k--) {
      slopeL = slopeL * x + fL;
      slopeT = slopeT * x + fT;
      fL = fL * x + c[k];
      fT = fT * x + c[9 + k];
    }
    point[0] = fL;
    point[1] = fT;
    point[2] = (2 * slopeL) / (right - left);
    point[3] = (2 * slopeT) / (right - left);
    if (this.reader.hasGap(this.#wire)) {
      let kT = 0;
      for (let k = 26; k >= 18; k--) kT = kT * x + c[k];
      point[5] = kT + this.reader.read(this.#wire, position).ijE * fL;
    }
    return point;
  }

  #locate(position: number): number {
    const { firsts } = this.#graph;
    const elements = this.#elements;
    let e = Math.max(this.#expanded, firsts[this.#wire]);
    while (e + 1 < firsts[this.#wire + 1] && position >= elements[e].right) e++;
    while (position < elements[e].left) e--;
    if (e !== this.#expanded) elements[e].writePowers(this.#endsOf(e, this.#drive), this.#parts, this.#powers);
    this.#expanded = e;
    return e;
  }

  #endsOf(element: number, drive: number): Float64Array {
    const { vertices } = this.#graph;
    const values = this.values[drive];
    for (let k = 0; k < 4; k++) this.#ends[k] = values[4 * vertices[2 * element + (k >> 1)] + 2 * (k & 1)];
    return this.#ends;
  }
}
