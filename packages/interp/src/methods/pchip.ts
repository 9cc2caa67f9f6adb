/** The slope of the parabola through three end points, limited so that the end piece is monotonic. */
function endSlope(widths: Float64Array, secants: Float64Array, outer: number, inner: number): number {
  const secant = secants[outer];
  if (secants.length === 1) return secant;
  const slope = secant + (secant - secants[inner]) * (widths[outer] / (widths[outer] + widths[inner]));
  if (Math.sign(slope) !== Math.sign(secant)) return 0;
  return Math.abs(slope) > 3 * Math.abs(secant) ? 3 * secant : slope;
}

/** Monotonic slopes: a weighted harmonic mean of the secants (Fritsch and Butland 1984), with SciPy's ends. O(n). */
export function pchipSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const last = widths.length;
  const slopes = new Float64Array(last + 1);
  for (let i = 1; i < last; i++) {
    if (Math.sign(secants[i - 1]) * Math.sign(secants[i]) <= 0) continue;
    const share = widths[i] / (widths[i - 1] + widths[i]);
    slopes[i] = 3 / ((1 + share) / secants[i - 1] + (2 - share) / secants[i]);
  }
  slopes[0] = endSlope(widths, secants, 0, 1);
  slopes[last] = endSlope(widths, secants, last - 1, last - 2);
  return slopes;
}
