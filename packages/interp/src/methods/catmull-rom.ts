import { blend, withEndSecants } from './secants';

/** The slope of the chord between each knot's neighbours (Catmull and Rom 1974), one-sided at the ends. O(n). */
export function catmullRomSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const slopes = withEndSecants(secants);
  for (let i = 1; i < widths.length; i++) slopes[i] = blend(secants[i - 1], widths[i - 1], secants[i], widths[i]);
  return slopes;
}
