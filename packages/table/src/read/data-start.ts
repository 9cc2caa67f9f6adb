// Where the data start, and what stands above them.
import { describeValue } from '@num/core/checks';
import { isNumeric } from '../cells/kinds';
import { checkLimit } from '../limits';
import type { Shape } from './detect-shape';
import { filledLength, type Row } from './dialect';
import { areDistinct, detectHeader, type Header, headerFrom, noHeader, refuseUnplacedNames } from './header';
import { withLabels } from './label-columns';
import { countValues, isListOfNames, isMarker, isRule, isSetting, labelsOf } from './labels';
import { hasNumericNames, resemblesAxis } from './numeric-names';
import {
  hasSplitLabel,
  misfitColumn,
  refuseDoubtfulComment,
  resemblesData,
  rowProblem,
  widthProblem,
} from './row-problems';
import { isFormatsRow, isUnitsRow } from './units';

/** The first row that fits a shape, and the rows above it, nearest first. */
export interface Opening {
  first?: Row;
  above: Row[];
}

export interface Head {
  /** As it was given, but for columns that turned out to be labels. */
  shape: Shape;
  header: Header;
  above: Row[];
  dataStart: number;
}

/** This many rows of numbers together are data, not settings. */
export const SHORTEST_TABLE = 3;

function isRowOfNames(shape: Shape, row: Row | undefined): row is Row {
  return (
    row !== undefined && !row.isComment && countValues(shape, row.cells) === 0 && labelsOf(shape, row) !== undefined
  );
}

function startsData(shape: Shape, row: Row, previous: Row | undefined): boolean {
  if (row.isComment || isRule(row) || rowProblem(shape, row)) return false;
  const { dialect, kinds } = shape;
  if (row.cells.some((cell, k) => kinds[k] !== 'text' && isNumeric(dialect.kindOf(cell)))) return true;
  // The row has no values. A spreadsheet pads a title so, and dashes under the names say "no unit".
  const given = row.cells.filter((cell) => cell !== '');
  if (!isRowOfNames(shape, previous)) return given.some((cell) => dialect.kindOf(cell) === 'missing');
  const hasWords = row.cells.some((cell, k) => kinds[k] !== 'text' && dialect.kindOf(cell) === 'text');
  const areDashes = kinds.length > 1 && given.every((cell) => cell === '-') && !dialect.settings.missingTexts.has('-');
  return !hasWords && (!areDashes || isUnitsRow(previous.cells));
}

/** Rows before `earliest` start the data only if they lead up to it without a break. */
export function findOpening(shape: Shape, from: number, to: number, earliest: number = from): Opening {
  const above: Row[] = [];
  let streak = 0;
  for (const row of shape.dialect.rows(from, to)) {
    const fits = startsData(shape, row, above.at(-1));
    if (above.at(-1)?.next !== row.start || !fits) streak = 0;
    checkLimit('lines of preamble, comments or footer', above.push(row));
    if (fits && row.start >= earliest) return { first: above.splice(-1 - streak)[0], above: above.reverse() };
    if (fits) streak++;
  }
  return { above: above.reverse() };
}

/** Under the names, a row of words is a damaged row if it has just one word where the numbers belong. */
function isFailedReading(shape: Shape, row: Row, names: Row): boolean {
  const readings = row.cells.filter((_, k) => isNumeric(shape.kinds[k]));
  const describes = isFormatsRow(row.cells) || row.cells.some((cell, k) => cell === '' && shape.kinds[k] === 'text');
  const isOneWord = new Set(readings.filter((cell) => shape.dialect.kindOf(cell) !== 'missing')).size === 1;
  return shape.kinds.includes('text') && areDistinct(shape, names.cells) && isOneWord && !describes;
}

/** Whole numbers above rows of fractions are counts or sizes. */
export function areCounts({ hasFractions }: Shape, { cells }: Row): boolean {
  return hasFractions && cells.every((cell) => /^-?\d*$/.test(cell));
}

