import { BUBBLE_POWERS, END_SLOPE } from '../numerics/basis';
import { ELEMENT_SIZE, END_ROWS, elementSize, endIndex, POINT_COUNT, ROW_COUNT, ROW_SIZE } from './layout';

export { densityFrom, SINGULAR_NORM } from '../kernels/circuit';

/** Elements, wire after wire. Each comes from halving a stretch between two kinks of the gap again and again. */
export interface Mesh {
  /** Wire w has the elements from `firsts[w]` up to `firsts[w + 1]`. */
  firsts: number[];
  lefts: number[];
  rights: number[];
  /** 1 for a whole stretch; the halves of p are 2p and 2p + 1. */
  paths: number[];
}

/** The functions on every wire at one energy, as plain data. layout.ts says what `values` holds for each element. */
export interface Field {
  mesh: Mesh;
  values: Float64Array;
}

export function zeroField(mesh: Mesh, functions: number): Field {
  return { mesh, values: new Float64Array(elementSize(functions) * mesh.lefts.length) };
}

/** The element of a wire that holds a position. */
export function elementAt({ firsts, rights }: Omit<Mesh, 'paths'>, wire: number, position: number): number {
  let low = firsts[wire];
  for (let high = firsts[wire + 1] - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (position < rights[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The derivative by t of one of the four parts, at one end of an element. */
export function endSlope(values: Float64Array, element: number, end: number, part: number): number {
  const at = ELEMENT_SIZE * element + part;
  const slopes = END_SLOPE;
  let slope = values[at + ROW_SIZE] - values[at];
  for (let j = 0; j < POINT_COUNT; j++) slope += slopes[POINT_COUNT * end + j] * values[at + ROW_SIZE * (END_ROWS + j)];
  return slope;
}

/** Evaluates a circuit's field at one position after another. Staying within an element is cheapest. */
export class FieldReader {
  /** After `read`: the four parts, and then their derivatives by position. */
  readonly point = new Float64Array(2 * ROW_SIZE);
  /** The four parts of the coefficient of each power of 2t - 1, for the element last read. */
  readonly #powers = new Float64Array(ELEMENT_SIZE);
  #field: Field | undefined;
  #element = -1;

  /** Must be called again when the field's values change. */
  use(field: Field): this {
    this.#field = field;
    this.#element = -1;
    return this;
  }

  read(wire: number, position: number): Float64Array {
    const x = this.#locate(wire, position);
    const { mesh, values } = this.#field as Field;
    const { point } = this;
    const c = this.#powers;
    const stretch = 2 / (mesh.rights[this.#element] - mesh.lefts[this.#element]);
    for (let part = 0; part < ROW_SIZE; part += 2) {
      let re = c[ELEMENT_SIZE - ROW_SIZE + part];
      let im = c[ELEMENT_SIZE - ROW_SIZE + part + 1];
      let slopeRe = 0;
      let slopeIm = 0;
      for (let k = ELEMENT_SIZE - 2 * ROW_SIZE + part; k >= 0; k -= ROW_SIZE) {
        slopeRe = slopeRe * x + re;
        slopeIm = slopeIm * x + im;
        re = re * x + c[k];
        im = im * x + c[k + 1];
      }
      point[part] = re;
      point[part + 1] = im;
      point[ROW_SIZE + part] = slopeRe * stretch;
      point[ROW_SIZE + part + 1] = slopeIm * stretch;
    }
    if (x === 1 || x === -1)
      for (let k = 0; k < ROW_SIZE; k++) point[k] = values[endIndex(this.#element, x > 0 ? 1 : 0) + k];
    return point;
  }

  #locate(wire: number, position: number): number {
    const { mesh, values } = this.#field as Field;
    const { firsts, lefts, rights } = mesh;
    let e = this.#element;
    if (e < firsts[wire] || e >= firsts[wire + 1] || position < lefts[e] || position >= rights[e]) {
      e = elementAt(mesh, wire, position);
      if (e !== this.#element) this.#expand(values, ELEMENT_SIZE * e);
      this.#element = e;
    }
    return (2 * (position - lefts[e])) / (rights[e] - lefts[e]) - 1;
  }

  #expand(values: Float64Array, at: number): void {
    const c = this.#powers;
    const table = BUBBLE_POWERS;
    for (let part = 0; part < ROW_SIZE; part++) {
      const first = at + END_ROWS * ROW_SIZE + part;
      const last = first + (POINT_COUNT - 1) * ROW_SIZE;
      for (let k = 0; k < ROW_COUNT; k++) {
        // The points are symmetric, so even powers see only sums of mirrored samples, and odd ones differences.
        const sign = k & 1 ? -1 : 1;
        let sum = 0;
        for (let j = 0; j < POINT_COUNT / 2; j++)
          sum += table[POINT_COUNT * k + j] * (values[first + ROW_SIZE * j] + sign * values[last - ROW_SIZE * j]);
        c[ROW_SIZE * k + part] = sum;
      }
      c[part] += (values[at + ROW_SIZE + part] + values[at + part]) / 2;
      c[ROW_SIZE + part] += (values[at + ROW_SIZE + part] - values[at + part]) / 2;
    }
  }
}
