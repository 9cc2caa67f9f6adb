import { createHash } from 'node:crypto';
import { NumError } from '@num/core';
import { checkChoice, invalidArgument } from '@num/core/checks';
import type { Fields } from '../circuit/fields';
import { kindOf, type Leaf, MAX_DEPTH, mapData, TAG, TYPED_ARRAYS, type TypedArray, type TypedArrayName } from './data';
import type { Structure, Task } from './types';

/** In base 64, this is well within the longest string that V8 and Redis take. */
const MAX_BYTES = 2 ** 28;

const bytesOf = (array: TypedArray): string =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString('base64');

/** JSON text that keeps every bit of plain data: typed arrays, -0, NaN, the infinities and `undefined`. */
export function encode(name: string, data: unknown): string {
  let size = 0;
  const encodeLeaf = (leaf: Leaf): unknown => {
    size += ArrayBuffer.isView(leaf) ? leaf.byteLength : 16;
    if (size > MAX_BYTES) throw new NumError('limit', `${name} is too large to store: the limit is ${MAX_BYTES} bytes`);
    if (ArrayBuffer.isView(leaf)) return { [TAG]: kindOf(leaf), bytes: bytesOf(leaf) };
    if (leaf === undefined) return { [TAG]: 'undefined' };
    const isAwkward = typeof leaf === 'number' && (!Number.isFinite(leaf) || Object.is(leaf, -0));
    return isAwkward ? { [TAG]: 'number', bytes: bytesOf(Float64Array.of(leaf)) } : leaf;
  };
  return JSON.stringify(mapData(name, data, encodeLeaf));
}

function decodeArray(kind: unknown, text: unknown): TypedArray {
  const Type = TYPED_ARRAYS[checkChoice('the kind of an array', kind, Object.keys(TYPED_ARRAYS) as TypedArrayName[])];
  const bytes = Buffer.from(typeof text === 'string' ? text : '', 'base64');
  // Node skips whatever is not base 64.
  if (bytes.toString('base64') !== text || bytes.length % Type.BYTES_PER_ELEMENT !== 0) {
    throw invalidArgument('the bytes of an array', `a whole ${kind} in base 64`, text);
  }
  return new Type(new Uint8Array(bytes).buffer as never);
}

function revive(json: unknown, depth: number): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (depth > MAX_DEPTH) throw new NumError('limit', `it is nested more than ${MAX_DEPTH} deep`);
  const revivePart = (part: unknown): unknown => revive(part, depth + 1);
  if (Array.isArray(json)) return json.map(revivePart);
  if (!(TAG in json)) return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, revivePart(part)]));
  const { [TAG]: kind, bytes } = json as Fields;
  if (kind === 'undefined') return undefined;
  if (kind !== 'number') return decodeArray(kind, bytes);
  const numbers = decodeArray('Float64Array', bytes);
  if (numbers.length !== 1) throw invalidArgument('the bytes of a number', '8 bytes in base 64', bytes);
  return numbers[0];
}

export function decode(text: string): unknown {
  if (typeof text !== 'string') throw invalidArgument('it', 'JSON text', text);
  return revive(JSON.parse(text), 0);
}

export const digest = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/** For each circuit, a name for all that its result depends on. */
export function pointKeys(task: Task, circuits: Structure[]): string[] {
  const taskKey = digest(encode('the task', task));
  return circuits.map((circuit) => digest(taskKey + JSON.stringify(circuit)));
}
