import type { ComplexVector } from '@num/core';
import type { Module } from './library';

export type Metadata = ReturnType<Module['get_dataset_metadata']>;
type Getter = (view: DataView, at: number) => number;

/** HDF5's classes of types. */
const INTEGER = 0;
const FLOAT = 1;
const STRING = 3;

const GETTERS: Record<string, Getter | undefined> = {
  f8: (view, at) => view.getFloat64(at, true),
  f4: (view, at) => view.getFloat32(at, true),
  i8: (view, at) => Number(view.getBigInt64(at, true)),
  u8: (view, at) => Number(view.getBigUint64(at, true)),
  i4: (view, at) => view.getInt32(at, true),
  u4: (view, at) => view.getUint32(at, true),
  i2: (view, at) => view.getInt16(at, true),
  u2: (view, at) => view.getUint16(at, true),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
};

function getterOf({ type, signed, size }: Metadata): Getter | undefined {
  if (type === FLOAT) return GETTERS[`f${size}`];
  return type === INTEGER ? GETTERS[`${signed ? 'i' : 'u'}${size}`] : undefined;
}

function columnOf(bytes: Uint8Array, stride: number, offset: number, get: Getter): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const column = new Float64Array(bytes.length / stride);
  for (let k = 0; k < column.length; k++) column[k] = get(view, k * stride + offset);
  return column;
}

/** A kind of element: its name, and how to decode little-endian bytes of a type, if the type is of that kind. */
export interface Kind<T> {
  name: string;
  decoder(type: Metadata): ((bytes: Uint8Array) => T) | undefined;
}

export const REAL: Kind<Float64Array> = {
  name: 'real numbers',
  decoder(type) {
    const get = getterOf(type);
    return get && ((bytes) => columnOf(bytes, type.size, 0, get));
  },
};

export const COMPLEX: Kind<ComplexVector> = {
  name: 'complex numbers',
  decoder({ compound_type, size }) {
    const members = compound_type?.members ?? [];
    const [re, im] = ['r', 'i'].map((name) => {
      const member = members.find((candidate) => candidate.name === name);
      const get = member && getterOf(member);
      return get && ((bytes: Uint8Array) => columnOf(bytes, size, member.offset, get));
    });
    return members.length === 2 && re && im ? (bytes) => ({ re: re(bytes), im: im(bytes) }) : undefined;
  },
};

export const REAL_OR_COMPLEX: Kind<Float64Array | ComplexVector> = {
  name: 'numbers',
  decoder: (type) => REAL.decoder(type) ?? COMPLEX.decoder(type),
};

/** Not of variable length: that lives in a heap whose damage can send HDF5 into an endless loop. */
export const TEXT: Kind<string> = {
  name: 'text of fixed length',
  decoder: ({ type, vlen }) =>
    type === STRING && !vlen ? (bytes) => new TextDecoder().decode(bytes).split('\0', 1)[0] : undefined,
};

/** Whatever can be copied as its bytes. */
export const RAW: Kind<Uint8Array> = {
  name: 'numbers, or text of fixed length',
  decoder(type) {
    // Only whole types are turned to little-endian as they are read, and not their members.
    const isPlain = type.compound_type?.members.every((member) => getterOf(member) && member.littleEndian);
    return getterOf(type) || TEXT.decoder(type) || isPlain ? (bytes) => bytes : undefined;
  },
};
