// Student's distribution is an incomplete beta function (Abramowitz and Stegun, 26.7.1), which is hypergeometric.
import { invalidArgument } from '../arguments';

/** The two edges of a band around a curve, at each x that was asked for. */
export interface Band {
  lower: Float64Array;
  upper: Float64Array;
}

/** Γ((ν + 1) / 2) / (Γ(ν / 2) √(νπ)), by Stirling's series once the recurrence of Γ has made ν large. */
function densityAtZero(freedom: number): number {
  let half = freedom / 2;
  let ratio = 1;
  for (; half < 30; half++) ratio *= half / (half + 0.5);
  const series = -1 / (8 * half) + 1 / (192 * half ** 3) - 1 / (640 * half ** 5) + 17 / (14336 * half ** 7);
  return ratio * Math.exp(series) * Math.sqrt(half / (freedom * Math.PI));
}

/** P(|T| < t) over the density of |T| at t, by a series of positive terms. For t below 1. */
function centreOverDensity(t: number, freedom: number): number {
  const z = (t * t) / (freedom + t * t);
  let total = 0;
  for (let k = 0, term = t; total + term > total; k++) {
    total += term;
    term *= (z * ((freedom + 1) / 2 + k)) / (1.5 + k);
  }
  return total;
}

/** P(|T| > t) over the same density, by Gauss's continued fraction for F(1/2, 1; ν/2 + 1; -ν/t²). For t from 1 up. */
function tailsOverDensity(t: number, freedom: number): number {
  const half = freedom / 2;
  const w = freedom / (t * t);
  let fraction = 1;
  for (let m = 250; m >= 0; m--) {
    const level = half + 2 * m + 1;
    fraction = 1 + (w * (m + 1) * (half + m + 0.5)) / (level * (level + 1) * fraction);
    fraction = 1 + (w * (m + 0.5) * (half + m)) / (level * (level - 1) * fraction);
  }
  return (1 / t + t / freedom) / fraction;
}

/**
 * The t with P(|T| < t) = level, which it checks. Infinitely many degrees of freedom give the normal distribution, and
 * fewer than 1 count as 1.
 */
export function criticalValue(level: number, degreesOfFreedom: number): number {
  if (typeof level !== 'number' || !(level > 0 && level < 1)) {
    throw invalidArgument('level', 'above 0 and below 1, such as 0.95', level);
  }
  const freedom = Math.max(1, Math.min(degreesOfFreedom, 1e20));
  const peak = 2 * densityAtZero(freedom);
  // P(|T| < t) is concave, so Newton's method climbs to the root from 0 and never passes it.
  for (let t = 0; ; ) {
    const density = peak * Math.exp((-(freedom + 1) / 2) * Math.log1p((t * t) / freedom));
    const step =
      t < 1 ? level / density - centreOverDensity(t, freedom) : tailsOverDensity(t, freedom) - (1 - level) / density;
    t += step;
    if (!(step > 1e-10 * t)) return t;
  }
}
