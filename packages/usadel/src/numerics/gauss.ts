/** Gauss-Legendre points on [0, 1], and the way from values there to a Legendre series in x = 2t - 1. */
export interface GaussRule {
  points: Float64Array;
  weights: Float64Array;
  /** Entry (k, j) is the weight of the value at point j in the coefficient of P_k. */
  toLegendre: Float64Array;
}

/** P_0(x) to P_degree(x). */
export function legendreValues(degree: number, x: number): number[] {
  const values = [1, x];
  for (let k = 1; k < degree; k++) values.push(((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1));
  return values;
}

export function gaussRule(count: number): GaussRule {
  const [points, weights, toLegendre] = [count, count, count * count].map((size) => new Float64Array(size));
  for (let j = 0; j < count; j++) {
    let x = -Math.cos((Math.PI * (j + 0.75)) / (count + 0.5));
    let values: number[] = [];
    let slope = 0;
    for (let step = 0; step < 8; step++) {
      values = legendreValues(count, x);
      slope = (count * (x * values[count] - values[count - 1])) / (x * x - 1);
      x -= values[count] / slope;
    }
    points[j] = (1 + x) / 2;
    weights[j] = 1 / ((1 - x * x) * slope * slope);
    for (let k = 0; k < count; k++) toLegendre[k * count + j] = (2 * k + 1) * weights[j] * values[k];
  }
  return { points, weights, toLegendre };
}
