import { checkChoice, checkInteger, checkObject, invalidArgument } from '@num/core/checks';
import { loadList, loadNumbers, loadStored } from '@num/core/results';
import type { Conventions } from './convert';
import { createTable, TABLE_FORMAT } from './table';
import { COLUMN_TYPES, type ParsedTable } from './types';

function loadText(name: string, value: unknown): string {
  if (typeof value !== 'string') throw invalidArgument(name, 'a string', value);
  return value;
}

function loadTexts(name: string, value: unknown, length?: number): string[] {
  return Array.from(loadList(name, value, length), (item, k) => loadText(`${name}[${k}]`, item));
}

function loadDates(name: string, value: unknown, length: number): Float64Array {
  const dates = loadNumbers(name, value, length);
  const odd = dates.findIndex((date) => Math.abs(date) > 8.64e15);
  if (odd >= 0) throw invalidArgument(`${name}[${odd}]`, 'within 8.64e15 ms of 1970', dates[odd]);
  return dates;
}

function loadConventions(value: unknown): Conventions {
  const { decimal, missingTexts, missingNumbers } = checkObject('conventions', value);
  return {
    decimal: decimal === undefined ? undefined : checkChoice('conventions.decimal', decimal, ['.', ','] as const),
    missing: [
      ...loadTexts('conventions.missingTexts', missingTexts),
      ...loadNumbers('conventions.missingNumbers', missingNumbers),
    ],
  };
}

/**
 * The table that `JSON.stringify` wrote, from that text or its parsed form.
 *
 * @example
 * const json = JSON.stringify(parseTable('t,U\n0,1.5\n1,NA'));
 * tableFromJSON(json).column('U'); // [1.5, NaN]
 */
export function tableFromJSON(json: unknown): ParsedTable {
  return loadStored(TABLE_FORMAT, json, (fields) => {
    const rowCount = checkInteger('rowCount', fields.rowCount, 1);
    const columnCount = checkInteger('columnCount', fields.columnCount, 1);
    const types = loadTexts('types', fields.types, columnCount).map((type, k) =>
      checkChoice(`types[${k}]`, type, COLUMN_TYPES),
    );
    const loaders = { number: loadNumbers, date: loadDates, text: loadTexts };
    const columns = Array.from(loadList('columns', fields.columns, columnCount), (cells, k) =>
      loaders[types[k]](`columns[${k}]`, cells, rowCount),
    );
    const parts = {
      names: loadTexts('names', fields.names, columnCount),
      units: loadTexts('units', fields.units, columnCount),
      types,
      preamble: loadTexts('preamble', fields.preamble),
      comments: loadTexts('comments', fields.comments),
      footer: loadTexts('footer', fields.footer),
      ...(fields.sheet !== undefined && { sheet: loadText('sheet', fields.sheet) }),
    };
    return createTable(columns, parts, loadConventions(fields.conventions));
  });
}
