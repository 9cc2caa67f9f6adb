import { NumError } from '@num/core';
import { checkInteger, describeValue } from '@num/core/checks';
import { type Format, type StoredJSON, showAs, storedNumbers } from '@num/core/results';
import { type Conventions, convertText } from './convert';
import { describeTable } from './show';
import type { Column, ParsedTable } from './types';

export const TABLE_FORMAT: Format = { format: '@num/table/table', version: 1 };

/** The index of a column, given its name or index. */
export function columnIndex(names: readonly string[], key: string | number): number {
  if (typeof key !== 'string') return checkIndex('column', key, names.length);
  const index = key === '' ? -1 : names.indexOf(key);
  if (index < 0) {
    const known = names.filter((name) => name !== '');
    const advice =
      known.length > 0 ? `the names are ${known.slice(0, 20).map(describeValue).join(', ')}` : 'use an index';
    throw new NumError('invalid-input', `no column is named ${describeValue(key)}; ${advice}`);
  }
  const twin = names.lastIndexOf(key);
  if (twin === index) return index;
  throw new NumError(
    'invalid-input',
    `columns ${index} and ${twin} are both named ${describeValue(key)}; use an index`,
  );
}

function checkIndex(name: string, index: number, count: number): number {
  if (checkInteger(name, index, -Infinity) >= 0 && index < count) return index;
  throw new NumError('out-of-range', `${name} ${index} does not exist; they run from 0 to ${count - 1}`);
}

function storedTable(table: ParsedTable, { decimal, missing }: Conventions): StoredJSON {
  const { column, text, get, toJSON, ...fields } = table;
  return {
    ...TABLE_FORMAT,
    ...fields,
    columns: table.types.map((type, k) => (type === 'text' ? table.text(k) : storedNumbers(table.column(k)))),
    conventions: {
      ...(decimal && { decimal }),
      missingTexts: missing.filter((item) => typeof item === 'string'),
      missingNumbers: storedNumbers(missing.filter((item) => typeof item === 'number')),
    },
  };
}

export function createTable(
  columns: Column[],
  parts: Pick<ParsedTable, 'names' | 'units' | 'types' | 'preamble' | 'comments' | 'footer' | 'sheet'>,
  conventions: Conventions,
): ParsedTable {
  const rowCount = columns[0].length;
  const find = (key: string | number): Column => columns[columnIndex(parts.names, key)];
  const table: ParsedTable = {
    ...parts,
    rowCount,
    columnCount: columns.length,
    column(key: string | number): Float64Array {
      const column = find(key);
      if (!Array.isArray(column)) return column.slice();
      const converted = convertText(column, conventions);
      if (typeof converted !== 'string') return converted;
      throw new NumError('invalid-input', `column ${describeValue(key)} ${converted}`);
    },
    text(key: string | number): string[] {
      const column = find(key);
      if (Array.isArray(column)) return column.slice();
      throw new NumError(
        'invalid-input',
        `column ${describeValue(key)} holds numbers; use column(), or the option textColumns`,
      );
    },
    get: (row, key) => find(key)[checkIndex('row', row, rowCount)],
    // Through `this`, a copy such as { ...table, names } is stored with its own fields.
    toJSON(): StoredJSON {
      return storedTable(this ?? table, conventions);
    },
  };
  return showAs(table, () => describeTable(table));
}
