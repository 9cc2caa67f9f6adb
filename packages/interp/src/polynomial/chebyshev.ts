// Calculus on Chebyshev points (Trefethen, Approximation Theory and Approximation Practice, chapter 19).

/** The `degree + 1` extrema of the Chebyshev polynomial, ascending from exactly `from` to exactly `to`. */
export function chebyshevPoints(from: number, to: number, degree: number): Float64Array {
  return new Float64Array(degree + 1).map((_, j) =>
    j === degree ? to : from + (to - from) * Math.sin((Math.PI * j) / (2 * degree)) ** 2,
  );
}

/** The sums of terms[j] cos(pi j k / n) over j, for k = 0 to n, with the first and last term halved. O(n^2). */
function cosineSums(terms: Float64Array): Float64Array {
  const n = terms.length - 1;
  const cosines = new Float64Array(2 * n).map((_, j) => Math.cos((Math.PI * j) / n));
  return terms.map((_, k) => {
    let total = (terms[0] + (k % 2 ? -terms[n] : terms[n])) / 2;
    for (let j = 1; j < n; j++) total += terms[j] * cosines[(j * k) % (2 * n)];
    return total;
  });
}

/**
 * The integrals from the first Chebyshev point to each of the others, given a polynomial's values at them, on an
 * interval of length `width`. There must be a point more than the polynomial needs, for its antiderivative.
 */
export function cumulativeIntegrals(values: Float64Array, width: number): Float64Array {
  const n = values.length - 1;
  const series = cosineSums(values);
  series[n] = 0;
  const integrated = series.map((_, k) => (k === 0 ? 0 : (series[k - 1] - (k < n ? series[k + 1] : 0)) / (2 * k * n)));
  integrated[n] *= 2;
  const sums = cosineSums(integrated);
  // The points ascend while their cosines descend, hence the sign.
  return sums.map((total) => (sums[0] - total) * width);
}
