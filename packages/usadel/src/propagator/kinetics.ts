// The terms of the kinetic equation, each a linear map of the distribution. A current is a map applied to the state's
// own distribution, and a kinetic matrix is the same map applied to every member of the basis.
import { advancedOf, commutator, minus, plus, type Square, scaled, times, zeros } from './algebra';
import { componentsOf, NAMBU } from './bases';
import { type Functions, keldyshOf } from './functions';

export type Term = (distribution: Square) => Square;

function sandwich(left: Functions, middle: Square, right: Functions): Square {
  return times(times(left.retarded, middle), right.advanced);
}

export function dissipationTerm(value: Functions): Term {
  return (h) => minus(h, sandwich(value, h, value));
}

export function dissipationGradientTerm(value: Functions, gradient: Functions): Term {
  return (h) => scaled(plus(sandwich(gradient, h, value), sandwich(value, h, gradient)), -1);
}

function flowTerm(retarded: Square, advanced: Square): Term {
  return (h) => minus(times(retarded, h), times(h, advanced));
}

export function condensateTerm(value: Functions, gradient: Functions): Term {
  return flowTerm(times(value.retarded, gradient.retarded), times(value.advanced, gradient.advanced));
}

/**
 * Since G² = 1, (G G′)′ = ½ [G, G″]. Its part ½ [τ, G″] has no component in the basis, and leaving that out avoids
 * cancellation where the pairing is weak.
 */
export function condensateGradientTerm(departure: Square, laplacian: Square): Term {
  const retarded = scaled(commutator(departure, laplacian), 0.5);
  return flowTerm(retarded, advancedOf(retarded));
}

export function firstOrderTerm(value: Functions, selfEnergy: Square): Term {
  return (h) => scaled(commutator(selfEnergy, keldyshOf(value, h)), 0, 1);
}

export function secondOrderTerm(value: Functions, selfEnergy: Square): Term {
  const left = times(value.retarded, selfEnergy);
  const right = times(selfEnergy, value.advanced);
  return (h) => {
    const keldysh = keldyshOf(value, h);
    return scaled(commutator(selfEnergy, plus(times(left, keldysh), times(keldysh, right))), 0, 1);
  };
}

/** The 8 x 8 matrix of a term in the Nambu basis. */
export function matrixOf(term: Term): Square {
  const entries = zeros(128);
  for (let n = 0; n < 8; n++) {
    const column = componentsOf(term(NAMBU[n]));
    for (let m = 0; m < 8; m++) {
      entries[16 * m + 2 * n] = column[2 * m];
      entries[16 * m + 2 * n + 1] = column[2 * m + 1];
    }
  }
  return entries;
}
