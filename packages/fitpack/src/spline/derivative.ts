import type { SplineData } from './data';

/** The first derivative: scaled differences of the coefficients, on the knots without the outermost two. O(knots). */
export function differentiated({ knots, coefficients, degree, periodic, outside }: SplineData): SplineData {
  const beyond = { periodic, outside: outside === 'clamp' ? 'zero' : outside } as const;
  if (degree === 0) return { knots, coefficients: new Float64Array(coefficients.length), degree, ...beyond };
  const slopes = new Float64Array(coefficients.length - 1);
  for (let j = 0; j < slopes.length; j++) {
    const support = knots[j + degree + 1] - knots[j + 1];
    if (support > 0) slopes[j] = degree * ((coefficients[j + 1] - coefficients[j]) / support) + 0;
    // Steps take their last coefficient at a repeated last knot, where the slope is the one from the left.
    else if (degree === 1 && j > 0) slopes[j] = slopes[j - 1];
  }
  return { knots: knots.slice(1, -1), coefficients: slopes, degree: degree - 1, ...beyond };
}
