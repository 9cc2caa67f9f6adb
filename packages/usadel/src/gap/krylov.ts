import { addMultiple, dot, euclideanNorm } from '@num/core/numerics';

/** A gain is clearly on one side of 1 once its residual is below this fraction of its distance from 1. */
export const CLEAR = 0.03;
/** The multiples of the golden angle never repeat, and spread more evenly than those of any other. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** 2^44 powers part two eigenvalues that differ by 1e-12, and no tolerance tells closer ones apart. */
const MAX_SQUARINGS = 44;

/** A number from -1 to 1 that differs from place to place, so that a start made from it has no symmetry. */
export function irregular(wire: number, position = 0): number {
  return Math.cos(GOLDEN_ANGLE * wire + position);
}

export function innerProduct(u: Float64Array, v: Float64Array, weights?: Float64Array): number {
  if (!weights) return dot(u, v);
  let sum = 0;
  for (let k = 0; k < u.length; k++) sum += u[k] * v[k] * weights[k];
  return sum;
}

/** Takes the parts along an orthonormal basis out of a vector and normalises it. Returns them, and then its length. */
export function orthonormalise(vector: Float64Array, basis: Float64Array[], weights?: Float64Array): number[] {
  const parts = basis.map(() => 0);
  // The second pass removes what rounding left of the first.
  for (let pass = 0; pass < 2; pass++) {
    for (let j = 0; j < basis.length; j++) {
      const part = innerProduct(vector, basis[j], weights);
      addMultiple(vector, 0, -part, basis[j], 0, vector.length);
      parts[j] += part;
    }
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

/** The sum of some vectors, each times its weight. */
function combination(vectors: Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (let j = 0; j < weights.length; j++) addMultiple(sum, 0, weights[j], vectors[j], 0, sum.length);
  return sum;
}

/** The unit eigenvector with the largest eigenvalue, by squaring the shifted matrix until one direction is left. */
function leadingVector(columns: Float64Array[]): Float64Array {
  // No eigenvalue is larger than the norm, so this makes them all positive.
  const shift = 2 * Math.hypot(...columns.map((column) => euclideanNorm(column))) || 1;
  let power: Float64Array[] = columns.map((column, j) => column.map((entry, i) => (i === j ? entry + shift : entry)));
  for (let squarings = 0, isSettled = false; squarings < MAX_SQUARINGS && !isSettled; squarings++) {
    const trace = power.reduce((sum, column, j) => sum + column[j], 0);
    for (const column of power) for (let i = 0; i < column.length; i++) column[i] /= trace;
    const factor = power;
    power = factor.map((column) => combination(factor, column));
    // The square keeps the trace of 1 only if there is one eigenvalue. The others are now the square of what it lost.
    isSettled = Math.abs(1 - power.reduce((sum, column, j) => sum + column[j], 0)) < 1e-8;
  }
  orthonormalise(power[0], []);
  return power[0];
}

/** The Ritz pair with the largest value. `hessenberg` holds the columns, each one longer than the one before. */
function ritzPair(hessenberg: number[][], basis: Float64Array[]): Mode {
  const size = hessenberg.length;
  const columns = hessenberg.map((column) => new Float64Array(size).map((_, row) => column[row] ?? 0));
  const weights = leadingVector(columns);
  const [value, miss] = orthonormalise(combination(columns, weights), [weights]);
  const residual = miss + Math.abs(hessenberg[size - 1][size] * weights[size - 1]);
  return { value, vector: combination(basis, weights), residual };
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
