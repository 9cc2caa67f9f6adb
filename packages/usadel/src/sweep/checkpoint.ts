import { appendFileSync, closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, readSync } from 'node:fs';
import { isNumError, NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { checkFormat, loading } from '@num/core/results';
import { decode, digest, encode, pointKeys } from './codec';
import type { Checkpoint, Store, SweepCheckpoint } from './types';

const FORMAT = { format: '@num/usadel/checkpoint', version: 1 };
const HEADER = `${JSON.stringify(FORMAT)}\n`;
const MAX_HEADER_BYTES = 4096;
const CHUNK_BYTES = 2 ** 20;
/** A digest, and the space after it. */
const FIELD = 65;

function readAt(file: number, position: number, most: number): Buffer {
  const bytes = Buffer.allocUnsafe(most);
  return bytes.subarray(0, readSync(file, bytes, 0, most, position));
}

/** The lines that were written to their end, one at a time, since a file may be larger than any string. */
function* wholeLines(file: number, start: number): Generator<Buffer> {
  let parts: Buffer[] = [];
  for (let position = start; ; ) {
    let chunk = readAt(file, position, CHUNK_BYTES);
    if (chunk.length === 0) return;
    position += chunk.length;
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n')) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]);
      parts = [];
      chunk = chunk.subarray(end + 1);
    }
    parts.push(chunk);
  }
}

/** Where the records start, or 0 if the file is new or was cut off within its header. */
function headerLength(file: number, name: string): number {
  const start = readAt(file, 0, MAX_HEADER_BYTES).toString('latin1');
  if (start.length < HEADER.length && HEADER.startsWith(start)) return 0;
  const length = start.indexOf('\n') + 1;
  loading(name, () => {
    if (!start.startsWith('{"format":')) throw new NumError('parse', 'it is another kind of file; choose a new path');
    checkFormat(FORMAT, JSON.parse(start.slice(0, length)));
  });
  return length;
}

/** The stored text under each of the keys. Leaves the file ready for the next record. */
function load(file: number, name: string, keys: Set<string>): Map<string, string> {
  if (!fstatSync(file).isFile()) throw new Error('it is not a regular file');
  const found = new Map<string, string>();
  let length = headerLength(file, name);
  let number = 1;
  for (const line of wholeLines(file, length)) {
    number++;
    if (line.toString('latin1', 0, FIELD) !== `${digest(line.subarray(FIELD))} `) {
      throw new NumError('parse', `cannot load ${name}: line ${number} is damaged; delete it to solve its point again`);
    }
    const key = line.toString('latin1', FIELD, 2 * FIELD - 1);
    if (keys.has(key)) found.set(key, line.toString('utf8', 2 * FIELD));
    length += line.length + 1;
  }
  if (length < fstatSync(file).size) ftruncateSync(file, length);
  if (length === 0) appendFileSync(file, HEADER);
  return found;
}

function openStore(path: string | URL, keys: string[]): Store {
  const name = `the checkpoint ${path}`;
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (cause) {
      throw isNumError(cause)
        ? cause
        : new NumError('io', `cannot use ${name}: ${(cause as Error).message}`, { cause });
    }
  };
  const file = attempt(() => openSync(path, 'a+'));
  const stored = new Map<number, unknown>();
  try {
    const found = attempt(() => load(file, name, new Set(keys)));
    for (const [index, key] of keys.entries()) {
      const text = found.get(key);
      if (text !== undefined) loading(name, () => stored.set(index, decode(text)));
    }
  } catch (error) {
    closeSync(file);
    throw error;
  }
  return {
    stored,
    save(index, value) {
      const record = `${keys[index]} ${encode(`the result of circuits[${index}]`, value)}`;
      attempt(() => appendFileSync(file, `${digest(record)} ${record}\n`));
    },
    close() {
      try {
        attempt(() => fsyncSync(file));
      } finally {
        closeSync(file);
      }
    },
  };
}

/**
 * For the option `checkpoint` of `sweep`: appends each result to a file as it arrives. A later sweep takes from there
 * the points that have the same circuit, solver and options, and solves only the rest.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1 }] };
 * const [point] = await sweep([wire], { solver: 'currents' }, { checkpoint: checkpointFile('wire.sweep') });
 * point.value?.charge; // [6]
 */
export function checkpointFile(path: string | URL): SweepCheckpoint {
  if (path instanceof URL ? path.protocol !== 'file:' : typeof path !== 'string' || path === '') {
    throw invalidArgument('path', 'a file name or a file URL', path);
  }
  const checkpoint: Checkpoint = { open: (task, circuits) => openStore(path, pointKeys(task, circuits)) };
  return checkpoint;
}
