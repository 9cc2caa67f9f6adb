import type { Complex } from '@num/core';

/** A vertex at which the weighted slopes into the wires add up to a flux, and not to 0. */
export interface Boundary {
  vertex: number;
  /** The other side, if this is a barrier of the network and the flux depends on the values there. */
  farVertex?: number;
}

/**
 * The physics on a network: everything that depends on the size of the block. The methods read and write the heap of
 * `engine()`, whose areas are the `Slot`s of kernels/areas.ts. A row holds each complex function in turn, a matrix lies
 * column after column, and energies, rates and lengths on a wire are in the units of its `Branch`.
 */
export interface Model {
  /** How many complex functions there are. The equations are holomorphic in them. */
  readonly functions: number;
  /** On the Matsubara axis the second half of the functions is this sign times the conjugate of the first. */
  readonly conjugation: 1 | -1;
  /** Whether spin can turn the sign or the phase of the gap, and make the gain of its equation rise with temperature. */
  readonly hasSpin: boolean;
  /** Each vertex at most once, and no clean contact. */
  readonly boundaries: readonly Boundary[];
  /** How many numbers `writeCoefficients` writes. */
  readonly coefficientCount: number;

  /** The positions on a wire at which the coefficients bend. */
  kinks(wire: number): readonly number[];
  /** About the largest rate, beside the energy, at which a small solution on a wire decays or turns. */
  decayRate(wire: number): number;
  /** What an element needs that depends on neither the energy nor the gap. */
  writeCoefficients(numbers: Float64Array, at: number, wire: number, left: number, right: number): void;
  /** A row for each of the network's contacts. */
  writeReservoirs(numbers: Float64Array, at: number, energy: Complex): void;
  /**
   * From `Points`, `Gaps`, `Coefficients`, `Vertices` and `Reservoirs`: writes `Terms` and `Fluxes`, and if `linearize`
   * their derivatives. Only the first `Unknowns` numbers of each row or column are read.
   */
  writeEquations(energy: Complex, linearize: boolean): void;
  /**
   * For each of `count` rows: the square of the amplitude, which is below 1 on the physical branch, and the square of the
   * clearance from the pole of the Green function.
   */
  measure(to: number, rows: number, count: number): void;
  /** Whether a row has an amplitude above `rim`, and a change beyond its `noise` points mostly outwards there. */
  movesOutwards(numbers: Float64Array, row: number, change: number, rim: number, noise: number): boolean;
  /** For each of `count` samples of `sampleField`: the two anomalous functions A and B of the gap equation. */
  writeAnomalous(to: number, samples: number, count: number): void;
}
