// Where the data start, and what stands above them.
import { describeValue } from '@num/core/checks';
import { isNumeric } from '../cells/kinds';
import { checkLimit } from '../limits';
import type { Shape } from './detect-shape';
import type { Row } from './dialect';
import { refuseDoubtfulComment, resemblesData, rowProblem, widthProblem } from './fit';
import { detectHeader, type Header, headerFrom, isRule, labelsOf, noHeader } from './header';
import { isUnitsRow } from './units';

export interface Top {
  header: Header;
  dataStart: number;
}

/** This many rows of numbers together are a table, not settings. */
const SHORTEST_OTHER_TABLE = 3;

function countValues({ dialect }: Shape, row: Row): number {
  return row.cells.filter((cell) => isNumeric(dialect.kindOf(cell))).length;
}

function isRowOfNames(shape: Shape, row: Row | undefined): row is Row {
  return row !== undefined && !row.isComment && countValues(shape, row) === 0 && labelsOf(shape, row) !== undefined;
}

function startsData(shape: Shape, row: Row, previous: Row | undefined): boolean {
  if (row.isComment || isRule(row) || rowProblem(shape, row)) return false;
  const { dialect, kinds } = shape;
  if (row.cells.some((cell, k) => kinds[k] !== 'text' && isNumeric(dialect.kindOf(cell)))) return true;
  // The row has no values. A spreadsheet pads a title so, and dashes under the names say "no unit".
  const given = row.cells.filter((cell) => cell !== '');
  if (!isRowOfNames(shape, previous)) return given.some((cell) => dialect.kindOf(cell) === 'missing');
  const hasNamesOfEmptyColumns = row.cells.some((cell, k) => kinds[k] === 'missing' && dialect.kindOf(cell) === 'text');
  const areDashes = kinds.length > 1 && given.every((cell) => cell === '-') && !dialect.settings.missingTexts.has('-');
  return !hasNamesOfEmptyColumns && (!areDashes || isUnitsRow(previous.cells));
}

/** The first row of data, if there is one, and the rows above it, nearest first. */
function firstRow(shape: Shape, from: number, to: number): { first?: Row; above: Row[] } {
  const above: Row[] = [];
  for (const row of shape.dialect.rows(from, to)) {
    if (startsData(shape, row, above.at(-1))) return { first: row, above: above.reverse() };
    checkLimit('lines of preamble, comments or footer', above.push(row));
  }
  return { above: above.reverse() };
}

/** The row that may be damaged data, and so must not pass for a header or preamble. */
function doubtfulRow(shape: Shape, above: Row[]): Row | undefined {
  const { dialect, kinds } = shape;
  const plain = above.filter((row) => !row.isComment && !isRule(row));
  const [nearest, second] = plain;
  if (!nearest) return undefined;
  const isUnderNames = isRowOfNames(shape, second) && !widthProblem(shape, second);
  const isAskedFor = dialect.settings.header === true && !isUnderNames && labelsOf(shape, nearest) !== undefined;
  // Names such as 1/T start with a digit too.
  const mayBeData = countValues(shape, nearest) > 0 || !/\p{L}/u.test(nearest.text);
  const isUnits =
    isUnderNames && isUnitsRow(nearest.cells) && !nearest.cells.every((cell) => dialect.kindOf(cell) !== 'text');
  if (mayBeData && resemblesData(shape, nearest) && !isAskedFor && !isUnits) return nearest;
  const isFullRow = !widthProblem(shape, nearest) && (countValues(shape, nearest) > 0 || kinds.includes('text'));
  if (isUnderNames && isFullRow && !isUnitsRow(nearest.cells)) return nearest;

  let run = 0;
  return plain.find((row) => {
    const isNumbers = countValues(shape, row) > 1 && row.cells.every((cell) => dialect.kindOf(cell) !== 'text');
    run = isNumbers ? run + 1 : 0;
    return run === SHORTEST_OTHER_TABLE;
  });
}

/** The index of each of the caller's text columns that can be told before the header is known. */
function textColumnIndices(shape: Shape, from: number, to: number): number[] {
  const { textColumns } = shape.dialect.settings;
  const hasNames = textColumns.some((key) => typeof key === 'string');
  const labels = hasNames ? firstRow(shape, from, to).above.map((row) => labelsOf(shape, row) ?? []) : [];
  return textColumns.map((key) =>
    typeof key === 'number' ? key : (labels.find((row) => row.includes(key))?.indexOf(key) ?? -1),
  );
}

/** A cell in one of the caller's text columns must not make its row look damaged. */
function withTextColumns(shape: Shape, from: number, to: number): Shape {
  const indices = textColumnIndices(shape, from, to);
  const kinds = shape.kinds.map((kind, k) => (indices.includes(k) ? 'text' : kind));
  // Only a column of numbers tells the names from the data.
  return kinds.some(isNumeric) ? { ...shape, kinds } : shape;
}

export function findTop(detected: Shape, from: number, to: number): Top {
  const shape = withTextColumns(detected, from, to);
  const { source, settings } = shape.dialect;
  const { first, above } = firstRow(shape, from, to);
  if (above[0]?.isComment && settings.header !== true) refuseDoubtfulComment(shape, above[0]);
  const doubtful = doubtfulRow(shape, above);
  if (doubtful) {
    const problem = rowProblem(shape, doubtful) ?? 'it has no values';
    const advice = 'if the data start below this line, set the option header or skipLines';
    throw source.error(doubtful.start, `${describeValue(doubtful.text)} does not fit the table: ${problem}; ${advice}`);
  }
  if (!first) throw source.error(from, 'no row from here on fits the table; check the options delimiter and missing');

  const header = settings.header === false ? noHeader(shape) : detectHeader(shape, above);
  if (settings.header !== true || header.rows.length > 0) return { header, dataStart: first.start };
  // Names that are numbers, such as years or wavelengths, pass for the first row.
  const names = shape.kinds.map((_, k) => first.cells[k] ?? '');
  return { header: headerFrom(names, undefined, [first]), dataStart: first.next };
}
