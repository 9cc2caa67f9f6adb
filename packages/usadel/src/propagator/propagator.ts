import { type Complex, type ComplexMatrix, type Matrix, NumError } from '@num/core';
import { checkOptions } from '@num/core/checks';
import { advancedOf, type Square } from './algebra';
import { bcsState } from './bcs';
import { readComplex, readSquare, toMatrix } from './convert';
import { type Functions, keldyshGradientOf, keldyshOf, Matrices } from './functions';
import * as kinetics from './kinetics';
import { accumulationOf, correlationOf, currentOf, densityOf } from './observables';
import type { DistributionParameters, RiccatiParameters } from './state';
import { parametersOf, redistributed, riccatiState, VECTORS, vacuumState } from './state';
import { type PropagatorJSON, packState, stateFromJSON, stateToJSON, unpackState } from './stored';

/**
 * The spin-resolved quasiclassical Green's function at one position and energy. It never changes, and every method
 * returns new data in constant time. The rows of a 4 x 4 matrix are particle ↑, particle ↓, hole ↑ and hole ↓.
 *
 * The 8 slots of a current or accumulation are charge, spin x, y, z, heat, and spin-heat x, y, z. They are spectral:
 * not weighted by the energy, nor integrated. A 4 x 4 `gauge` field A turns each derivative X′ into X′ - i[A, X].
 *
 * @example
 * Propagator.bcs(1.25, 1).density()[0]; // 1.6667
 */
export class Propagator {
  readonly #matrices: Matrices;

  private constructor(matrices: unknown) {
    if (!(matrices instanceof Matrices)) {
      throw new NumError('invalid-input', 'make a propagator with Propagator.riccati, .bcs or .vacuum, not with new');
    }
    this.#matrices = matrices;
  }

  /** The state with G = 0. The normal metal is `Propagator.bcs(energy, 0)`. */
  static vacuum(): Propagator {
    return new Propagator(new Matrices(vacuumState()));
  }

  /**
   * A bulk superconductor. The energy is above the real axis, or on it as the limit from above, where the two edges of
   * the gap are `singular`.
   *
   * @example
   * Propagator.bcs({ re: 0, im: 0.75 }, 1).density()[0]; // 0.6
   */
  static bcs(energy: Complex | number, gap: Complex | number): Propagator {
    return new Propagator(new Matrices(bcsState(readComplex('energy', energy), readComplex('gap', gap))));
  }

  /**
   * Any state, from its Riccati parameters. It is `singular` if 1 - γγ̃ has no inverse.
   *
   * @example
   * const g = matrix([[0, 0.5], [-0.5, 0]]);
   * Propagator.riccati({ g, gt: g }).density()[0]; // 0.6
   */
  static riccati(parameters: RiccatiParameters): Propagator {
    return new Propagator(new Matrices(riccatiState(parameters)));
  }

  /** The Riccati state with the 32 numbers of `pack`, and defaults for the rest. */
  static unpack(packed: ArrayLike<number>): Propagator {
    return new Propagator(new Matrices(unpackState(packed)));
  }

  /** Loads the result of `toJSON`, or its text. Damaged, foreign or newer JSON is a `parse` error. */
  static fromJSON(json: unknown): Propagator {
    return new Propagator(new Matrices(stateFromJSON(json)));
  }

