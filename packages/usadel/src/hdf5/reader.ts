import { NumError } from '@num/core';
import { describeValue } from '@num/core/checks';
import { crc32 } from '@num/core/numerics';
import { type Kind, type Metadata, RAW, REAL, TEXT } from './elements';
import { checkFileSize, type Module, withMemory } from './library';

const MAX_REFERENCES = 16;
/** Deflate shrinks nothing by more than 1032 times, so a file cannot hold more than this many times its size. */
const MAX_EXPANSION = 1100;

export const damage = (message: string): NumError => new NumError('parse', message);

/** The bytes of a dataset or an attribute, and their type and shape. */
export interface RawData {
  type: Metadata;
  bytes: Uint8Array;
}

/** A length, or `undefined` for any. */
type Shape = readonly (number | undefined)[];

/** Reads datasets by their path below a group. Types, shapes and sizes are checked before any data is touched. */
export class Reader {
  /** Whether this package wrote the file, so that each dataset must match its checksum. */
  isOwn = false;
  /** What is being read, for the message if HDF5 fails. */
  place = '/';
  #claimed = 0;

  constructor(
    private readonly module: Module,
    private readonly file: bigint,
    private readonly fileSize: number,
    private readonly root: string,
  ) {}

  /** Of a result that it has not computed, usadel1 writes a scalar, or a group whose energies are Python's None. */
  hasResult(group: string): boolean {
    if (!this.hasGroup(group)) return false;
    const { path, type } = this.#find(`${group}/E`);
    return this.isOwn || type !== this.module.H5G_DATASET || this.#attribute(path, 'pickletype', TEXT) !== 'N';
  }

  hasGroup(path: string): boolean {
    return this.#find(path).type === this.module.H5G_GROUP;
  }

  has(path: string): boolean {
    return this.#find(path).type >= 0;
  }

  read<T>(path: string, kind: Kind<T>, shape: Shape): T {
    const { module, file } = this;
    const found = this.#find(path);
    if (found.type !== module.H5G_DATASET) throw damage(`it has no dataset ${found.path}`);
    const type = module.get_dataset_metadata(file, found.path);
    if (type.virtual_sources) throw damage(`${found.path} is a virtual dataset, whose sources are never opened`);
    const [bytes, value] = this.#fetch(found.path, type, kind, shape, (address) => {
      module.get_dataset_data(file, found.path, null, null, null, address);
    });
    if (this.isOwn && this.#attribute(found.path, 'crc32', REAL)?.[0] !== crc32(bytes)) {
      const advice = "if another program changed it on purpose, delete the group /num to read the rest as usadel1's";
      throw damage(`${found.path} does not match its checksum; ${advice}`);
    }
    return value;
  }

  list(path: string, length?: number): Float64Array {
    return this.read(path, REAL, [length]);
  }

  number(path: string): number {
    return this.read(path, REAL, [])[0];
  }

  text(path: string): string {
    return this.read(path, TEXT, []);
  }

  /** A dataset or one of a node's attributes, by its path in the whole file. Undefined if its bytes are not all of it. */
  raw(path: string, attribute?: string): RawData | undefined {
    const { module, file } = this;
    this.place = path;
    const isDataset = attribute === undefined;
    const type = isDataset
      ? module.get_dataset_metadata(file, path)
      : module.get_attribute_metadata(file, path, attribute);
    if (!type.shape || type.virtual_sources || !RAW.decoder(type)) return undefined;
    const fill = (address: bigint): unknown =>
      isDataset
        ? module.get_dataset_data(file, path, null, null, null, address)
        : module.get_attribute_data(file, path, attribute, address);
    return { type, bytes: this.#fetch(path, type, RAW, type.shape, fill)[0] };
  }

  /** Follows usadel1's references, which are groups with the attribute `target`. */
  #find(path: string): { path: string; type: number } {
    const { module, file } = this;
    let rest = `${this.root}/${path}`.split('/').filter(Boolean);
    let [reached, type, references] = ['', module.H5G_GROUP, 0];
    for (let name = rest.shift(); name !== undefined; name = rest.shift()) {
      if (type !== module.H5G_GROUP) return { path: [reached, name, ...rest].join('/'), type: -1 };
      reached = this.place = `${reached}/${name}`;
      type = module.get_type(file, reached);
      const target = type === module.H5G_GROUP ? this.#attribute(reached, 'target', TEXT) : undefined;
      if (target === undefined) continue;
      if (++references > MAX_REFERENCES) throw damage(`the references at ${reached} form a cycle`);
      const steps = target.split('/', 100).filter(Boolean);
      if (module.get_type(file, `/${steps.join('/')}`) < 0) {
        throw damage(`${reached} refers to ${describeValue(target)}, which is not there`);
      }
      [reached, rest] = ['', [...steps, ...rest]];
    }
    return { path: reached || '/', type };
  }

  #attribute<T>(path: string, name: string, kind: Kind<T>): T | undefined {
    const { module, file } = this;
    if (!module.get_attribute_names(file, path).includes(name)) return undefined;
    const type = module.get_attribute_metadata(file, path, name);
    const fill = (address: bigint): unknown => module.get_attribute_data(file, path, name, address);
    return this.#fetch(`the attribute ${name} of ${path}`, type, kind, [], fill)[1];
  }

  #fetch<T>(
    name: string,
    type: Metadata,
    kind: Kind<T>,
    shape: Shape,
    fill: (address: bigint) => unknown,
  ): [Uint8Array, T] {
    const decode = kind.decoder(type);
    if (!decode || !type.shape) throw damage(`${name} must hold ${kind.name}`);
    const count = type.shape.reduce((product, length) => product * length, 1);
    this.#claimed += count * (kind === TEXT || kind === RAW ? type.size : Math.max(type.size, 8));
    checkFileSize(`with ${name}, its arrays claim`, this.#claimed);
    if (this.#claimed > MAX_EXPANSION * this.fileSize) {
      throw new NumError('limit', `with ${name}, its arrays claim ${this.#claimed} bytes, more than it can hold`);
    }
    if (type.shape.length !== shape.length || type.shape.some((length, k) => length !== (shape[k] ?? length))) {
      const wanted = shape.map((length) => length ?? 'any').join(', ');
      throw damage(`${name} must have the shape [${wanted}], but has [${type.shape.join(', ')}]`);
    }
    const bytes = withMemory(this.module, count * type.size, (address, view) => {
      view().fill(0);
      fill(address);
      return view().slice();
    });
    return [bytes, decode(bytes)];
  }
}
