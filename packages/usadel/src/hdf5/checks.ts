import { type ComplexVector, NumError } from '@num/core';
import {
  checkLength,
  checkObject,
  checkOptions,
  checkSameLength,
  invalidArgument,
  numberVector,
} from '@num/core/checks';
import { defineCircuit } from '../circuit/define';
import type { Fields } from '../circuit/fields';
import { sameCircuit } from '../circuit/helpers';
import type { Circuit, CircuitSpec } from '../circuit/types';

/** An object with no other keys than these, since any other would be lost. */
export function checkFields(name: string, value: unknown, keys: readonly string[]): Fields {
  return checkOptions(checkObject(name, value), keys, name);
}

export function checkEntries(name: string, values: unknown, length: number): Float64Array {
  checkSameLength(name, checkLength(name, values), 'what the other fields describe', length);
  return numberVector(name, values as Float64Array);
}

/** The entries of an array of this shape. */
export function checkArray(
  name: string,
  value: unknown,
  shape: number[],
  isComplex = false,
): Float64Array | ComplexVector {
  const fields = checkFields(name, value, isComplex ? ['shape', 're', 'im'] : ['shape', 'data']);
  checkShape(`${name}.shape`, fields.shape, shape);
  const size = shape.reduce((product, length) => product * length, 1);
  const part = (key: string): Float64Array => checkEntries(`${name}.${key}`, fields[key], size);
  return isComplex ? { re: part('re'), im: part('im') } : part('data');
}

export function checkShape(name: string, value: unknown, shape: number[]): void {
  checkEntries(name, value, shape.length).forEach((length, k) => {
    if (length !== shape[k]) throw invalidArgument(`${name}[${k}]`, `${shape[k]}, as in [${shape.join(', ')}]`, length);
  });
}

/** The circuit that a result was solved for, which must have the same spectra as that of the file. */
export function checkOrigin(name: string, value: unknown, circuit: Circuit): Circuit {
  const origin = defineCircuit(checkObject(name, value) as unknown as CircuitSpec);
  if (sameCircuit(circuit, origin, { ignore: ['biases'] })) return origin;
  throw new NumError('invalid-input', `${name} differs from circuit in more than potentials and temperatures`);
}
