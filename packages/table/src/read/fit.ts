// Whether a row belongs to the data, and if it does not, whether it was meant to.
import { describeValue } from '@num/core/checks';
import { isNumeric, resemblesNumber } from '../cells/kinds';
import type { Shape } from './detect-shape';
import { type Row, SPACES } from './dialect';

/** Why the row does not have the columns of the data, if it does not. */
export function widthProblem({ kinds, filledWidth, dialect }: Shape, { cells, flaw }: Row): string | undefined {
  if (flaw) return flaw;
  const surplus = cells.length > kinds.length && cells.slice(kinds.length).some((cell) => cell !== '');
  if (cells.length >= filledWidth && !surplus) return undefined;
  const options = dialect.delimiter === ',' ? 'delimiter or decimal' : 'delimiter or widths';
  const count = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}`;
  return `it has ${count} where the data have ${kinds.length}; if the columns are cut wrongly, set the option ${options}`;
}

export function cellProblem(cell: string, column: number, expected: string): string {
  return `${describeValue(cell)} in column ${column} is not a ${expected}; list it in the option missing, or the column in textColumns`;
}

/** Why the row is not a row of the data, with either decimal mark, if it is not. */
export function rowProblem(shape: Shape, row: Row): string | undefined {
  const { kinds, dialect } = shape;
  const column = row.cells.findIndex(
    (cell, k) => isNumeric(kinds[k]) && ![kinds[k], 'missing'].includes(dialect.kindOf(cell)),
  );
  return widthProblem(shape, row) ?? (column < 0 ? undefined : cellProblem(row.cells[column], column, kinds[column]));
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
    const isLabel = /^\P{L}*\p{L}{2}/u.test(present[0]) || !/\d/.test(present[0]);
    return !isLabel && numeric.length === present.length - 1 && numeric.length > 0;
  }
  if (present.length === 1 && kinds[key] !== 'date' && dialect.kindOf(text.trim()) === 'date') return false;
  // In a row with every column, a first number is enough.
  return cells.length === kinds.length || 2 * numeric.length >= present.length;
}

/** Whether the first row after the data, which has no number where the data start, is damaged data all the same. */
export function resemblesLastRow(shape: Shape, row: Row): boolean {
  const { kinds, dialect } = shape;
  if (row.flaw) return row.text.includes('"');
  if (widthProblem(shape, row)) return false;
  // Any few words are a full row where spaces separate the columns.
  const isProse = dialect.delimiter === SPACES && !row.cells.some(resemblesNumber);
  return !isProse && (kinds[0] === 'text' || dialect.kindOf(row.cells[0]) === 'missing');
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
