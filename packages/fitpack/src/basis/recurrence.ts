// The recurrence of Cox (1972) and de Boor (1972), for the degree + 1 B-splines that are not zero between `knots[span]`
// and the next knot. Each B-spline of one degree is shared out between two of the next, by ratios that have no unit.

/** Writes `scale` times their values at x to `out`. O(degree²). */
export function basisValues(
  knots: Float64Array,
  span: number,
  degree: number,
  x: number,
  scale: number,
  out: Float64Array,
): void {
  out[0] = scale;
  for (let level = 1; level <= degree; level++) {
    let rising = 0;
    for (let j = 0; j < level; j++) {
      const low = knots[span + j + 1 - level];
      const high = knots[span + j + 1];
      const value = out[j];
      out[j] = rising + value * ((high - x) / (high - low));
      rising = value * ((x - low) / (high - low));
    }
    out[level] = rising;
  }
}

/**
 * Writes them as polynomials in u = (x - knots[span]) / width: `out[j * (degree + 1) + p]` is the coefficient of u^p in
 * the j-th. O(degree³).
 */
export function basisPowers(knots: Float64Array, span: number, degree: number, out: Float64Array): void {
  const terms = degree + 1;
  const left = knots[span];
  const width = knots[span + 1] - left;
  out[0] = 1;
  for (let level = 1; level <= degree; level++) {
    for (let p = 0; p <= level; p++) out[level * terms + p] = 0;
    for (let j = level - 1; j >= 0; j--) {
      const low = knots[span + j + 1 - level];
      const high = knots[span + j + 1];
      const rising = (left - low) / (high - low);
      const falling = (high - left) / (high - low);
      const slope = width / (high - low);
      const own = j * terms;
      let carried = 0;
      for (let p = 0; p < level; p++) {
        const coefficient = out[own + p];
        out[own + terms + p] += rising * coefficient + carried;
        out[own + p] = falling * coefficient - carried;
        carried = slope * coefficient;
      }
      out[own + terms + level] += carried;
      out[own + level] = -carried;
    }
  }
}
