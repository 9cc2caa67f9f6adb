import { type ComplexMatrix, isNumError, type Matrix, NumError } from '@num/core';
import { checkOptions } from '@num/core/checks';
import { inverse } from '@num/linalg';
import { minus, type Square, times } from './algebra';
import { ONE, ZERO } from './bases';
import { readSquare, readVector, toMatrix, toVector } from './convert';

/** The distribution H = Σ h[n] ρₙ and its derivatives, as 8 real numbers each. */
export interface DistributionParameters<Vector = ArrayLike<number>> {
  /** At first [1, 0, 0, 0, 0, 0, 0, 0], whatever the sign of the energy. */
  h?: Vector;
  /** At first zero. */
  dh?: Vector;
  /** At first zero. It is kept for the caller: no quantity depends on it. */
  d2h?: Vector;
}

/** The 2 x 2 matrices γ and γ̃, which are independent, with their derivatives (by default zero) and a distribution. */
export interface RiccatiParameters<Spin = Matrix | ComplexMatrix, Vector = ArrayLike<number>>
  extends DistributionParameters<Vector> {
  g: Spin;
  gt: Spin;
  dg?: Spin;
  dgt?: Spin;
  d2g?: Spin;
  d2gt?: Spin;
}

export const MATRICES = ['g', 'gt', 'dg', 'dgt', 'd2g', 'd2gt'] as const;
export const VECTORS = ['h', 'dh', 'd2h'] as const;

/** The parameters, with N = (1 - γγ̃)⁻¹ and Ñ = (1 - γ̃γ)⁻¹. Every field is 8 finite numbers. */
export type State = Required<RiccatiParameters<Square, readonly number[]>> & { n: Square; nt: Square };

/** With N = Ñ = 0, the formulas of every other state give G = G′ = G″ = 0. */
export function vacuumState(): State {
  const h = [1, 0, 0, 0, 0, 0, 0, 0];
  return { g: ZERO, gt: ZERO, dg: ZERO, dgt: ZERO, d2g: ZERO, d2gt: ZERO, h, dh: ZERO, d2h: ZERO, n: ZERO, nt: ZERO };
}

function normalizer(name: string, first: Square, second: Square): Square {
  const denominator = toMatrix(name, minus(ONE, times(first, second)));
  try {
    return readSquare(name, inverse(denominator), 2);
  } catch (error) {
    if (!isNumError(error)) throw error;
    throw new NumError(error.code, `${name} must have an inverse, or the propagator is infinite: ${error.message}`);
  }
}

/** The state with the N and Ñ of its γ and γ̃. */
export function normalized(state: State): State {
  const { g, gt } = state;
  return { ...state, n: normalizer('1 - g gt', g, gt), nt: normalizer('1 - gt g', gt, g) };
}

export function redistributed(state: State, distribution: DistributionParameters): State {
  const changed = { ...state };
  for (const key of VECTORS) {
    const values = distribution[key];
    if (values !== undefined) changed[key] = readVector(key, values, 8);
  }
  return changed;
}

export function riccatiState(parameters: RiccatiParameters): State {
  checkOptions(parameters, [...MATRICES, ...VECTORS], 'parameters');
  const state = redistributed(vacuumState(), parameters);
  for (const key of MATRICES) {
    const matrix = parameters[key];
    if (matrix !== undefined || key === 'g' || key === 'gt') state[key] = readSquare(key, matrix as Matrix, 2);
  }
  return normalized(state);
}

export function parametersOf(state: State): Required<RiccatiParameters<ComplexMatrix, Float64Array>> {
  return Object.fromEntries([
    ...MATRICES.map((key) => [key, toMatrix(key, state[key])]),
    ...VECTORS.map((key) => [key, toVector(key, state[key])]),
  ]);
}
