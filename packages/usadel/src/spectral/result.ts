import type { ComplexNdArray, NdArray } from '@num/core';
import type { Circuit } from '../circuit/types';

/** Plain data. Arrays have the shape [energy, wire, position], and derivatives are by the coordinate, not the position. */
export interface Spectral<Energies = Float64Array> {
  circuit: Circuit;
  tolerance: number;
  energies: Energies;
  positions: Float64Array;
  /** The Riccati parameters: G = [[1 + ab, 2a], [-2b, -(1 + ab)]] / (1 - ab). Both are 0 in a normal metal. */
  a: ComplexNdArray;
  /** The partner of `a`, with the opposite phase. */
  b: ComplexNdArray;
  /** The derivative of `a` along the wire, per unit of length. */
  da: ComplexNdArray;
  /** The derivative of `b` along the wire, per unit of length. */
  db: ComplexNdArray;
  /** Re (1 + ab) / (1 - ab), which is 1 in a normal metal. */
  densityOfStates: NdArray;
  /** The solution at each energy on its own mesh, for the option `spectral`. Its layout is private: do not store it. */
  solutions: readonly unknown[];
}
