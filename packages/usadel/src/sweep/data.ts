import { NumError } from '@num/core';
import { checkSize, invalidArgument } from '@num/core/checks';

export const MAX_DEPTH = 32;
const MAX_LENGTH = 2 ** 25;

export const TYPED_ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
};
export type TypedArrayName = keyof typeof TYPED_ARRAYS;
export type TypedArray = InstanceType<(typeof TYPED_ARRAYS)[TypedArrayName]>;
export type Leaf = undefined | null | boolean | number | string | TypedArray;

/** The key that marks, in JSON, a value that JSON cannot hold. */
export const TAG = '$';

/** By tag rather than instanceof, to accept values from another realm. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function isLeaf(value: unknown): value is Leaf {
  if (ArrayBuffer.isView(value)) return Object.hasOwn(TYPED_ARRAYS, kindOf(value));
  return value === null || ['undefined', 'boolean', 'number', 'string'].includes(typeof value);
}

/** An instance of a class would lose its getters and methods on the way. */
function isRecord(value: unknown): value is object {
  if (kindOf(value) !== 'Object') return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Rebuilds plain data with each leaf changed, and refuses anything that could not reach another machine. */
export function mapData(name: string, value: unknown, change: (leaf: Leaf) => unknown, depth = 0): unknown {
  if (isLeaf(value)) return change(value);
  if (depth === MAX_DEPTH) throw new NumError('limit', `${name} is nested more than ${MAX_DEPTH} deep, or in a cycle`);
  if (Array.isArray(value)) {
    checkSize(name, value.length, MAX_LENGTH);
    return Array.from(value, (part, i) =>
      isLeaf(part) ? change(part) : mapData(`${name}[${i}]`, part, change, depth + 1),
    );
  }
  if (!isRecord(value) || TAG in value) {
    throw invalidArgument(name, 'plain data that can be sent to a worker (numbers, text, arrays and records)', value);
  }
  const fields = Object.entries(value).map(([key, part]) => [key, mapData(`${name}.${key}`, part, change, depth + 1)]);
  return Object.fromEntries(fields);
}

export function copyData(name: string, value: unknown): unknown {
  return mapData(name, value, (leaf) =>
    ArrayBuffer.isView(leaf) ? new TYPED_ARRAYS[kindOf(leaf) as TypedArrayName](leaf as never) : leaf,
  );
}

/** The typed arrays of plain data. */
export function arraysIn(value: unknown): ArrayBufferView[] {
  if (ArrayBuffer.isView(value)) return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(arraysIn) : [];
}

export function bytesIn(value: unknown): number {
  return arraysIn(value).reduce((sum, { byteLength }) => sum + byteLength, 0);
}
