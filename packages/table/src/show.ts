import type { Table } from './types';
import { dateText } from './write/sheet';

/** What fits a terminal. */
const ROWS_AT_EACH_END = 5;
const COLUMNS_AT_EACH_END = 4;
const LONGEST_CELL = 24;

/** The indices at both ends, with -1 for those that are left out. */
function ends(count: number, each: number): number[] {
  if (count <= 2 * each + 1) return Array.from({ length: count }, (_, k) => k);
  return Array.from({ length: 2 * each + 1 }, (_, k) => (k < each ? k : k === each ? -1 : count - 1 - 2 * each + k));
}

/** A file's control codes must not reach the terminal. */
function printable(text: string): string {
  return (text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text).replace(/\p{Cc}/gu, ' ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The size, names, units and types, and the first and last rows. */
export function describeTable(table: Table): string {
  const rows = ends(table.rowCount, ROWS_AT_EACH_END);
  const hasUnits = table.units.some(Boolean);
  const cellAt = (row: number, k: number): string => {
    const value = table.get(row, k);
    if (table.types[k] !== 'date' || Number.isNaN(value)) return `${value}`;
    return dateText(+value, +value % 864e5 !== 0);
  };
  const columns = ends(table.columnCount, COLUMNS_AT_EACH_END).map((k) => {
    if (k < 0) return new Array<string>(rows.length + (hasUnits ? 3 : 2)).fill('…');
    const unit = hasUnits ? [table.units[k] && `[${table.units[k]}]`] : [];
    const body = rows.map((row) => (row < 0 ? '…' : cellAt(row, k)));
    const cells = [table.names[k] || `(${k})`, ...unit, table.types[k], ...body].map(printable);
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => (table.types[k] === 'number' ? cell.padStart(width) : cell.padEnd(width)));
  });
  const others = (['preamble', 'comments', 'footer'] as const)
    .filter((part) => table[part].length > 0)
    .map((part) => `, ${counted(table[part].length, 'line')} of ${part}`);
  const title = `Table: ${counted(table.rowCount, 'row')}, ${counted(table.columnCount, 'column')}${others.join('')}`;
  return [title, ...columns[0].map((_, line) => `  ${columns.map((cells) => cells[line]).join('  ')}`.trimEnd())].join(
    '\n',
  );
}
