// Whether a row belongs to the data, and if it does not, whether it was meant to.
import { describeValue } from '@num/core/checks';
import { isGapWord, isNumeric, resemblesNumber } from '../cells/kinds';
import { checkLimit } from '../limits';
import type { Shape } from './detect-shape';
import { type Row, SPACES } from './dialect';

/** A logger's message is a row that stops early, with words in a column that is otherwise empty. */
function isMessage({ dialect, kinds, sparse }: Shape, cells: string[]): boolean {
  const hasWords = cells.some((cell, k) => sparse[k] && !isNumeric(kinds[k]) && dialect.kindOf(cell) === 'text');
  const values = cells.filter((cell, k) => isNumeric(kinds[k]) && cell !== '');
  return hasWords && values.length > 0 && values.every((cell) => isNumeric(dialect.kindOf(cell)));
}

/** Whether the cells past the last column are a note or a setting, which an empty cell keeps apart from the data. */
function hasNoteApart({ dialect, kinds }: Shape, cells: string[]): boolean {
  const start = cells.findIndex((cell, k) => k >= kinds.length && cell !== '');
  return (
    start > 0 &&
    cells[start - 1] === '' &&
    dialect.kindOf(cells[start]) === 'text' &&
    isNumeric(dialect.kindOf(cells[0]))
  );
}

/** The row with the words that follow its last number as a remark. */
export function noteBeside(shape: Shape, row: Row): Row {
  const { dialect, kinds } = shape;
  const note = row.cells.slice(kinds.length);
  if (row.isComment || note.length === 0) return row;
  // Between spaces, a word could also be the second half of a label.
  const isAfterNumbers =
    dialect.delimiter === SPACES &&
    kinds.length > 1 &&
    kinds.every(isNumeric) &&
    !/\d/.test(note[0]) &&
    dialect.kindOf(note[0]) === 'text';
  if (!isAfterNumbers && !hasNoteApart(shape, row.cells)) return row;
  const remark = [...note, row.remark].filter(Boolean).join(dialect.delimiter);
  return { ...row, cells: row.cells.slice(0, kinds.length), remark };
}

/** Why the row does not have the columns of the data, if it does not. */
export function widthProblem(shape: Shape, { cells, flaw }: Row): string | undefined {
  if (flaw) return flaw;
  const { kinds, filledWidth, sparse, dialect } = shape;
  // A column that only the header has may hold remarks. A number there means that the other rows have lost a cell.
  const isSurplus = (cell: string, k: number): boolean =>
    cell !== '' && (k >= kinds.length || (k >= sparse.length && dialect.kindOf(cell) !== 'text'));
  const surplus = cells.length > sparse.length && cells.some(isSurplus) && !hasNoteApart(shape, cells);
  if (!surplus && (cells.length >= filledWidth || isMessage(shape, cells))) return undefined;
  const options = dialect.delimiter === ',' ? 'delimiter or decimal' : 'delimiter or widths';
  const count = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}`;
  return `it has ${count} where the data have ${sparse.length}; if the columns are cut wrongly, set the option ${options}`;
}

export function cellProblem(cell: string, column: number, expected: string): string {
  return `${describeValue(cell)} in column ${column} is not a ${expected}; list it in the option missing, or the column in textColumns`;
}

/** The first column whose cell is not of its type, with either decimal mark, or -1. */
export function misfitColumn({ kinds, dialect }: Shape, { cells }: Row): number {
  return cells.findIndex(
    (cell, k) => isNumeric(kinds[k]) && ![kinds[k], 'missing'].includes(dialect.kindOf(cell)) && !isGapWord(cell),
  );
}

/** Why the row is not a row of the data, if it is not. */
export function rowProblem(shape: Shape, row: Row): string | undefined {
  const column = misfitColumn(shape, row);
  return (
    widthProblem(shape, row) ?? (column < 0 ? undefined : cellProblem(row.cells[column], column, shape.kinds[column]))
  );
}

/** Whether a row that does not fit is damaged data, as opposed to a title, a header or a summary. */
export function resemblesData({ kinds, dialect }: Shape, { cells, text }: Row): boolean {
  const key = kinds.findIndex(isNumeric);
  const present = cells.filter((cell, k) => kinds[k] !== 'text' && dialect.kindOf(cell) !== 'missing');
  const numeric = present.filter(resemblesNumber);
  // A row of labelled data that is cut off before its first number.
  if (present.length === 0) return key > 0 && cells.length > 1 && cells.length <= key && dialect.delimiter !== SPACES;
  if (!resemblesNumber(present[0])) {
    // A spoilt first number, such as "x1.5" or a run of NULs, but not a label such as "Total".
    const isLabel = /^\P{L}*\p{L}{2}/u.test(present[0]) || !/\p{Nd}/u.test(present[0]);
    return !isLabel && numeric.length === present.length - 1 && numeric.length > 0;
  }
  if (present.length === 1 && kinds[key] !== 'date' && dialect.kindOf(text.trim()) === 'date') return false;
  // In a row with every column, a first number is enough.
  return cells.length === kinds.length || 2 * numeric.length >= present.length;
}

/** Whether the line is a padded row of data but for the spaces in its label, such as "New York". */
export function hasSplitLabel(shape: Shape, row: Row): boolean {
  const { kinds, dialect } = shape;
  const surplus = row.cells.length - kinds.length;
  if (dialect.delimiter !== SPACES || kinds[0] !== 'text' || surplus < 1 || !/\S {2}/.test(row.text)) return false;
  const cells = row.cells.slice(surplus);
  return !/[:=]|total/i.test(row.text) && cells.some(resemblesNumber) && !rowProblem(shape, { ...row, cells });
}

/** Whether the first row after the data, which has no number where the data start, is damaged data all the same. */
export function resemblesLastRow(shape: Shape, row: Row): boolean {
  const { kinds, dialect } = shape;
  if (row.flaw) return row.text.includes('"');
  if (hasSplitLabel(shape, row)) return !dialect.followsBlank(row);
  // A spreadsheet pads a note with empty cells.
  const given = row.cells.filter((cell) => cell !== '');
  if (widthProblem(shape, row) || (2 * given.length < kinds.length && !given.some(resemblesNumber))) return false;
  // Any few words are a full row where spaces separate the columns.
  const isProse = dialect.delimiter === SPACES && !row.cells.some(resemblesNumber);
  return !isProse && (kinds[0] === 'text' || dialect.kindOf(row.cells[0]) === 'missing');
}

/** A row that does not fit ends the data only if neither it nor any line below it looks like data. */
export function isFooter(shape: Shape, first: Row, to: number): boolean {
  let lines = 0;
  for (const row of shape.dialect.rows(first.start, to)) {
    if (!row.isComment && (resemblesData(shape, row) || (lines === 0 && resemblesLastRow(shape, row)))) return false;
    checkLimit('lines of preamble, comments or footer', ++lines);
  }
  return true;
}

/** Where a first column of text makes it unclear whether "#3,1.5" is a comment, the caller must say. */
export function refuseDoubtfulComment(shape: Shape, row: Row): void {
  const { source, settings } = shape.dialect;
  if (settings.commentMarksGiven || shape.kinds[0] !== 'text' || rowProblem(shape, row) || !resemblesData(shape, row))
    return;
  throw source.error(
    row.start,
    `${describeValue(row.text)} may be a row or a comment; set the option comment to [] or to its mark`,
  );
}
