import type { ComplexVector } from '@num/core';
import type { Circuit } from '../circuit/types';
import type { KineticCoefficients } from '../kinetic/coefficients';
import type { Kinetic } from '../kinetic/solve-kinetic';
import type { Spectral } from '../spectral/solve-spectral';
import type { ConductanceMatrix } from '../transport/conductance';

export type Energies = Float64Array | ComplexVector;

/** What a file holds: a circuit, and any of its results. Each result has its own energies and positions. */
export interface Results<Form = Circuit> {
  circuit: Form;
  /** From `solveSpectral`, for this circuit or one with other potentials and temperatures. */
  spectral?: Spectral<Float64Array | ComplexVector>;
  /** From `kineticCoefficients`. */
  coefficients?: KineticCoefficients<Float64Array | ComplexVector>;
  /** From `solveKinetic`. */
  kinetic?: Kinetic;
  /** From `conductanceMatrix`, for this circuit or one with other potentials and temperatures. */
  conductance?: ConductanceMatrix;
}

export const PARTS = ['spectral', 'coefficients', 'kinetic', 'conductance'] as const;
export type Part = (typeof PARTS)[number];

export const FORMAT = '@num/usadel/results';
export const VERSION = 1;
