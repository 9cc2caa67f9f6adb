import { NULL_RULES, WEIGHTS } from './kronrod';

// Each function reads the 21 samples of one component, from g[at] on, of an integrand over [-1, 1].

/** The rounding error of a sum, relative to the sum of magnitudes: 8 eps. */
export const ROUNDING = 2 ** -49;

/** The integral of one component. */
export interface Total {
  value: number;
  error: number;
  /** The integral of the magnitude. */
  mass: number;
}

/** The rule applied to one component of one interval. */
export interface Estimate extends Total {
  /** The size of the highest coefficients of the polynomial through the samples: about its error between them. */
  misfit: number;
  /** Whether the value comes from extrapolation towards a singular end. */
  isExtrapolated: boolean;
}

/** The size of the coefficients of degrees 20 - 2 pair and 19 - 2 pair, over `mass`. Symmetry halves the work. */
function pairSize(g: number[], at: number, pair: number, mass: number): number {
  const rules = NULL_RULES;
  const row = 42 * pair;
  let even = rules[row + 10] * g[at + 10];
  let odd = 0;
  for (let i = 0; i < 10; i++) {
    even += rules[row + i] * (g[at + i] + g[at + 20 - i]);
    odd += rules[row + 21 + i] * (g[at + i] - g[at + 20 - i]);
  }
  return Math.sqrt((even / mass) ** 2 + (odd / mass) ** 2);
}

/**
 * The Kronrod sum, with an error from null rules (after Berntsen and Espelid 1991). The highest coefficients of the
 * polynomial through the samples are taken in pairs, so that none is small by chance or symmetry. Only if they fall
 * fast and steadily is the rule credited with its higher degree.
 */
export function applyRule(g: number[], at: number): Estimate {
  const weights = WEIGHTS;
  let value = 0;
  let mass = 0;
  for (let i = 0; i < 21; i++) {
    value += weights[i] * g[at + i];
    mass += weights[i] * Math.abs(g[at + i]);
  }
  if (mass === 0) return { value, error: 0, mass, misfit: 0, isExtrapolated: false };
  const top = pairSize(g, at, 0, mass);
  const second = pairSize(g, at, 1, mass);
  const third = pairSize(g, at, 2, mass);
  const decay = Math.max(top / second, second / third, third / pairSize(g, at, 3, mass));
  const relative =
    decay < 0.25 ? 2 * top * (4 * decay) ** 3 : 8 * Math.max(top, decay < 0.5 ? second / 2 : Math.max(second, third));
  const misfit = mass * Math.max(top, second, 16 * ROUNDING);
  return { value, error: mass * Math.max(relative, ROUNDING), mass, misfit, isExtrapolated: false };
}
