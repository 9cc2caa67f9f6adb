// The rows of data, from the first to the footer.
import { describeValue } from '@num/core/checks';
import { type NumberStyle, possibleMarks, readsEitherWay } from '../cells/numbers';
import { checkLimit, LIMITS } from '../limits';
import { Columns } from './columns';
import type { Shape } from './detect-shape';
import { markProblem } from './detect-style';
import { isBlank, type Row } from './dialect';
import { cellProblem, refuseDoubtfulComment, resemblesData, resemblesLastRow, widthProblem } from './fit';
import { canReadPlainRows, readPlainRows } from './plain-rows';
import { setAside } from './source';

export interface Body {
  columns: Columns;
  comments: string[];
  footerStart: number;
}

/** Stores the row, or says why it cannot. */
function storeRow(shape: Shape, columns: Columns, row: Row): string | undefined {
  const problem = widthProblem(shape, row);
  if (problem) return problem;
  const column = shape.kinds.findIndex((_, k) => !columns.store(k, row.cells[k] ?? ''));
  if (column < 0) {
    columns.rowCount++;
    return undefined;
  }
  const cell = row.cells[column];
  const kind = shape.kinds[column];
  if (kind !== 'number' || possibleMarks(cell).length === 0) return cellProblem(cell, column, kind);
  if (readsEitherWay(cell)) return markProblem(cell);
  return `${describeValue(cell)} in column ${column} does not have the decimal mark '${columns.style.decimal}'; a file can have only one, which the option decimal sets`;
}

/** A row that does not fit ends the data only if neither it nor any line below it looks like data. */
function checkFooter(shape: Shape, first: Row, problem: string, to: number): void {
  const { dialect } = shape;
  let lines = 0;
  for (const row of dialect.rows(first.start, to)) {
    if (!row.isComment && (resemblesData(shape, row) || (lines === 0 && resemblesLastRow(shape, row)))) {
      const advice = 'if the data end above this line, set the option skipFooter, or skipLines if they start below it';
      throw dialect.source.error(
        first.start,
        `${describeValue(first.text)} does not fit the table: ${problem}; ${advice}`,
      );
    }
    checkLimit('lines of preamble, comments or footer', ++lines);
  }
}

function readOnce(shape: Shape, style: NumberStyle, from: number, to: number, capacity: number): Body {
  const { dialect, kinds } = shape;
  const { source, settings } = dialect;
  const columns = new Columns(kinds, capacity, style, settings.missingTexts);
  const isNumeric = Uint8Array.from(kinds, (kind) => Number(kind === 'number'));
  const canHurry = canReadPlainRows(dialect, style);
  const wholeLinesEnd = source.lineStart(to);
  const comments: string[] = [];
  let dataEnd = from;
  let commentsInData = 0;
  for (let start = from; start < to; ) {
    const rowsBefore = columns.rowCount;
    if (canHurry) start = readPlainRows(dialect, columns, isNumeric, start, wholeLinesEnd);
    if (columns.rowCount > rowsBefore) [dataEnd, commentsInData] = [start, comments.length];
    start = source.skipBlankLines(start);
    if (start >= to) break;
    const row = dialect.rowAt(source.lineAt(start));
    start = row.next;
    if (row.isComment) {
      refuseDoubtfulComment(shape, row);
      setAside(comments, row.text);
    } else if (!isBlank(row)) {
      const problem = storeRow(shape, columns, row);
      if (problem) {
        checkFooter(shape, row, problem, to);
        break;
      }
      if (row.remark) setAside(comments, row.remark);
      [dataEnd, commentsInData] = [start, comments.length];
    }
  }
  return { columns, comments: comments.slice(0, commentsInData), footerStart: dataEnd };
}

export function readBody(shape: Shape, style: NumberStyle, from: number, to: number): Body {
  const capacity = shape.dialect.source.countLines(from, to, LIMITS.cells / shape.kinds.length);
  const body = readOnce(shape, style, from, to, capacity);
  const { discovered } = body.columns;
  if (discovered.size === 0) return body;
  const kinds = shape.kinds.map((kind, column) => discovered.get(column) ?? kind);
  return readOnce({ ...shape, kinds }, style, from, to, capacity);
}