/** Whether a line of another width than the rows, with no names above it, differs from them in a second way too. */
function isParameterLine(shape: Shape, row: Row, upper: Row | undefined): boolean {
  const hasWord = row.cells.length > 1 && /\p{L}/u.test(row.cells[misfitColumn(shape, row)] ?? '');
  const areBothWider = upper?.cells.length === row.cells.length && row.cells.length > shape.kinds.length + 1;
  return hasWord || areCounts(shape, row) || (areBothWider && countValues(shape, upper.cells) === upper.cells.length);
}

/** Whether the line just above the first row may be a damaged row, and so must not pass for a header or preamble. */
function mayBeDamaged(shape: Shape, row: Row, upper: Row | undefined): boolean {
  const { dialect, kinds } = shape;
  const { cells } = row;
  const values = cells.filter((cell, k) => kinds[k] !== 'text' && isNumeric(dialect.kindOf(cell))).length;
  const isFull = !widthProblem(shape, row);
  // Names such as 1/T start with a digit too.
  const isLikeData = (values > 0 || !/\p{L}/u.test(row.text)) && resemblesData(shape, row);
  if (isRowOfNames(shape, upper) && !widthProblem(shape, upper)) {
    if (hasSplitLabel(shape, row)) return true;
    const isUnits = isUnitsRow(cells);
    if (isLikeData && !(isUnits && cells.some((cell) => dialect.kindOf(cell) === 'text'))) return true;
    return isFull && !isUnits && (countValues(shape, cells) > 0 || isFailedReading(shape, row, upper));
  }
  if (!isLikeData || (dialect.settings.header === true && labelsOf(shape, row))) return false;
  if (!isFull) return !isParameterLine(shape, row, upper);
  // Dates over columns of numbers are their names.
  return values < 2 || cells.some((cell, k) => kinds[k] === 'number' && dialect.kindOf(cell) === 'number');
}

/** The row above the data that may belong to them, or the first of several rows of numbers that fit no table. */
function doubtfulRow(shape: Shape, above: Row[]): Row | undefined {
  const plain = above.filter((row) => !row.isComment && !isRule(row));
  if (plain.length > 0 && mayBeDamaged(shape, plain[0], plain[1])) return plain[0];
  let run = 0;
  return plain.find((row) => {
    const isNumbers =
      countValues(shape, row.cells) > 1 && row.cells.every((cell) => shape.dialect.kindOf(cell) !== 'text');
    run = isNumbers && !areCounts(shape, row) ? run + 1 : 0;
    return run === SHORTEST_TABLE;
  });
}

/** A cell in one of the caller's text columns must not make its row look damaged. */
function withTextColumns(shape: Shape, { above }: Opening): Shape | undefined {
  const { textColumns } = shape.dialect.settings;
  const labels = textColumns.some((key) => typeof key === 'string')
    ? above.map((row) => labelsOf(shape, row) ?? [])
    : [];
  const indices = textColumns.map((key) =>
    typeof key === 'number' ? key : (labels.find((row) => row.includes(key))?.indexOf(key) ?? -1),
  );
  const kinds = shape.kinds.map((kind, k) => (indices.includes(k) ? 'text' : kind));
  // Only a column of numbers tells the names from the data.
  return kinds.some(isNumeric) && kinds.some((kind, k) => kind !== shape.kinds[k]) ? { ...shape, kinds } : undefined;
}

/** Rows just above the first one, and under the names or at the very top, may start a column of labels. */
function withLeadingLabels(shape: Shape, { above }: Opening, to: number): Shape | undefined {
  const plain = above.filter((row) => !row.isComment && !isRule(row));
  const count = plain.findIndex((row) => widthProblem(shape, row) || countValues(shape, row.cells) === 0);
  const rows = count < 0 ? plain : plain.slice(0, count);
  if (rows.length === 0) return undefined;
  const isUnderNames = count > 0 && isRowOfNames(shape, plain[count]);
  // A long word and a number are a setting.
  const areSettings = shape.filledWidth === 2 && rows.every(({ cells }) => /^\D{4,}$/.test(cells[0]));
  const mayBeRows = (isUnderNames && !areSettings) || shape.kinds[0] === 'text';
  return mayBeRows ? withLabels(shape, rows[0], rows[rows.length - 1].start, to) : undefined;
}