  /**
   * The same retarded and advanced functions with another distribution. What is left out stays as it is.
   *
   * @example
   * Propagator.bcs(1, 0).withDistribution({ dh: [0, 0, 0, 0, 2, 0, 0, 0] }).lossyCurrent()[0]; // 2
   */
  withDistribution(distribution: DistributionParameters): Propagator {
    checkOptions(distribution, VECTORS, 'distribution');
    return new Propagator(new Matrices(redistributed(this.#matrices.state, distribution)));
  }

  /** All the parameters that `riccati` takes. */
  parameters(): Required<RiccatiParameters<ComplexMatrix, Float64Array>> {
    return parametersOf(this.#matrices.state);
  }

  /** N = (1 - γγ̃)⁻¹ and Ñ = (1 - γ̃γ)⁻¹, or zero in the vacuum. */
  normalizers(): { n: ComplexMatrix; nt: ComplexMatrix } {
    const { n, nt } = this.#matrices.state;
    return { n: toMatrix('n', n), nt: toMatrix('nt', nt) };
  }

  /** γ, γ̃, γ′ and γ̃′ as the 32 unknowns of a differential equation: row by row, each real part before its imaginary. */
  pack(): Float64Array {
    return packState(this.#matrices.state);
  }

  /** The whole state, to store or to post to a worker. */
  toJSON(): PropagatorJSON {
    return stateToJSON(this.#matrices.state);
  }

  /** Gᴿ = [[2N - 1, 2Nγ], [-2Ñγ̃, 1 - 2Ñ]]. */
  retarded(): ComplexMatrix {
    return toMatrix('the retarded function', this.#value.retarded);
  }

  /** Gᴿ′. */
  retardedGradient(gauge?: Matrix | ComplexMatrix): ComplexMatrix {
    return toMatrix('the retarded gradient', this.#gradient(gauge).retarded);
  }

  /** Gᴿ″. */
  retardedLaplacian(...noGauge: []): ComplexMatrix {
    return toMatrix('the retarded Laplacian', this.#laplacian(noGauge));
  }

  /** Gᴬ = -τ Gᴿ† τ, with τ = diag(1, 1, -1, -1). */
  advanced(): ComplexMatrix {
    return toMatrix('the advanced function', this.#value.advanced);
  }

  /** Gᴬ′ = -τ Gᴿ′† τ. */
  advancedGradient(gauge?: Matrix | ComplexMatrix): ComplexMatrix {
    return toMatrix('the advanced gradient', this.#gradient(gauge).advanced);
  }

  /** Gᴬ″. */
  advancedLaplacian(...noGauge: []): ComplexMatrix {
    return toMatrix('the advanced Laplacian', advancedOf(this.#laplacian(noGauge)));
  }

  /** H = Σ h[n] ρₙ, in the basis of `nambuMatrix`. */
  distribution(): ComplexMatrix {
    return toMatrix('the distribution', this.#value.distribution);
  }

  /** H′. */
  distributionGradient(gauge?: Matrix | ComplexMatrix): ComplexMatrix {
    return toMatrix('the distribution gradient', this.#gradient(gauge).distribution);
  }

  /** Gᴷ = Gᴿ H - H Gᴬ. */
  keldysh(): ComplexMatrix {
    return toMatrix('the Keldysh function', this.#keldysh);
  }

  /** Gᴷ′. */
  keldyshGradient(gauge?: Matrix | ComplexMatrix): ComplexMatrix {
    return toMatrix('the Keldysh gradient', keldyshGradientOf(this.#value, this.#gradient(gauge)));
  }

  /** The 8 currents that the condensate carries, from Gᴿ Gᴿ′ H - H Gᴬ Gᴬ′. */
  supercurrent(gauge?: Matrix | ComplexMatrix): Float64Array {
    const term = kinetics.condensateTerm(this.#value, this.#gradient(gauge));
    return currentOf('the supercurrent', term(this.#value.distribution));
  }

  /** The 8 dissipative currents, from H′ - Gᴿ H′ Gᴬ. */
  lossyCurrent(gauge?: Matrix | ComplexMatrix): Float64Array {
    return currentOf('the lossy current', kinetics.dissipationTerm(this.#value)(this.#gradient(gauge).distribution));
  }

  /** The 8 accumulations, -Re tr(ρₙ Gᴷ) / 8. */
  accumulation(): Float64Array {
    return accumulationOf(this.#keldysh);
  }

  /** The singlet part of Gᴷ, which the gap equation integrates. */
  correlation(): Complex {
    return correlationOf(this.#keldysh);
  }

  /** The density of states and its spin x, y and z parts at the energy, then the same four at minus the energy. */
  density(): Float64Array {
    return densityOf(this.#value.retarded);
  }

  /** The 8 x 8 matrix M that takes h′ to the dissipative matrix current. */
  dissipation(): ComplexMatrix {
    return kineticMatrix('the dissipation', kinetics.dissipationTerm(this.#value));
  }

  /** M′. */
  dissipationGradient(...noGauge: []): ComplexMatrix {
    const term = kinetics.dissipationGradientTerm(this.#value, this.#plainGradient(noGauge));
    return kineticMatrix('the dissipation gradient', term);
  }

  /** The 8 x 8 matrix Q that takes h to the matrix supercurrent. */
  condensate(...noGauge: []): ComplexMatrix {
    return kineticMatrix('the condensate', kinetics.condensateTerm(this.#value, this.#plainGradient(noGauge)));
  }

  /** Q′. */
  condensateGradient(...noGauge: []): ComplexMatrix {
    const term = kinetics.condensateGradientTerm(this.#matrices.departure(), this.#laplacian(noGauge));
    return kineticMatrix('the condensate gradient', term);
  }

  /** The 8 x 8 matrix that takes h to i[S, Gᴷ], for a 4 x 4 self-energy S such as a gap or an exchange field. */
  selfEnergy1(selfEnergy: Matrix | ComplexMatrix): ComplexMatrix {
    const term = kinetics.firstOrderTerm(this.#value, readSquare('selfEnergy', selfEnergy, 4));
    return kineticMatrix('the first-order term', term);
  }

  /** The 8 x 8 matrix that takes h to i[S, Gᴿ S Gᴷ + Gᴷ S Gᴬ], for a self-energy S G S such as spin-flip scattering. */
  selfEnergy2(selfEnergy: Matrix | ComplexMatrix): ComplexMatrix {
    const term = kinetics.secondOrderTerm(this.#value, readSquare('selfEnergy', selfEnergy, 4));
    return kineticMatrix('the second-order term', term);
  }

  get #value(): Functions {
    return this.#matrices.value;
  }

  get #keldysh(): Square {
    return keldyshOf(this.#value, this.#value.distribution);
  }

  #gradient(gauge?: Matrix | ComplexMatrix): Functions {
    return this.#matrices.gradient(gauge === undefined ? undefined : readSquare('gauge', gauge, 4));
  }

  /** A gauge field would change these quantities, so ignoring one would give a wrong answer. */
  #plainGradient([gauge]: unknown[]): Functions {
    if (gauge === undefined) return this.#gradient();
    throw new NumError('invalid-input', 'Laplacians and kinetic matrices take no gauge field; leave the argument out');
  }

  #laplacian(noGauge: unknown[]): Square {
    return this.#matrices.laplacian(this.#plainGradient(noGauge).retarded);
  }
}

function kineticMatrix(name: string, term: kinetics.Term): ComplexMatrix {
  return toMatrix(name, kinetics.matrixOf(term));
}
