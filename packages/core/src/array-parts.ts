import { checkInteger, checkLength, checkSize, invalidArgument } from './arguments';
import { NumError } from './errors';
import type { ComplexArray, ComplexMatrix, NdArray, RealArray } from './types';

/** Any of the array types, seen the same way. `re` and `im` are the array's own storage. */
export interface ArrayParts {
  kind: 'vector' | 'matrix' | 'ndarray';
  shape: number[];
  re: ArrayLike<number>;
  /** Absent in a real array. */
  im?: ArrayLike<number>;
}

/** The number of entries in an array of this shape. */
export function sizeOf(name: string, shape: readonly number[]): number {
  if (!Array.isArray(shape)) throw invalidArgument(`the shape of ${name}`, 'an array of sizes', shape);
  let size = 1;
  for (const extent of shape) size *= checkSize(name, checkInteger(`each dimension of ${name}`, extent));
  return checkSize(name, size || 0);
}

/** Takes apart a vector, matrix or n-dimensional array whose storage matches its shape. O(1): entries are not read. */
export function checkArray(name: string, array: RealArray | ComplexArray): ArrayParts {
  if (typeof array !== 'object' || array === null) throw invalidArgument(name, 'an array', array);
  if ('length' in array) return { kind: 'vector', shape: [checkLength(name, array)], re: array };

  const fields = array as ComplexMatrix & NdArray;
  const storage = 're' in array ? (['re', 'im'] as const) : (['data'] as const);
  const lengths = storage.map((key) => checkLength(`${name}.${key}`, fields[key]));
  const kind = 'shape' in array ? 'ndarray' : 'rows' in array ? 'matrix' : 'vector';
  const shape = { ndarray: fields.shape, matrix: [fields.rows, fields.cols], vector: [lengths[0]] }[kind];
  const size = sizeOf(name, shape);
  const wrong = lengths.findIndex((length) => length !== size);
  if (wrong >= 0) {
    throw new NumError(
      'invalid-input',
      `${name}.${storage[wrong]} has ${lengths[wrong]} entries, but the shape ${shape.join(' x ')} needs ${size}`,
    );
  }
  return 're' in array ? { kind, shape, re: fields.re, im: fields.im } : { kind, shape, re: fields.data };
}

/** One entry of an array's storage, which `checkArray` does not look into. */
export function storedEntry(name: string, storage: ArrayLike<number>, offset: number): number {
  const entry = storage[offset];
  if (typeof entry !== 'number') throw invalidArgument(`entry ${offset} of ${name}`, 'a number', entry);
  return entry;
}
