import { NumError } from '@num/core';
import { checkInteger, describeValue } from '@num/core/checks';
import type { Table } from './types';

export type Column = Float64Array | string[];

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

export function createTable(
  columns: Column[],
  parts: Pick<Table, 'names' | 'units' | 'types' | 'preamble' | 'comments' | 'footer'>,
): Table {
  const rowCount = columns[0].length;
  const find = (key: string | number): Column => columns[columnIndex(parts.names, key)];
  return {
    ...parts,
    rowCount,
    columnCount: columns.length,
    column(key: string | number): Float64Array {
      const column = find(key);
      if (!Array.isArray(column)) return column.slice();
      throw new NumError(
        'invalid-input',
        `column ${describeValue(key)} holds text, such as ${describeValue(column.find((cell) => /[^\d\s.,+-]/.test(cell)) ?? column[0])}; use text(), or list its words in the option missing`,
      );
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
  };
}
