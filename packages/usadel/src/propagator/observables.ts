import type { Complex } from '@num/core';
import type { Square } from './algebra';
import { componentsOf } from './bases';
import { resultEntry, toVector } from './convert';

/** Eight slots from the real parts of the components of a matrix. */
function slots(name: string, x: Square, slot: (component: (n: number) => number, n: number) => number): Float64Array {
  const components = componentsOf(x);
  const component = (n: number): number => components[2 * n];
  const values = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => slot(component, n));
  return toVector(name, values);
}

/** A current is traced with τ ρₙ, which is the basis matrix four places on. */
export function currentOf(name: string, matrixCurrent: Square): Float64Array {
  return slots(name, matrixCurrent, (component, n) => component(n ^ 4) / 2);
}

export function accumulationOf(keldysh: Square): Float64Array {
  return slots('the accumulation', keldysh, (component, n) => -component(n) / 2);
}

/** The sum of components k + 4 and k is ½ tr(σₖ g) of the particle block g, and their difference ½ tr(σₖ* g̃). */
export function densityOf(retarded: Square): Float64Array {
  return slots('the density', retarded, (component, n) => component(n | 4) + (n < 4 ? 1 : -1) * component(n & 3));
}

/** [(K₀₃ - K₁₂) + (K₂₁ - K₃₀)*] / 8. */
export function correlationOf(keldysh: Square): Complex {
  const singlet = (first: number, second: number): number => keldysh[first] / 8 - keldysh[second] / 8;
  return {
    re: resultEntry('the correlation', singlet(6, 12) + singlet(18, 24)),
    im: resultEntry('the correlation', singlet(7, 13) - singlet(19, 25)),
  };
}
