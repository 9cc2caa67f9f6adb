import { BUBBLE_POWERS, END_SLOPE } from '../numerics/basis';

/** Where |1 - ab|² is below this, it is 0 but for rounding: at a terminal, exactly on its gap edge. */
export const SINGULAR_NORM = 1e-26;

/** Elements, wire after wire. Each comes from halving a stretch between two kinks of the gap again and again. */
export interface Mesh {
  /** Wire w has the elements from `firsts[w]` up to `firsts[w + 1]`. */
  firsts: number[];
  lefts: number[];
  rights: number[];
  /** 1 for a whole stretch; the halves of p are 2p and 2p + 1. */
  paths: number[];
}

/**
 * a and b on every wire at one energy, as plain data. On each element they are polynomials of degree 9 in t from 0 to
 * 1, held in 40 numbers: Re a, Im a, Re b and Im b at the left end, at the right end, and then their second derivatives
 * by t at the 8 Gauss points.
 */
export interface Field {
  mesh: Mesh;
  values: Float64Array;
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
  const at = 40 * element + part;
  const slopes = END_SLOPE;
  let slope = values[at + 4] - values[at];
  for (let j = 0; j < 8; j++) slope += slopes[8 * end + j] * values[at + 8 + 4 * j];
  return slope;
}

/** Evaluates a field anywhere. Staying within an element is cheapest. */
export class FieldReader {
  /** After `read`: the four parts, and then their derivatives by position. */
  readonly point = new Float64Array(8);
  /** The four parts of the coefficient of each power of 2t - 1, for the element last read. */
  readonly #powers = new Float64Array(40);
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
    for (let part = 0; part < 4; part += 2) {
      let re = c[36 + part];
      let im = c[37 + part];
      let slopeRe = 0;
      let slopeIm = 0;
      for (let k = 32 + part; k >= 0; k -= 4) {
        slopeRe = slopeRe * x + re;
        slopeIm = slopeIm * x + im;
        re = re * x + c[k];
        im = im * x + c[k + 1];
      }
      point[part] = re;
      point[part + 1] = im;
      point[part + 4] = slopeRe * stretch;
      point[part + 5] = slopeIm * stretch;
    }
    if (x === 1 || x === -1) for (let k = 0; k < 4; k++) point[k] = values[40 * this.#element + (x > 0 ? 4 : 0) + k];
    return point;
  }

  /** Writes the second derivatives of the four parts by a variable whose unit is `width`. */
  writeCurvature(wire: number, position: number, width: number, out: Float64Array, at: number): void {
    const x = this.#locate(wire, position);
    const { lefts, rights } = (this.#field as Field).mesh;
    const stretch = (2 * width) / (rights[this.#element] - lefts[this.#element]);
    for (let part = 0; part < 4; part++) {
      let sum = 0;
      for (let k = 9; k >= 2; k--) sum = sum * x + k * (k - 1) * this.#powers[4 * k + part];
      out[at + part] = sum * stretch * stretch;
    }
  }

  #locate(wire: number, position: number): number {
    const { mesh, values } = this.#field as Field;
    const { firsts, lefts, rights } = mesh;
    let e = this.#element;
    if (e < firsts[wire] || e >= firsts[wire + 1] || position < lefts[e] || position >= rights[e]) {
      e = elementAt(mesh, wire, position);
      if (e !== this.#element) this.#expand(values, 40 * e);
      this.#element = e;
    }
    return (2 * (position - lefts[e])) / (rights[e] - lefts[e]) - 1;
  }

  #expand(values: Float64Array, at: number): void {
    const c = this.#powers;
    const table = BUBBLE_POWERS;
    for (let part = 0; part < 4; part++) {
      const first = at + 8 + part;
      for (let k = 0; k < 10; k++) {
        // The points are symmetric, so even powers see only sums of mirrored samples, and odd ones differences.
        const sign = k & 1 ? -1 : 1;
        let sum = 0;
        for (let j = 0; j < 4; j++)
          sum += table[8 * k + j] * (values[first + 4 * j] + sign * values[first + 28 - 4 * j]);
        c[4 * k + part] = sum;
      }
      c[part] += (values[at + 4 + part] + values[at + part]) / 2;
      c[4 + part] += (values[at + 4 + part] - values[at + part]) / 2;
    }
  }
}

/** The density of states Re (1 + ab) / (1 - ab), from the two parts of ab. */
export function densityFrom(re: number, im: number): number {
  const norm = (1 - re) * (1 - re) + im * im;
  return norm < SINGULAR_NORM ? Infinity : Math.max(0, 1 - re * re - im * im) / norm;
}
