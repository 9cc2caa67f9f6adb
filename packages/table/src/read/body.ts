// The rows of data, from the first to the line that ends them.
import { describeValue } from '@num/core/checks';
import { isNumeric } from '../cells/kinds';
import { type NumberStyle, possibleMarks, readsEitherWay } from '../cells/numbers';
import { type Break, Heading } from './breaks';
import { Columns } from './columns';
import type { Head } from './data-start';
import type { Shape } from './detect-shape';
import { detectStyle, markProblem } from './detect-style';
import { isBlank, type Row } from './dialect';
import { isSummary, withLabels } from './label-columns';
import { countValues } from './labels';
import { canReadPlainRows, readPlainRows, scannersFor } from './plain-rows';
import { cellProblem, isFooter, noteBeside, refuseDoubtfulComment, rowProblem, widthProblem } from './row-problems';
import { setAside } from './source';

export interface Body {
  shape: Shape;
  columns: Columns;
  comments: string[];
  /** Just after the last row. */
  end: number;
  /** The first line below that is no comment, and why it is no row. */
  misfit?: { row: Row; problem: string };
  /** The heading of another table with the same columns, if one follows. */
  sequel?: Break;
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

function readOnce(shape: Shape, heading: Heading, style: NumberStyle, from: number, to: number): Body {
  const { dialect, kinds } = shape;
  const { source, settings } = dialect;
  const columns = new Columns(kinds, style, settings.missingTexts);
  const scanners = scannersFor(kinds);
  const canHurry = canReadPlainRows(dialect, style) && !heading.hasYears;
  const wholeLinesEnd = source.lineStart(to);
  const body: Body = { shape, columns, comments: [], end: from };
  for (let start = from; start < to; ) {
    const rowsBefore = columns.rowCount;
    if (columns.isFull) columns.grow(source, from, start, to);
    if (canHurry) start = readPlainRows(dialect, columns, scanners, start, wholeLinesEnd);
    if (columns.rowCount > rowsBefore) body.end = start;
    if (columns.isFull) continue;
    start = source.skipBlankLines(start);
    if (start >= to) break;
    const row = noteBeside(shape, dialect.rowAt(source.lineAt(start)));
    start = row.next;
    if (!row.isComment && isBlank(row)) continue;
    const isHeading = row.isComment || heading.isRowOfYears(shape, row);
    const problem = isHeading ? undefined : storeRow(shape, columns, row);
    if (!isHeading && !problem) {
      if (row.remark) setAside(body.comments, row.remark);
      body.end = start;
      continue;
    }
    columns.forgetRow();
    const axis = columns.numbers[kinds.findIndex(isNumeric)]?.subarray(0, columns.rowCount) ?? new Float64Array();
    const found = heading.breakAt(shape, row.start, to, axis);
    if (!found?.continues) return { ...body, sequel: found, misfit: firstMisfit(shape, row, problem, to) };
    for (const line of found.lines) {
      if (line.isComment) refuseDoubtfulComment(shape, line);
      setAside(body.comments, line.text);
    }
    start = found.next.start;
  }
  return body;
}

function firstMisfit(shape: Shape, stop: Row, known: string | undefined, to: number): Body['misfit'] {
  if (known) return { row: stop, problem: known };
  for (const row of shape.dialect.rows(stop.start, to)) {
    if (!row.isComment) return { row, problem: rowProblem(shape, row) ?? 'it stands under another heading' };
    refuseDoubtfulComment(shape, row);
  }
  return undefined;
}

/**
 * A spreadsheet pads the notes under a table so that they fit it, as rows with a label and no values. They are notes if
 * they stand apart, say so, or lead on to lines of words that do not fit.
 */
function withoutNotes(body: Body, from: number): Body {
  const { shape, columns, misfit } = body;
  const { dialect } = shape;
  if (!shape.kinds.some(isNumeric)) return body;
  const leadsOn = misfit && !dialect.followsBlank(misfit.row) && countValues(shape, misfit.row.cells) === 0;
  let { end } = body;
  let [notes, rows] = [0, 0];
  for (let start = end; rows + 1 < columns.rowCount; ) {
    start = dialect.source.lineBefore(start);
    const row = dialect.rowAt(dialect.source.lineAt(start));
    if (isBlank(row) && start > from) continue;
    const words = row.cells.filter((cell, k) => cell !== '' && shape.kinds[k] === 'text');
    const isBare = words.length === 1 && row.cells.filter(Boolean).length === 1 && /\p{L}/u.test(words[0]);
    if (!isBare || row.isComment || rowProblem(shape, row) || row.text.split('"').length % 2 === 0) break;
    rows++;
    if (leadsOn || dialect.followsBlank(row) || /^(?:source|note)s?:/i.test(words[0])) [notes, end] = [rows, start];
  }
  columns.rowCount -= notes;
  return { ...body, end };
}

/** Reads the rows, and again whenever they show that the sample misled about the decimal mark or a column's type. */
export function readBody(head: Head, to: number): Body {
  const { dataStart } = head;
  const heading = new Heading(head);
  let { shape } = head;
  let style = detectStyle(shape, dataStart, to, dataStart);
  for (;;) {
    const body = readOnce(shape, heading, style, dataStart, to);
    const { discovered } = body.columns;
    const row = body.sequel ? undefined : body.misfit?.row;
    if (discovered.size > 0) {
      shape = { ...shape, kinds: shape.kinds.map((kind, column) => discovered.get(column)?.kind ?? kind) };
      continue;
    }
    if (!row) return withoutNotes(body, dataStart);
    const restyled = row.text.includes(',') ? detectStyle(shape, dataStart, to, row.start) : style;
    if (restyled.decimal !== style.decimal || restyled.groupsThousands > style.groupsThousands) {
      style = restyled;
      continue;
    }
    // After 1, 2 and 3, a short word such as X is one more label, and no footer.
    const isCode = /^\S{1,2}$|\d/.test(row.cells[0]) && !isSummary(row) && !shape.dialect.followsBlank(row);
    const relaxed = isCode || !isFooter(shape, row, to) ? withLabels(shape, row, dataStart, to) : undefined;
    if (!relaxed) return withoutNotes(body, dataStart);
    shape = relaxed;
  }
}
