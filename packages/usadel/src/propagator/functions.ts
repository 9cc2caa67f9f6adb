// With U = [[1, γ], [γ̃, 1]], the retarded function solves U G = τ U. Differentiating that gives
// U G′ = τ U′ - U′ G and U G″ = τ U″ - U″ G - 2 U′ G′.
import { advancedOf, commutator, fromBlocks, minus, plus, type Square, scaled, tauTimes, times } from './algebra';
import { fromComponents, ONE, ZERO } from './bases';
import type { State } from './state';

/** The retarded and advanced functions and the distribution, or the same derivative of all three. */
export interface Functions {
  retarded: Square;
  advanced: Square;
  distribution: Square;
}

function functionsOf(retarded: Square, distribution: Square): Functions {
  return { retarded, advanced: advancedOf(retarded), distribution };
}

function covariant(gradient: Square, value: Square, gauge?: Square): Square {
  return gauge ? plus(gradient, scaled(commutator(gauge, value), 0, -1)) : gradient;
}

/** The 4 x 4 matrices of a state. */
export class Matrices {
  readonly value: Functions;
  private readonly inverseU: Square;

  constructor(readonly state: State) {
    const { g, gt, n, nt, h } = state;
    this.inverseU = fromBlocks(n, scaled(times(n, g), -1), scaled(times(nt, gt), -1), nt);
    this.value = functionsOf(times(this.inverseU, tauTimes(fromBlocks(ONE, g, gt, ONE))), fromComponents(h));
  }

  /** The first derivatives, or X′ - i[A, X] in a gauge field A. */
  gradient(gauge?: Square): Functions {
    const { dg, dgt, dh } = this.state;
    const { retarded, distribution } = this.value;
    const slope = times(this.inverseU, this.source(dg, dgt));
    return functionsOf(covariant(slope, retarded, gauge), covariant(fromComponents(dh), distribution, gauge));
  }

  /** G″, given G′. */
  laplacian(slope: Square): Square {
    const { dg, dgt, d2g, d2gt } = this.state;
    return times(this.inverseU, plus(this.source(d2g, d2gt), times(fromBlocks(ZERO, dg, dgt, ZERO), slope), -2));
  }

  /** G - τ, the departure from the normal metal, with no subtraction. */
  departure(): Square {
    return times(this.inverseU, fromBlocks(ZERO, scaled(this.state.g, 2), scaled(this.state.gt, -2), ZERO));
  }

  /** τ V - V G, for the derivative V of U with these blocks. */
  private source(upper: Square, lower: Square): Square {
    const v = fromBlocks(ZERO, upper, lower, ZERO);
    return minus(tauTimes(v), times(v, this.value.retarded));
  }
}

/** Gᴿ H - H Gᴬ. */
export function keldyshOf({ retarded, advanced }: Functions, distribution: Square): Square {
  return minus(times(retarded, distribution), times(distribution, advanced));
}

export function keldyshGradientOf(value: Functions, gradient: Functions): Square {
  return plus(keldyshOf(gradient, value.distribution), keldyshOf(value, gradient.distribution));
}