/** A remark in the first row, in a column that only it and the names have, must not make it look damaged. */
function withRemarkColumn(shape: Shape, { above }: Opening): Shape | undefined {
  const [row, names] = above.filter((line) => !line.isComment && !isRule(line));
  if (!names || row.cells.length <= shape.kinds.length || !isListOfNames(shape, names)) return undefined;
  const wider = { ...shape, kinds: names.cells.map((_, k) => shape.kinds[k] ?? 'missing') };
  const hasValues = countValues(shape, row.cells) > 0;
  return hasValues && names.cells.length >= row.cells.length && !rowProblem(wider, row) ? wider : undefined;
}

/** With `header: true`, the first row of numbers is the names, unless the names seem to stand above it. */
function refuseEatenRow(shape: Shape, first: Row, above: Row[], to: number): void {
  const line = above.find((row) => !isRule(row) && !isMarker(shape, row) && /\p{L}/u.test(row.text));
  if (!line || isSetting(shape, line.cells) || resemblesAxis(shape, first, to)) return;
  if (filledLength(line.cells) < 2 && !/\S(?:[,;\t|]|\s\s+)\S/.test(line.text) && !line.isComment) return;
  throw shape.dialect.source.error(
    line.start,
    `${describeValue(line.text)} does not name the ${shape.kinds.length} columns; if the row of numbers under it does, set the option skipLines to ${shape.dialect.source.lineNumber(first.start) - 1}, and otherwise leave out the option header`,
  );
}

function headOf(shape: Shape, first: Row, above: Row[], to: number): Head {
  const wanted = shape.dialect.settings.header;
  if (wanted === false) return { shape, header: noHeader(shape), above, dataStart: first.start };
  const header = detectHeader(shape, above, first);
  const isNamed = header.row !== undefined && areDistinct(shape, header.names.with(0, header.names[0] || ' '));
  const isNumeric = !isNamed && hasNumericNames(shape, first, to);
  if (!isNumeric && !header.row) refuseUnplacedNames(shape, above);
  if (!isNumeric && (header.row || !wanted)) return { shape, header, above, dataStart: first.start };
  if (!isNumeric) refuseEatenRow(shape, first, above, to);
  const names = shape.kinds.map((_, k) => first.cells[k] ?? '');
  return { shape, header: headerFrom(names, first), above, dataStart: first.next };
}

export function findHead(detected: Shape, from: number, to: number, earliest: number): Head {
  const { source, settings } = detected.dialect;
  let shape = detected;
  let opening = findOpening(shape, from, to, earliest);
  for (;;) {
    const relaxed =
      withTextColumns(shape, opening) ?? withLeadingLabels(shape, opening, to) ?? withRemarkColumn(shape, opening);
    if (!relaxed) break;
    shape = relaxed;
    opening = findOpening(shape, from, to, earliest);
  }
  const { first, above } = opening;
  if (above[0]?.isComment && settings.header !== true) refuseDoubtfulComment(shape, above[0]);
  const doubtful = doubtfulRow(shape, above);
  if (doubtful) {
    const problem = rowProblem(shape, doubtful) ?? 'it has no values';
    const skipped = source.lineNumber(first?.start ?? doubtful.next) - 1;
    const advice = `if the data start below this line, set the option header, or skipLines to ${skipped}`;
    throw source.error(doubtful.start, `${describeValue(doubtful.text)} does not fit the table: ${problem}; ${advice}`);
  }
  if (!first) throw source.error(from, 'no row from here on fits the table; check the options delimiter and missing');
  return headOf(shape, first, above, to);
}
