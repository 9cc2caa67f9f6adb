import { checkNumber, invalidArgument } from './arguments';
import { checkArray, storedEntry } from './array-parts';
import { checkMatrix } from './arrays';
import { asComplex } from './complex/arithmetic';
import { NumError } from './errors';
import type { Complex, ComplexArray, ComplexMatrix, ComplexVector, Matrix, RealArray } from './types';

function checkIndex(name: string, index: number, extent: number): number {
  if (!Number.isInteger(index)) throw invalidArgument(name, 'an integer', index);
  if (index < 0 || index >= extent) {
    throw new NumError('out-of-range', `${name} is ${index}, but must be at least 0 and less than ${extent}`);
  }
  return index;
}

function offsetOf(shape: number[], index: number | readonly number[]): number {
  const indices = Array.isArray(index) ? index : [index];
  if (indices.length !== shape.length) {
    throw new NumError(
      'invalid-input',
      `an array of shape ${shape.join(' x ')} takes ${shape.length} indices, but ${indices.length} were given`,
    );
  }
  return shape.reduce((offset, extent, k) => offset * extent + checkIndex(`index[${k}]`, indices[k], extent), 0);
}

/**
 * One entry of any array type, with its bounds checked. Hot loops should index the storage directly.
 *
 * @example
 * getEntry(matrix([[1, 2], [3, 4]]), [1, 0]); // 3
 */
export function getEntry(array: RealArray, index: number | readonly number[]): number;
export function getEntry(array: ComplexArray, index: number | readonly number[]): Complex;
export function getEntry(array: RealArray | ComplexArray, index: number | readonly number[]): number | Complex {
  const { shape, re, im } = checkArray('array', array);
  const offset = offsetOf(shape, index);
  const real = storedEntry('array', re, offset);
  return im ? { re: real, im: storedEntry('array', im, offset) } : real;
}

/** Changes one entry of `array` in place. */
export function setEntry(array: RealArray, index: number | readonly number[], value: number): void;
export function setEntry(array: ComplexArray, index: number | readonly number[], value: Complex | number): void;
export function setEntry(
  array: RealArray | ComplexArray,
  index: number | readonly number[],
  value: Complex | number,
): void {
  const { shape, re, im } = checkArray('array', array);
  const offset = offsetOf(shape, index);
  const entry = asComplex('value', im ? value : checkNumber('value', value));
  (re as Float64Array)[offset] = entry.re;
  if (im) (im as Float64Array)[offset] = entry.im;
}

function line(m: Matrix | ComplexMatrix, axis: 0 | 1, index: number): Float64Array | ComplexVector {
  const { shape, re, im } = checkMatrix(m);
  const strides = [shape[1], 1];
  const start = checkIndex(axis === 0 ? 'row' : 'column', index, shape[axis]) * strides[axis];
  const copy = (data: ArrayLike<number>): Float64Array =>
    new Float64Array(shape[1 - axis]).map((_, k) => storedEntry('m', data, start + k * strides[1 - axis]));
  return im ? { re: copy(re), im: copy(im) } : copy(re);
}

/** A copy of one row. */
export function getRow(m: Matrix, row: number): Float64Array;
export function getRow(m: ComplexMatrix, row: number): ComplexVector;
export function getRow(m: Matrix | ComplexMatrix, row: number): Float64Array | ComplexVector {
  return line(m, 0, row);
}

/** A copy of one column. */
export function getColumn(m: Matrix, column: number): Float64Array;
export function getColumn(m: ComplexMatrix, column: number): ComplexVector;
export function getColumn(m: Matrix | ComplexMatrix, column: number): Float64Array | ComplexVector {
  return line(m, 1, column);
}
