// What the three writers share: checked columns, and numbers and dates as text.
import {
  checkChoice,
  checkFunction,
  checkInteger,
  checkLength,
  checkSameLength,
  invalidArgument,
  numberVector,
} from '@num/core/checks';
import { checkLimit } from '../limits';
import { COLUMN_TYPES, type Column, type ColumnType, type FormatOptions, type Table, type TableData } from '../types';

export interface Sheet {
  /** The names, and the units in square brackets, by which the reader knows them. Blank rows are left out. */
  headings: (readonly string[])[];
  types: readonly ColumnType[];
  columns: Column[];
}

function checkColumn(name: string, values: ArrayLike<number> | readonly string[]): Column {
  if (checkLength(name, values) === 0 || typeof values[0] !== 'string')
    return numberVector(name, values as ArrayLike<number>);
  return Array.from(values as readonly string[], (cell, row) => {
    if (typeof cell === 'string') return cell;
    throw invalidArgument(`${name}[${row}]`, 'text like the first cell', cell);
  });
}

function unlessBlank(...rows: (readonly string[])[]): (readonly string[])[] {
  return rows.filter((labels) => labels.some((label) => label !== ''));
}

/** A label for each column, unless all are blank. */
function checkLabels(name: string, labels: readonly string[], count: number): readonly string[] {
  if (!Array.isArray(labels)) throw invalidArgument(name, 'an array of strings', labels);
  const odd = labels.findIndex((label) => typeof label !== 'string');
  if (odd >= 0) throw invalidArgument(`${name}[${odd}]`, 'a string', labels[odd]);
  if (unlessBlank(labels).length > 0) checkSameLength(name, labels.length, 'data.types', count);
  return labels;
}

/** A table may be a copy with other fields, such as `{ ...table, names }`. */
function sheetOfTable(table: Table): Sheet {
  if (checkLength('data.types', table.types) === 0) throw invalidArgument('the number of columns', 'at least 1', 0);
  const types = Array.from(table.types, (type, k) => checkChoice(`data.types[${k}]`, type, COLUMN_TYPES));
  const names = checkLabels('data.names', table.names, types.length);
  const bracketed = checkLabels('data.units', table.units, types.length).map((unit) => unit && `[${unit}]`);
  const columns = types.map((type, k) => {
    const read = type === 'text' ? 'text' : 'column';
    checkFunction(`data.${read}`, table[read]);
    return checkColumn(`column ${k}`, table[read](k));
  });
  for (const [k, column] of columns.entries())
    checkSameLength(`column ${k}`, column.length, 'column 0', columns[0].length);
  return { headings: unlessBlank(names, bracketed), types, columns };
}

export function sheetOf(data: TableData): Sheet {
  if (typeof data?.column === 'function') return sheetOfTable(data as Table);
  const entries = typeof data === 'object' && data !== null && !Array.isArray(data) ? Object.entries(data) : [];
  if (entries.length === 0) {
    throw invalidArgument('data', 'a Table or columns by name, such as { x, y }', data);
  }
  const names = entries.map(([name]) => name);
  const columns = entries.map(([name, values]) => checkColumn(name, values));
  for (const [k, column] of columns.entries()) checkSameLength(names[k], column.length, names[0], columns[0].length);
  return {
    headings: unlessBlank(names),
    types: columns.map((column) => (Array.isArray(column) ? 'text' : 'number')),
    columns,
  };
}

/** How one format writes each type of cell. Numbers and dates arrive as text. */
type CellWriters = Record<ColumnType | 'missing', (text: string) => string>;

function numberText(value: number, digits: number | undefined): string {
  if (digits !== undefined) return value.toPrecision(digits);
  return Object.is(value, -0) ? '-0' : String(value);
}

export function dateText(milliseconds: number, withTime: boolean): string {
  if (Math.abs(milliseconds) > 8.64e15) throw invalidArgument('a date', 'within 8.64e15 ms of 1970', milliseconds);
  const whole = Math.floor(milliseconds);
  const iso = new Date(whole).toISOString();
  if (!withTime) return iso.slice(0, -14);
  return whole === milliseconds
    ? iso
    : `${iso.slice(0, -1)}${(milliseconds - whole).toFixed(9).slice(2).replace(/0+$/, '')}Z`;
}

/** Writes each row with `line`, and ends each with a line feed. */
export function writeRows(
  { columns, types }: Sheet,
  { digits, missing = 'NaN' }: FormatOptions,
  write: CellWriters,
  line: (cells: string[]) => string,
): string {
  if (digits !== undefined && checkInteger('digits', digits, 1) > 17) {
    throw invalidArgument('digits', 'at most 17', digits);
  }
  if (typeof missing !== 'string') throw invalidArgument('missing', 'a string', missing);
  const withTime = columns.map(
    (column, k) => types[k] === 'date' && (column as Float64Array).some((time) => Math.abs(time % 864e5) > 0),
  );
  const cellOf = (value: number | string, k: number): string => {
    if (typeof value === 'string') return write.text(value);
    if (Number.isNaN(value)) return write.missing(missing);
    return types[k] === 'date' ? write.date(dateText(value, withTime[k])) : write.number(numberText(value, digits));
  };
  const lines: string[] = [];
  let size = 0;
  for (let row = 0; row < columns[0].length; row++) {
    const text = line(columns.map((column, k) => cellOf(column[row], k)));
    size += text.length + 1;
    checkLimit('bytes or characters', size);
    lines.push(text);
  }
  lines.push('');
  return lines.join('\n');
}
