import { matrix } from '@num/core';
import { multiply, norm } from '@num/linalg';

export function innerProduct(u: Float64Array, v: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < u.length; k++) sum += u[k] * v[k] * (weights ? weights[k] : 1);
  return sum;
}

/** Takes the parts along an orthonormal basis out of a vector and normalises it. Returns them, and then its length. */
export function orthonormalise(vector: Float64Array, basis: Float64Array[], weights?: Float64Array): number[] {
  const parts = basis.map(() => 0);
  // The second pass removes what rounding left of the first.
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((unit, j) => {
      const part = innerProduct(vector, unit, weights);
      for (let k = 0; k < vector.length; k++) vector[k] -= part * unit[k];
      parts[j] += part;
    });
  }
  const length = Math.sqrt(innerProduct(vector, vector, weights));
  for (let k = 0; length > 0 && k < vector.length; k++) vector[k] /= length;
  return [...parts, length];
}

export interface Mode {
  value: number;
  /** Of unit length. */
  vector: Float64Array;
  /** The length of the operator's image of the vector, less the value times the vector. */
  residual: number;
}

/** The Ritz pair with the largest value, by squaring the shifted Hessenberg matrix until one direction is left. */
function ritzPair(columns: number[][], basis: Float64Array[]): Mode {
  const size = columns.length;
  const projection = matrix(columns.map((_, row) => columns.map((column) => column[row] ?? 0)));
  const shift = 2 * norm(projection.data) || 1;
  let power = { ...projection, data: projection.data.map((entry, k) => entry + (k % (size + 1) ? 0 : shift)) };
  for (let squarings = 0; squarings < 44; squarings++) {
    const length = norm(power.data);
    for (let k = 0; k < size * size; k++) power.data[k] /= length;
    power = multiply(power, power) as typeof power;
  }
  const shares = Float64Array.from(columns, (_, row) => power.data[row * size]);
  orthonormalise(shares, []);
  const [value, miss] = orthonormalise(multiply(projection, shares), [shares]);
  const vector = basis[0].map((_, k) => shares.reduce((sum, share, j) => sum + share * basis[j][k], 0));
  return { value, vector, residual: miss + Math.abs(columns[size - 1][size] * shares[size - 1]) };
}

/** The largest eigenvalue of a real operator by Arnoldi's method (1951), once `isEnough` or after `steps` products. */
export function leadingMode(
  apply: (vector: Float64Array) => Float64Array,
  start: Float64Array,
  weights: Float64Array,
  steps: number,
  isEnough: (mode: Mode) => boolean,
): Mode {
  const basis: Float64Array[] = [start.slice()];
  const columns: number[][] = [];
  orthonormalise(basis[0], [], weights);
  for (;;) {
    const next = apply(basis[columns.length]);
    const column = orthonormalise(next, basis, weights);
    columns.push(column);
    const mode = ritzPair(columns, basis);
    if (columns.length === steps || column[columns.length] < 1e-13 || isEnough(mode)) return mode;
    basis.push(next);
  }
}
