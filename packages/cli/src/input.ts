import { createReadStream } from 'node:fs';
import { NumError } from '@num/core';
import type { ParsedTable, ParseOptions } from '@num/table';
import { tablesIn } from './analysis/commands';

export interface ReadFlags extends ParseOptions {
  table?: string;
}

/** The reader's own limit. Stopping here spares an endless pipe from filling the memory first. */
const MOST_BYTES = 2 ** 30;

const READER_OPTIONS = [
  'delimiter',
  'decimal',
  'dateOrder',
  'encoding',
  'header',
  'missing',
  'widths',
  'comment',
  'textColumns',
  'skipLines',
  'skipFooter',
] as const;

/** The reason in a system error, without its code and call. */
export function reasonOf(error: unknown): string {
  return (error as Error).message.replace(/^[A-Z]+: |, \w+( '.*')?$/g, '');
}

async function bytesOf(name: string, source: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of source) {
      size += chunk.length;
      if (size > MOST_BYTES) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new NumError('io', `cannot read ${name}: ${reasonOf(cause)}`, { cause });
  }
  if (size > MOST_BYTES) throw new NumError('limit', `${name} is larger than 1 GiB, which is the limit`);
  return Buffer.concat(chunks);
}

/** The tables of a file, or for '-' of standard input. */
export async function readFile(
  path: string,
  flags: ReadFlags,
  input: AsyncIterable<Uint8Array>,
): Promise<ParsedTable[]> {
  const bytes = await (path === '-'
    ? bytesOf('standard input', input)
    : bytesOf(path, createReadStream(path, { highWaterMark: 2 ** 22 })));
  return tablesIn(
    bytes,
    Object.fromEntries(READER_OPTIONS.flatMap((key) => (flags[key] === undefined ? [] : [[key, flags[key]]]))),
  );
}

/** The table with this index from 0, or on the sheet of this name. Among several, none is chosen unasked. */
export function chosenTable(tables: ParsedTable[], key?: string): ParsedTable {
  const onSheet = tables.filter(({ sheet }) => sheet !== undefined && sheet === key);
  const found =
    key === undefined ? tables : onSheet.length > 0 ? onSheet : tables.filter((_, index) => `${index}` === key);
  if (found.length === 1) return found[0];
  const range = tables.length === 1 ? 'only table 0' : `tables 0 to ${tables.length - 1}`;
  throw new NumError('invalid-input', `the file has ${range}; choose one with --table, as num info lists them`);
}
