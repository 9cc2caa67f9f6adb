import { type Complex, type ComplexMatrix, type Matrix, NumError } from '@num/core';
import { checkArray, checkFinite, checkLength, finiteVector, invalidArgument } from '@num/core/checks';
import { type Square, zeros } from './algebra';

function wrongSize(name: string, expected: string, actual: string): NumError {
  return new NumError('invalid-input', `${name} must be ${expected}, but is ${actual}`);
}

export function readComplex(name: string, z: Complex | number): Complex {
  if (typeof z === 'number') return { re: checkFinite(name, z), im: 0 };
  if (typeof z !== 'object' || z === null) throw invalidArgument(name, 'a number or { re, im }', z);
  return { re: checkFinite(`${name}.re`, z.re), im: checkFinite(`${name}.im`, z.im) };
}

export function readVector(name: string, values: ArrayLike<number>, length: number): number[] {
  const actual = checkLength(name, values);
  if (actual !== length) throw wrongSize(name, `${length} numbers`, `an array of ${actual}`);
  const vector = finiteVector(name, values);
  return zeros(length).map((_, i) => vector[i]);
}

export function readSquare(name: string, matrix: Matrix | ComplexMatrix, size: number): Square {
  const expected = `a ${size} x ${size} matrix, as made by matrix(rows) or complexMatrix(re, im)`;
  if (typeof matrix !== 'object' || matrix === null || !('rows' in matrix)) {
    throw invalidArgument(name, expected, matrix);
  }
  const { shape, re, im } = checkArray(name, matrix);
  if (shape.length !== 2 || shape[0] !== size || shape[1] !== size) throw wrongSize(name, expected, shape.join(' x '));
  const real = finiteVector(im ? `${name}.re` : `${name}.data`, re);
  const imaginary = im && finiteVector(`${name}.im`, im);
  const entries = zeros(2 * real.length);
  for (let i = 0; i < real.length; i++) {
    entries[2 * i] = real[i];
    if (imaginary) entries[2 * i + 1] = imaginary[i];
  }
  return entries;
}

/** Every result passes through here. Inputs are finite, so anything else is an overflow. Adding 0 clears a sign of -0. */
export function resultEntry(name: string, entry: number): number {
  if (Number.isFinite(entry)) return entry + 0;
  throw new NumError('out-of-range', `${name} does not fit a double; use units in which the arguments are smaller`);
}

export function toVector(name: string, entries: readonly number[]): Float64Array {
  const vector = new Float64Array(entries.length);
  for (let i = 0; i < vector.length; i++) vector[i] = resultEntry(name, entries[i]);
  return vector;
}

export function toMatrix(name: string, entries: Square): ComplexMatrix {
  const re = new Float64Array(entries.length / 2);
  const im = new Float64Array(re.length);
  for (let i = 0; i < re.length; i++) {
    re[i] = resultEntry(name, entries[2 * i]);
    im[i] = resultEntry(name, entries[2 * i + 1]);
  }
  const size = Math.sqrt(re.length);
  return { rows: size, cols: size, re, im };
}
