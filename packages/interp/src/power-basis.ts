/** A short polynomial, as its coefficients in ascending powers. */
export type Powers = readonly number[];

/** Horner's rule on `terms` coefficients from `start`. Leading zeros are passed over, so t may be infinite. */
export function horner(coefficients: ArrayLike<number>, t: number, start = 0, terms = coefficients.length): number {
  let value = 0;
  for (let k = start + terms - 1; k >= start; k--) value = value === 0 ? coefficients[k] : value * t + coefficients[k];
  return value;
}

/**
 * The integral over a stretch of length `width` in x, along which t runs from t0 to t1. It takes the divided difference
 * of the antiderivative, which does not cancel when the stretch is short.
 */
export function area(
  coefficients: ArrayLike<number>,
  t0: number,
  t1: number,
  width: number,
  start = 0,
  terms = coefficients.length,
): number {
  let atStart = 0;
  let mean = 0;
  for (let k = terms - 1; k >= 0; k--) {
    atStart = (atStart && atStart * t0) + coefficients[start + k] / (k + 1);
    mean = (mean && mean * t1) + atStart;
  }
  return mean && mean * width;
}

/** The derivative in x, where t = (x - start) / width. */
export function differentiated(powers: Powers, width: number): number[] {
  return powers.slice(1).map((coefficient, k) => (coefficient * (k + 1)) / width);
}

/** The antiderivative in x that equals `constant` at t = 0. */
export function integrated(powers: Powers, width: number, constant: number): number[] {
  return [constant, ...powers.map((coefficient, k) => (coefficient * width) / (k + 1))];
}

/** Horner's rule for a finite t. `piece` is a multiple of 4, so | adds to it with no test for overflow. */
export function cubicAt(coefficients: Float64Array, piece: number, t: number): number {
  return (
    ((coefficients[piece | 3] * t + coefficients[piece | 2]) * t + coefficients[piece | 1]) * t + coefficients[piece]
  );
}

/** Writes the derivative of this order in x, where t = (x - left) / width, of `terms` coefficients from `start`. */
export function differentiate(
  coefficients: Float64Array,
  start: number,
  terms: number,
  order: number,
  width: number,
  out: Float64Array,
  outStart: number,
): void {
  for (let k = order; k < terms; k++) {
    let coefficient = coefficients[start + k];
    for (let power = k; power > k - order; power--) coefficient = (coefficient * power) / width;
    out[outStart + k - order] = coefficient;
  }
}
