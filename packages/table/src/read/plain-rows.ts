// The fast path: rows with the right number of cells, no comment and no quoting beyond "text".
// It accepts only what the general reader would read the same way, and leaves every other row to it.
import type { CellKind } from '../cells/kinds';
import { scanNumber } from '../cells/scan-number';
import type { Columns } from './columns';
import { type Dialect, SPACES } from './dialect';
import { CARRIAGE_RETURN, LINE_FEED } from './source';

const TAB = 9;
const SPACE = 32;
const QUOTE = 34;

/** Reads rows from `from` for as long as they are plain, and returns where the first other line starts. */
export function readPlainRows(
  dialect: Dialect,
  columns: Columns,
  isNumeric: Uint8Array,
  from: number,
  to: number,
): number {
  const { text } = dialect.source;
  const { numbers } = columns;
  const lastColumn = numbers.length - 1;
  const spaced = dialect.delimiter === SPACES;
  const delimiter = (dialect.delimiter as string).charCodeAt(0);
  const padding = delimiter === TAB ? SPACE : TAB;
  const decimalMark = columns.style.decimal.charCodeAt(0);
  let start = from;
  while (start < to) {
    const row = columns.rowCount;
    let at = start;
    let code = text.charCodeAt(at);
    let hasContent = false;
    if (code === LINE_FEED || code === CARRIAGE_RETURN) {
      start++;
      continue;
    }
    for (let column = 0; ; column++) {
      while (code === SPACE || code === padding) code = text.charCodeAt(++at);
      let end = isNumeric[column] ? scanNumber(text, at, decimalMark, numbers[column], row) : -1;
      code = end < 0 ? 0 : text.charCodeAt(end);
      if (!(code === delimiter || code === LINE_FEED || code === CARRIAGE_RETURN || code === SPACE || code === TAB)) {
        end = readOtherCell(dialect, columns, column, at);
        if (end < 0) return start;
        code = text.charCodeAt(end);
      }
      hasContent ||= end > at;
      at = end;
      while (code === SPACE || code === padding) code = text.charCodeAt(++at);
      if (column === lastColumn) break;
      if (!spaced) {
        if (code !== delimiter) return start;
        code = text.charCodeAt(++at);
      }
    }
    if (!hasContent || (code !== LINE_FEED && code !== CARRIAGE_RETURN)) return start;
    columns.rowCount = row + 1;
    start = at + 1;
  }
  return start;
}

/** Stores text, a date, a missing value or a rare spelling. Returns where it ends, or -1 to give up on the row. */
function readOtherCell(dialect: Dialect, columns: Columns, column: number, start: number): number {
  const { text } = dialect.source;
  const spaced = dialect.delimiter === SPACES;
  const delimiter = (dialect.delimiter as string).charCodeAt(0);
  const quoted = text.charCodeAt(start) === QUOTE;
  let end = quoted ? start + 1 : start;
  let code = text.charCodeAt(end);
  while (code !== QUOTE && code !== LINE_FEED && code !== CARRIAGE_RETURN) {
    if (!quoted && (code === delimiter || (spaced && code === TAB))) break;
    code = text.charCodeAt(++end);
  }
  if (quoted !== (code === QUOTE)) return -1;
  const cell = text.slice(quoted ? start + 1 : start, end).trim();
  if (quoted) code = text.charCodeAt(++end);
  const isWhole = code === delimiter || code === LINE_FEED || code === CARRIAGE_RETURN || (spaced && code === TAB);
  if (!isWhole || (cell === '' && (spaced || end > start))) return -1;
  if (!quoted && needsContext(dialect, columns.kinds[column], cell, end)) return -1;
  return columns.store(column, cell) ? end : -1;
}

/** Whether the meaning of a cell depends on its neighbours: it may start a comment, or be a date with a time. */
function needsContext(dialect: Dialect, kind: CellKind, cell: string, end: number): boolean {
  if (kind === 'number') return dialect.delimiter === SPACES && /\s/.test(cell);
  if (dialect.settings.commentMarks.some((mark) => cell.includes(mark))) return true;
  if (dialect.delimiter !== SPACES) return false;
  return /\s/.test(cell) || (cell.length === 10 && /^ \d\d?:/.test(dialect.source.text.slice(end, end + 4)));
}
