// The fast path: rows with the right number of cells, no comment and no quoting beyond "text".
// It accepts only what the general reader would read the same way, and leaves every other row to it.
import { Ascii } from '../ascii';
import { type CellKind, resemblesNumber } from '../cells/kinds';
import type { NumberStyle } from '../cells/numbers';
import { scanDate } from '../cells/scan-date';
import { scanNumber, scanShortNumber } from '../cells/scan-number';
import type { Columns } from './columns';
import { type Dialect, SPACES } from './dialect';
import { recallLabel, rememberLabel } from './label-cache';
import { hasTouchingNumbers } from './words';

/** A short table is not worth a cache. */
const ROWS_BEFORE_CACHING = 100;

/** What to try first on the cells of a column. */
enum Scanner {
  None,
  ShortNumber,
  Number,
  Date,
  Label,
}

export function scannersFor(kinds: readonly CellKind[]): Uint8Array {
  const scanners = { missing: Scanner.None, number: Scanner.ShortNumber, date: Scanner.Date, text: Scanner.Label };
  return Uint8Array.from(kinds, (kind) => scanners[kind]);
}

export function canReadPlainRows({ delimiter, settings, spacing }: Dialect, { decimal }: NumberStyle): boolean {
  // These would stand in the way of reading a number at first sight.
  const marks = [...settings.missingTexts, ...settings.commentMarks];
  const isSimple = delimiter !== undefined && delimiter !== decimal && delimiter < '\x80' && !spacing.gutters;
  return isSimple && !marks.some(resemblesNumber) && !settings.commentMarks.some((mark) => /^[\s"+.,-]/.test(mark));
}

/**
 * Reads rows from `from` for as long as they are plain and there is room, and returns where the first other line starts.
 * The last line before `to` must end in a line break, which is what stops every scan.
 */
export function readPlainRows(
  dialect: Dialect,
  columns: Columns,
  scanners: Uint8Array,
  from: number,
  to: number,
): number {
  const { bytes, view } = dialect.source;
  const cursor = Int32Array.of(from, to, columns.rowCount, columns.capacity);
  const readOther = (row: number, column: number, at: number): number => {
    columns.rowCount = row;
    return readOtherCell(dialect, columns, column, at);
  };
  const delimiter = (dialect.delimiter as string).charCodeAt(0);
  const decimalMark = columns.style.decimal.charCodeAt(0);
  scanRows(
    bytes,
    view,
    delimiter,
    decimalMark,
    scanners,
    columns.numbers,
    columns.texts,
    columns.labelCache,
    readOther,
    cursor,
  );
  columns.rowCount = cursor[2];
  return cursor[0];
}

/**
 * `cursor` holds the position, its limit, the row and its limit. The loop is given arrays and no objects, because V8
 * discards its compiled code once the last object of a shape that it has seen is collected.
 */
function scanRows(
  bytes: Uint8Array,
  view: DataView,
  delimiter: number,
  decimalMark: number,
  scanners: Uint8Array,
  numbers: Float64Array[],
  texts: string[][],
  labelCache: string[],
  readOther: (row: number, column: number, at: number) => number,
  cursor: Int32Array,
): void {
  const lastColumn = numbers.length - 1;
  const spaced = delimiter === Ascii.Space;
  const padding = delimiter === Ascii.Tab ? Ascii.Space : Ascii.Tab;
  const to = cursor[1];
  const capacity = cursor[3];
  let start = cursor[0];
  let row = cursor[2];
  while (start < to && row < capacity) {
    let at = start;
    let code = bytes[at];
    let hasContent = false;
    if (code === Ascii.LineFeed || code === Ascii.CarriageReturn) {
      start++;
      continue;
    }
    for (let column = 0; ; column++) {
      while (code === Ascii.Space || code === padding) code = bytes[++at];
      let end = -1;
      const scanner = scanners[column];
      const quoted = code === Ascii.Quote;
      const first = quoted ? at + 1 : at;
      if (scanner === Scanner.ShortNumber) end = scanShortNumber(bytes, first, decimalMark, numbers[column], row);
      if (end < 0 && (scanner === Scanner.ShortNumber || scanner === Scanner.Number)) {
        end = scanNumber(bytes, view, first, decimalMark, numbers[column], row);
        if (end >= 0) scanners[column] = Scanner.Number;
      } else if (scanner === Scanner.Date) {
        end = scanDate(bytes, first, numbers[column], row);
        // A zone may follow after a space.
        if (end >= 0 && !spaced && bytes[end] === Ascii.Space) end = -1;
      } else if (scanner === Scanner.Label) end = recallLabel(labelCache, bytes, first, delimiter, texts[column], row);
      if (quoted && end >= 0) end = bytes[end] === Ascii.Quote && bytes[end + 1] !== padding ? end + 1 : -1;
      code = end < 0 ? 0 : bytes[end];
      if (
        !(
          code === delimiter ||
          code === Ascii.LineFeed ||
          code === Ascii.CarriageReturn ||
          code === Ascii.Space ||
          code === Ascii.Tab
        )
      ) {
        end = readOther(row, column, at);
        if (end < 0) return;
        code = bytes[end];
      }
      hasContent ||= end > at;
      at = end;
      while (code === Ascii.Space || code === padding) code = bytes[++at];
      if (column === lastColumn) break;
      if (!spaced) {
        if (code !== delimiter) return;
        code = bytes[++at];
      }
    }
    if (!hasContent || (code !== Ascii.LineFeed && code !== Ascii.CarriageReturn)) return;
    start = at + 1;
    cursor[0] = start;
    cursor[2] = ++row;
  }
}

/** Stores text, a date, a missing value or a rare spelling. Returns where it ends, or -1 to give up on the row. */
function readOtherCell(dialect: Dialect, columns: Columns, column: number, start: number): number {
  const { source } = dialect;
  const { bytes } = source;
  const spaced = dialect.delimiter === SPACES;
  const delimiter = (dialect.delimiter as string).charCodeAt(0);
  const quoted = bytes[start] === Ascii.Quote;
  let end = quoted ? start + 1 : start;
  let code = bytes[end];
  while (code !== Ascii.Quote && code !== Ascii.LineFeed && code !== Ascii.CarriageReturn) {
    if (!quoted && (code === delimiter || (spaced && code === Ascii.Tab))) break;
    code = bytes[++end];
  }
  if (quoted !== (code === Ascii.Quote)) return -1;
  const cell = source.slice(quoted ? start + 1 : start, end).trim();
  if (quoted) code = bytes[++end];
  const isWhole =
    code === delimiter || code === Ascii.LineFeed || code === Ascii.CarriageReturn || (spaced && code === Ascii.Tab);
  if (!isWhole || (cell === '' && (spaced || end > start))) return -1;
  if (!quoted && needsContext(dialect, columns.kinds[column], cell, end)) return -1;
  // Only a word that means the same wherever it stands may be recalled without these checks.
  const isLabel = columns.kinds[column] === 'text' && !(spaced && /^[\d.+-]/.test(cell));
  if (isLabel && columns.rowCount >= ROWS_BEFORE_CACHING && !needsContext(dialect, 'text', cell, end))
    rememberLabel(columns.labelCache, cell);
  return columns.store(column, cell) ? end : -1;
}

/** Whether the meaning of a cell depends on its neighbours: it may start a comment, or be a date with a time. */
function needsContext(dialect: Dialect, kind: CellKind, cell: string, end: number): boolean {
  if (kind === 'number') return dialect.delimiter === SPACES && /\s/.test(cell);
  if (kind !== 'date' && dialect.settings.commentMarks.some((mark) => cell.includes(mark))) return true;
  if (dialect.delimiter !== SPACES) return false;
  return (
    /\s/.test(cell) ||
    hasTouchingNumbers(cell) ||
    (cell.length === 10 && /^ \d\d?:/.test(String.fromCharCode(...dialect.source.bytes.subarray(end, end + 4))))
  );
}
