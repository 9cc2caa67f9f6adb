import type { ComplexVector } from '@num/core';
import { crc32 } from '@num/core/numerics';
import { checkFileSize, type Library, withMemory } from './library';
import type { RawData } from './reader';

type Dtype = Parameters<Library['dtype_to_metadata']>[0];
type Value = [dtype: Dtype, bytes: ArrayBufferView];
/** Text is ASCII, and numbers are 32-bit integers. */
type Attributes = Record<string, string | number>;

const COMPLEX: Dtype = [
  ['r', '<d'],
  ['i', '<d'],
];

function scalarOf(value: string | number): Value {
  if (typeof value === 'number') return ['<i', Int32Array.of(value)];
  return [`A${value.length}`, new TextEncoder().encode(value)];
}

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** Writes contiguous datasets, each with its checksum. It bypasses h5wasm's classes, which copy complex numbers singly. */
export class Writer {
  #size = 0;

  constructor(
    private readonly library: Library,
    private readonly file: bigint,
    /** The group that all paths are below, or '' for the file's root. */
    private readonly root: string,
  ) {}

  group(path: string, attributes: Attributes = {}): void {
    if (path !== '/') this.library.Module.create_group(this.file, this.root + path, false);
    for (const [name, value] of Object.entries(attributes)) this.#attribute(path, name, scalarOf(value));
  }

  /** An array of usadel1's kind, or with no shape a scalar. */
  numbers(path: string, values: Float64Array | ComplexVector, shape: readonly number[]): void {
    if (!('re' in values)) {
      this.dataset(path, ['<d', values], shape, { pickletype: 'NP' });
      return;
    }
    const { re, im } = values;
    const pairs = new Float64Array(2 * re.length);
    for (let k = 0; k < re.length; k++) {
      pairs[2 * k] = re[k];
      pairs[2 * k + 1] = im[k];
    }
    this.dataset(path, [COMPLEX, pairs], shape, { pickletype: 'NP' });
  }

  list(path: string, values: Float64Array | ComplexVector): void {
    this.numbers(path, values, [('re' in values ? values.re : values).length]);
  }

  number(path: string, value: number): void {
    this.numbers(path, Float64Array.of(value), []);
  }

  integers(path: string, values: readonly number[], shape = [values.length]): void {
    this.dataset(path, ['<q', BigInt64Array.from(values, BigInt)], shape, { pickletype: 'NP' });
  }

  integer(path: string, value: number): void {
    this.dataset(path, scalarOf(value), [], { pickletype: 'I' });
  }

  text(path: string, value: string): void {
    this.dataset(path, scalarOf(value), [], {});
  }

  dataset(path: string, value: Value, shape: readonly number[], attributes: Attributes): void {
    // A dataset's header is smaller than this, and so a file that is written can be read.
    this.#size += value[1].byteLength + 4096;
    checkFileSize('the results take more than', this.#size);
    this.#send(value, shape, (address, type) =>
      this.library.Module.create_dataset(this.file, this.root + path, address, type),
    );
    this.#attribute(path, 'crc32', ['<I', Uint32Array.of(crc32(bytesOf(value[1])))]);
    for (const [name, attribute] of Object.entries(attributes)) this.#attribute(path, name, scalarOf(attribute));
  }

  /** A dataset, or one of a node's attributes, as it was read from another file. */
  raw({ type, bytes }: RawData, path: string, attribute?: string): void {
    const { Module } = this.library;
    const shape = (type.shape as number[]).map(BigInt);
    const contiguous = { ...type, shape, maxshape: null, chunks: null, littleEndian: true };
    withMemory(Module, bytes.length, (address, view) => {
      view().set(bytes);
      if (attribute === undefined) Module.create_dataset(this.file, this.root + path, address, contiguous);
      else Module.create_attribute(this.file, this.root + path, attribute, address, contiguous);
    });
  }

  #attribute(path: string, name: string, value: Value): void {
    this.#send(value, [], (address, type) =>
      this.library.Module.create_attribute(this.file, this.root + path, name, address, type),
    );
  }

  #send(
    [dtype, view]: Value,
    shape: readonly number[],
    create: (address: bigint, type: Parameters<Library['Module']['create_dataset']>[3]) => void,
  ): void {
    withMemory(this.library.Module, view.byteLength, (address, bytes) => {
      bytes().set(bytesOf(view));
      create(address, { ...this.library.dtype_to_metadata(dtype), shape: shape.map(BigInt), maxshape: null });
    });
  }
}
