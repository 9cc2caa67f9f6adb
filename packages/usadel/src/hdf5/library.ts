import { isNumError, NumError } from '@num/core';
import { describeValue } from '@num/core/checks';

export type Library = typeof import('h5wasm');
export type Module = Library['Module'];

/** The parts of Emscripten's file system that its declarations leave out or make read-only. */
interface FileSystem {
  streams: ({ path: string; stream_ops: object } | null)[];
  open(path: unknown, flags: number, mode?: number): unknown;
  close(stream: unknown): void;
  analyzePath(path: string): { exists: boolean };
  unlink(path: string): void;
}

/** The one file that HDF5 sees, in memory. */
export const SCRATCH = '/tmp/num-usadel.h5';
const MAX_FILE_BYTES = 2 ** 30;
const O_DIRECTORY = 0o200000;

export function checkFileSize(what: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new NumError('limit', `${what} ${bytes} bytes, but the limit is ${MAX_FILE_BYTES}`);
  }
}

/** The browser build, in Node too: it has no access to the disk, so neither has anything that a file names. */
export async function loadLibrary(): Promise<Library> {
  try {
    const library = await import('h5wasm');
    await library.ready;
    return library;
  } catch (cause) {
    const needs = 'HDF5 files need WebAssembly and the package h5wasm (npm install h5wasm)';
    throw new NumError('io', `${needs}, which did not load: ${(cause as Error).message}`, { cause });
  }
}

/** Lends memory of the module. `use` gets its address, and a function that gives its bytes, as the heap may move. */
export function withMemory<T>(module: Module, size: number, use: (address: bigint, bytes: () => Uint8Array) => T): T {
  const address = module._malloc(size);
  if (address === 0) throw new NumError('limit', `there is no memory for an array of ${size} bytes`);
  const result = use(BigInt(address), () => module.HEAPU8.subarray(address, address + size));
  module._free(address);
  return result;
}

/** An exception that passes through WebAssembly leaves the C stack pointer behind; `ccall` with a string resets it. */
function keepingStack<T>(module: Module, work: () => T): T {
  let outcome: { value: T } | { error: unknown } = { error: undefined };
  const _numWork = (): void => {
    try {
      outcome = { value: work() };
    } catch (error) {
      outcome = { error };
    }
  };
  Object.assign(module, { _numWork }).ccall('numWork', null, ['string'], ['']);
  Reflect.deleteProperty(module, '_numWork');
  if ('error' in outcome) throw outcome.error;
  return (outcome as { value: T }).value;
}

/** Fresh memory costs more than the copy, so the last snapshot is used again unless it has been collected. */
let spare: WeakRef<Uint8Array> | undefined;

function snapshotOf(heap: Uint8Array): Uint8Array {
  const last = spare?.deref();
  const snapshot = last?.length === heap.length ? last : new Uint8Array(heap.length);
  snapshot.set(heap);
  spare = new WeakRef(snapshot);
  return snapshot;
}

/**
 * Runs synchronous work on `SCRATCH` as a transaction. HDF5 can open no other file, its first complaint is thrown
 * instead of printed, and a failure puts its memory back as it was, since h5wasm has one instance for the whole program
 * and a damaged file can leave that in any state. `failure` words what is not a NumError.
 */
export function isolated<T>(module: Module, failure: (cause: unknown) => NumError, work: () => T): T {
  const files = module.FS as unknown as FileSystem;
  const stderr = files.streams[2] as { stream_ops: object };
  const [memory, { open }, { stream_ops }, { onAbort }] = [snapshotOf(module.HEAPU8), files, stderr, module];
  const complain = (): never => {
    throw new Error('HDF5 reported an error');
  };
  stderr.stream_ops = { ...stream_ops, write: complain };
  module.onAbort = complain;
  files.open = (path, flags, mode) => {
    if (path === SCRATCH) return open(path, flags, mode);
    // HDF5 lists a folder to look for a plugin, when it does not understand a file or a filter.
    if (flags & O_DIRECTORY) complain();
    throw new NumError('parse', `it refers to another file, ${describeValue(path)}, which is never opened`);
  };
  try {
    return keepingStack(module, work);
  } catch (cause) {
    module.HEAPU8.set(memory);
    throw isNumError(cause) ? cause : failure(cause);
  } finally {
    [files.open, stderr.stream_ops, module.onAbort] = [open, stream_ops, onAbort];
    for (const stream of files.streams) if (stream?.path === SCRATCH) files.close(stream);
    if (files.analyzePath(SCRATCH).exists) files.unlink(SCRATCH);
  }
}
