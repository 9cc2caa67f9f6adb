import { blend, withEndSecants } from './secants';

/** Slopes that never overshoot the data (Steffen 1990, eq. 11), with the end secants at the ends as in GSL. O(n). */
export function steffenSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const slopes = withEndSecants(secants);
  for (let i = 1; i < widths.length; i++) {
    const before = secants[i - 1];
    const after = secants[i];
    const parabolic = blend(before, widths[i], after, widths[i - 1]);
    slopes[i] =
      (Math.sign(before) + Math.sign(after)) * Math.min(Math.abs(before), Math.abs(after), Math.abs(parabolic) / 2);
  }
  return slopes;
}
