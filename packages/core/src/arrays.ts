import { type Converter, checkLength, checkSameLength, checkSize, numberVector } from './arguments';
import { checkArray, sizeOf, storedEntry } from './array-parts';
import { NumError } from './errors';
import type { ComplexMatrix, ComplexNdArray, ComplexVector, Matrix, NdArray, Rows } from './types';

/** V8 cannot fill a longer plain array, and may end the process if it tries. */
const MAX_PLAIN_LENGTH = 2 ** 27;

function fromRows(name: string, rows: ArrayLike<ArrayLike<unknown>>, convert?: Converter): Matrix {
  const count = checkLength(name, rows);
  const cols = count === 0 ? 0 : checkLength(`${name}[0]`, rows[0]);
  const data = new Float64Array(sizeOf(name, [count, cols]));
  for (let i = 0; i < count; i++) {
    const row = numberVector(`${name}[${i}]`, rows[i], convert);
    checkSameLength(`${name}[${i}]`, row.length, `${name}[0]`, cols);
    data.set(row, i * cols);
  }
  return { rows: count, cols, data };
}

/**
 * A Matrix made of `value` if that is an array of rows, and otherwise `value` itself, unchecked.
 * `convert` is as for `numberVector`.
 */
export function matrixIfRows<T>(name: string, value: T, convert?: Converter): Exclude<T, Rows> | Matrix {
  const first = (value as Rows | undefined)?.[0];
  const isRows = typeof first === 'object' && first !== null && 'length' in first;
  return isRows ? fromRows(name, value as Rows, convert) : (value as Exclude<T, Rows>);
}

function storageOf(name: string, size: number, values?: ArrayLike<number>): Float64Array {
  if (values === undefined) return new Float64Array(size);
  const vector = numberVector(name, values);
  checkSameLength(name, vector.length, 'the shape', size);
  return vector === values ? vector.slice() : vector;
}

/**
 * A matrix with a copy of these rows.
 *
 * @example
 * matrix([[1, 2], [3, 4]]); // { rows: 2, cols: 2, data: Float64Array [1, 2, 3, 4] }
 */
export function matrix(rows: Rows): Matrix {
  return fromRows('rows', rows);
}

/** A complex matrix from the rows of its real and imaginary parts. */
export function complexMatrix(re: Rows, im: Rows): ComplexMatrix {
  const { rows, cols, data } = fromRows('re', re);
  const imaginary = fromRows('im', im);
  if (imaginary.rows !== rows || imaginary.cols !== cols) {
    throw new NumError(
      'invalid-input',
      `re is ${rows} x ${cols} and im is ${imaginary.rows} x ${imaginary.cols}, but their shapes must be equal`,
    );
  }
  return { rows, cols, re: data, im: imaginary.data };
}

/** A complex vector with a copy of these parts; `im` defaults to zeros. */
export function complexVector(re: ArrayLike<number>, im?: ArrayLike<number>): ComplexVector {
  const size = checkLength('re', re);
  return { re: storageOf('re', size, re), im: storageOf('im', size, im) };
}

/** An n-dimensional array of zeros, or with a copy of the row-major `data`. */
export function ndArray(shape: readonly number[], data?: ArrayLike<number>): NdArray {
  const storage = storageOf('data', sizeOf('the array', shape), data);
  return { shape: [...shape], data: storage };
}

/** A complex n-dimensional array; a part that is left out is zero. */
export function complexNdArray(
  shape: readonly number[],
  re?: ArrayLike<number>,
  im?: ArrayLike<number>,
): ComplexNdArray {
  const size = sizeOf('the array', shape);
  return { shape: [...shape], re: storageOf('re', size, re), im: storageOf('im', size, im) };
}

/** The rows as plain arrays: the inverse of `matrix` and `complexMatrix`. */
export function toRows(m: Matrix): number[][];
export function toRows(m: ComplexMatrix): { re: number[][]; im: number[][] };
export function toRows(m: Matrix | ComplexMatrix): number[][] | { re: number[][]; im: number[][] } {
  const { shape, re, im } = checkMatrix(m);
  const [rows, cols] = shape;
  checkSize('the list of rows', rows, MAX_PLAIN_LENGTH);
  if (rows > 0) checkSize('each row', cols, MAX_PLAIN_LENGTH);
  const split = (data: ArrayLike<number>): number[][] =>
    Array.from({ length: rows }, (_, i) =>
      Array.from({ length: cols }, (_, j) => storedEntry('m', data, i * cols + j)),
    );
  return im ? { re: split(re), im: split(im) } : split(re);
}

export function checkMatrix(m: Matrix | ComplexMatrix): ReturnType<typeof checkArray> {
  const parts = checkArray('m', m);
  if (parts.shape.length !== 2) {
    throw new NumError('invalid-input', 'm must be a matrix; build one from rows with matrix(rows)');
  }
  return parts;
}
