import { readFileSync, statSync } from 'node:fs';
import { isNumError, NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { checkLimit } from './limits';
import { parseTable, parseTables } from './parse-table';
import type { ParsedTable, ParseOptions } from './types';

function readBytes(path: string | URL): Uint8Array {
  try {
    const stats = statSync(path);
    // A device or pipe has no size to check, and may never end.
    if (!stats.isFile()) throw new Error('it is not a regular file; pass its bytes to parseTable');
    checkLimit('bytes or characters', stats.size);
    return readFileSync(path);
  } catch (cause) {
    throw isNumError(cause) ? cause : new NumError('io', `cannot read it: ${(cause as Error).message}`, { cause });
  }
}

function fromFile<T>(path: string | URL, parse: (bytes: Uint8Array) => T): T {
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw invalidArgument('path', 'a string or a file URL', path);
  }
  try {
    return parse(readBytes(path));
  } catch (error) {
    throw isNumError(error) ? new NumError(error.code, `${path}: ${error.message}`, { cause: error.cause }) : error;
  }
}

/**
 * `parseTable` on the contents of a file, synchronously. Errors start with the path.
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 * writeFileSync('spectrum.txt', 'nm counts\n400 12\n500 31');
 * readTable('spectrum.txt').column('counts'); // [12, 31]
 */
export function readTable(path: string | URL, options: ParseOptions = {}): ParsedTable {
  return fromFile(path, (bytes) => parseTable(bytes, options));
}

/** `parseTables` on the contents of a file, synchronously. Errors start with the path. */
export function readTables(path: string | URL, options: ParseOptions = {}): ParsedTable[] {
  return fromFile(path, (bytes) => parseTables(bytes, options));
}
