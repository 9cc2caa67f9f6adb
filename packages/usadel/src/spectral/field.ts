import { elementSize } from './layout';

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
