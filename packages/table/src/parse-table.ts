import { decode } from './read/decode';
import { checkSettings } from './read/settings';
import { tablesOf } from './read/tables';
import type { ParsedTable, ParseOptions } from './types';

/**
 * Reads a table of numbers from text or from the bytes of a file, which may be gzipped. The encoding, delimiter, decimal
 * mark, header, preamble and footer are detected. A damaged row, or a file that can be read in two ways, is a `parse`
 * error that names the line and the option that settles it. So is a second table: see `parseTables`. Time and memory are
 * linear in the size.
 *
 * @example
 * const table = parseTable('t;U\n0,5;1,25\n1,5;2,75');
 * table.column('U'); // Float64Array [1.25, 2.75]
 */
export function parseTable(input: string | Uint8Array, options: ParseOptions = {}): ParsedTable {
  const settings = checkSettings(options);
  return tablesOf(decode(input, settings.encoding), settings, { expectsOne: true })[0];
}

/**
 * Every table of a file, in order, each read as by `parseTable`. The lines between two tables are the preamble of the
 * second.
 *
 * @example
 * const tables = parseTables('t,U\n0,1.5\n1,2.5\n\nSweep\nf,R,X\n50,8,1\n60,9,2');
 * tables.map((table) => table.names); // [['t', 'U'], ['f', 'R', 'X']]
 */
export function parseTables(input: string | Uint8Array, options: ParseOptions = {}): ParsedTable[] {
  const settings = checkSettings(options);
  return tablesOf(decode(input, settings.encoding), settings);
}
