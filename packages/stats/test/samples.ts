import fc from 'fast-check';

export const TIMESTAMP = 1.7e12;

export const sequence = (count, at) => Array.from({ length: count }, (_, i) => at(i));

/** Uniform numbers in (-0.5, 0.5), the same in every run. */
export function noise(count, seed = 1) {
  let state = 12345 + 7919 * seed;
  return sequence(count, () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  });
}

export const integers = (minLength, maxLength = 40) =>
  fc.array(fc.integer({ min: -99, max: 99 }), { minLength, maxLength });

/** The fewest correct digits among the entries. */
export function digits(got, expected) {
  return -Math.log10(Math.max(...expected.map((value, j) => Math.abs(got[j] - value) / (Math.abs(value) || 1))));
}

export function hasNaN(fit) {
  const lists = [fit.coefficients, fit.standardErrors, fit.covariance.data, fit.fitted, fit.residuals];
  const numbers = [fit.meanSquareError, fit.chiSquared, fit.rSquared, ...fit.confidenceIntervals().flat()];
  return [...lists.flatMap((list) => [...list]), ...numbers].some(Number.isNaN) || `${fit}`.includes('NaN');
}

/** Standard normal numbers, the same in every run. */
export function normal(count, seed = 1) {
  const u = noise(2 * count + 8, seed).slice(8);
  return sequence(count, (i) => Math.sqrt(-2 * Math.log(u[2 * i] + 0.5)) * Math.cos(2 * Math.PI * u[2 * i + 1]));
}
