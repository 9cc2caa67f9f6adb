import type { ComplexVector } from '@num/core';
import type { Circuit, CircuitSpec } from '../circuit/types';
import type { KineticCoefficients } from '../kinetic/coefficients';
import type { Kinetic } from '../kinetic/solve-kinetic';
import type { Spectral } from '../spectral/result';
import type { ConductanceMatrix } from '../transport/conductance';

export type Energies = Float64Array | ComplexVector;

/** What a file holds: a circuit, and any of its results. Each result has its own energies and positions. */
export interface Results {
  circuit: Circuit;
  /** From `solveSpectral`, for this circuit or one with other potentials and temperatures. */
  spectral?: Spectral<Float64Array | ComplexVector>;
  /** From `kineticCoefficients`. */
  coefficients?: KineticCoefficients<Float64Array | ComplexVector>;
  /** From `solveKinetic`. */
  kinetic?: Kinetic;
  /** From `conductanceMatrix`, for this circuit or one with other potentials and temperatures. */
  conductance?: ConductanceMatrix;
}

/** What can be saved: the circuit may be a plain description, and `spectral` need not have its `solutions`. */
export interface ResultsSpec extends Omit<Results, 'circuit' | 'spectral'> {
  circuit: CircuitSpec;
  spectral?: Omit<Spectral<Float64Array | ComplexVector>, 'solutions'> & { solutions?: readonly unknown[] };
}

export const PARTS = ['spectral', 'coefficients', 'kinetic', 'conductance'] as const;
export type Part = (typeof PARTS)[number];

export const FORMAT = { format: '@num/usadel/results', version: 2 };
