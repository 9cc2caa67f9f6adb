// Column names and units, from the lines just above the data.
import { describeValue } from '@num/core/checks';
import type { Shape } from './detect-shape';
import { filledLength, type Row, SPACES } from './dialect';
import { countValues, isListOfNames, isMarker, isRule, isSetting, labelsOf } from './labels';
import { findLegend } from './legend';
import { isFormatsRow, isUnitsRow, withoutBrackets } from './units';
import { splitWords } from './words';

export interface Header {
  /** There may be more of them than the rows have cells. */
  names: string[];
  units: string[];
  /** The row of the names, if there are any. */
  row?: Row;
  /** The rows that hold nothing but the names and units. The others stay in the preamble. */
  spent: Row[];
}

interface Labelled {
  row: Row;
  labels: string[];
}

/** Names, units, formats and one more. A taller stack of lines as wide as the data is a list of settings. */
const TALLEST_HEADER = 4;
/** How many markers, empty comments and titles may stand between the names and the data. */
const MOST_LINES_UNDER_HEADER = 3;

export function headerFrom(names: string[], row?: Row, units?: Labelled): Header {
  return {
    names,
    units: names.map((_, k) => withoutBrackets(units?.labels[k] ?? '')),
    row,
    spent: [row, units?.row].filter((line) => line !== undefined),
  };
}

export function noHeader({ kinds }: Shape): Header {
  return headerFrom(kinds.map(() => ''));
}

/** Whether every column has a label of its own, as it does not in a line of groups or of units. */
export function areDistinct({ filledWidth, indent }: Shape, labels: readonly string[]): boolean {
  const given = labels.slice(indent, filledWidth);
  return !given.includes('') && new Set(given).size === given.length;
}

function describesNames({ labels }: Labelled): boolean {
  return isUnitsRow(labels) || isFormatsRow(labels);
}

function isEmptyComment({ isComment, text }: Row): boolean {
  return isComment && !/[\p{L}\d[(]/u.test(text);
}

/** The rows, from the nearest on, that have a label for each column. */
function stackOf(shape: Shape, rows: Row[], first: Row): Labelled[] {
  const stack: Labelled[] = [];
  for (const row of rows) {
    if (stack.length > 0 && isEmptyComment(row)) continue;
    const labels = row.isComment === rows[0].isComment ? labelsOf(shape, row, first) : undefined;
    // Such as "# Sample name: A", whose words may happen to be as many as the columns.
    const isRemark = row.isComment && labels?.slice(0, -1).some((label) => label.endsWith(':'));
    if (!labels || isRemark || isSetting(shape, labels) || stack.push({ row, labels }) > TALLEST_HEADER) break;
  }
  return stack;
}

/** Which line of the stack has the names: the highest complete list, or else the first above the units and formats. */
function levelOfNames(shape: Shape, stack: Labelled[]): number {
  const reach = stack.length > TALLEST_HEADER ? 2 : stack.length;
  // Two words, such as "Mode,Transmission", are as likely to be a setting.
  const highest = stack.findLastIndex(
    ({ row, labels }, level) =>
      level < reach &&
      stack.slice(0, level).every((below) => countValues(shape, below.labels) < 2) &&
      shape.filledWidth > 2 &&
      isListOfNames(shape, row) &&
      areDistinct(shape, labels) &&
      (level < 2 || stack.slice(0, level).every((below, k) => stack[k + 1].row.next === below.row.start)),
  );
  let level = Math.max(highest, 0);
  // Names such as "s" and "K" look like units too, but what stands above them must not then hold values.
  const mayClimb = (): boolean => level === 0 || countValues(shape, stack[level + 1].labels) === 0;
  // A line such as "avg avg" says the same of every column.
  const isUniform = (): boolean => shape.filledWidth > 1 && new Set(stack[level].labels).size === 1;
  while (level + 1 < stack.length && (describesNames(stack[level]) || isUniform()) && mayClimb()) level++;
  return level;
}

/** Units in a comment under the names, or in one nearby that says what it is. */
function commentedUnits(shape: Shape, rows: Row[], names: Row, first: Row): Labelled | undefined {
  for (const row of rows.slice(0, 2 * TALLEST_HEADER)) {
    const isAnnounced = /^\W*units?:/i.test(row.text);
    if (!row.isComment || row === names || isEmptyComment(row) || (row.start < names.start && !isAnnounced)) continue;
    const labels = labelsOf(shape, row, first);
    if (labels && (isAnnounced || isUnitsRow(labels))) return { row, labels };
  }
  return undefined;
}

function exactHeader(shape: Shape, rows: Row[], first: Row): Header | undefined {
  const plain = rows.filter((row) => !row.isComment);
  // A plain header counts even with comments below it; a comment must be the last thing above the data.
  const stack = stackOf(shape, plain.length > 0 && labelsOf(shape, plain[0], first) ? plain : rows, first);
  if (stack.length === 0) return undefined;
  const level = levelOfNames(shape, stack);
  const { row, labels } = stack[level];
  const below = stack.slice(0, level).filter((line) => !isFormatsRow(line.labels));
  const units = below.findLast((line) => isUnitsRow(line.labels)) ?? below.at(-1);
  const header = headerFrom(labels, row, units ?? commentedUnits(shape, rows, row, first));
  const hasSettings = (line: Row): boolean =>
    line.cells[labels.length] === '' && filledLength(line.cells) > labels.length;
  return { ...header, spent: header.spent.filter((line) => !hasSettings(line)) };
}

/** The names of a list that is shorter than the rows, if it is clear which columns have none. */
function placedNames({ dialect, kinds }: Shape, names: string[], first: Row): string[] | undefined {
  // Decimal commas would be cut into just such rows.
  if (dialect.delimiter === ',' && /^[\d\s,+-]*$/.test(first.text)) return undefined;
  if (names.length === kinds.length - 1) {
    // R and pandas take a first column with no name for the labels of the rows, which may be their numbers.
    if (kinds[0] === 'text' && !/^\d/.test(first.cells[0])) return kinds.at(-1) === 'text' ? undefined : ['', ...names];
    if (/^[01]$/.test(first.cells[0]) && kinds.at(-1) !== 'text') return undefined;
  }
  return kinds.map((_, k) => names[k] ?? '');
}

/** A list of more or fewer names than the rows have cells, with or without a line of units under it. */
function unevenHeader(shape: Shape, rows: Row[], first: Row): Header | undefined {
  const plain = rows.filter((row) => !row.isComment).slice(0, 3);
  const width = shape.filledWidth;
  const isList = (row?: Row): boolean => row !== undefined && isListOfNames(shape, row);
  if (plain.length === 0) return undefined;
  const under = plain[0].cells;
  // An oscilloscope puts the start and step of its time base beside the units.
  const hasSettings = countValues(shape, under.slice(0, width)) === 0 && countValues(shape, under.slice(width)) > 0;
  const hasUnits = isList(plain[1]) && filledLength(under) > 1 && (hasSettings || isUnitsRow(under));
  const [row, upper] = plain.slice(hasUnits ? 1 : 0);
  if (!isList(row)) return undefined;
  const units = hasUnits ? { row: plain[0], labels: under } : undefined;
  const given = row.cells.slice(0, filledLength(row.cells));
  if (given.length >= width) {
    return hasSettings
      ? { ...headerFrom(given.slice(0, width), row, units), spent: [] }
      : headerFrom(given, row, units);
  }
  // One of several short lines is a setting.
  const isAmongSettings = upper?.cells.length === row.cells.length || (given.length === 2 && rows[0] !== plain[0]);
  const names = isAmongSettings ? undefined : placedNames(shape, given, first);
  return names && headerFrom(names, row, names[0] === given[0] ? units : undefined);
}

/** A line that says nothing of the columns, and may stand between their names and the data. */
function isAside(shape: Shape, row: Row): boolean {
  const { dialect, filledWidth } = shape;
  if (isEmptyComment(row) || (isMarker(shape, row) && !row.text.startsWith('@'))) return true;
  const words = splitWords(row.text.replace(/^\s*[#%!]/, ''));
  // Units that cannot be matched to their columns.
  if (words.length > 1 && isUnitsRow(words)) return true;
  return (
    !row.isComment &&
    filledWidth > 1 &&
    filledLength(row.cells) === 1 &&
    (dialect.delimiter !== SPACES || !/\d/.test(row.text))
  );
}

/** Away from the data, a title or a setting that happens to have the right number of words is no header. */
function isConvincing(shape: Shape, { names, row, spent }: Header, rows: Row[]): boolean {
  if (!row || countValues(shape, names) > 0 || names.some((name) => name.endsWith(':'))) return false;
  if (spent.length > 1) return true;
  if (row.isComment && (!rows[0].isComment || shape.dialect.commentMark(names[0]) === names[0])) return false;
  if (/^\W*\p{Lu}\p{Ll}+(?: \p{Ll}{3,})*\W*$/u.test(row.text)) return false;
  const upper = rows[rows.indexOf(row) + 1];
  if (row.isComment) return true;
  if (upper?.cells.length === row.cells.length && !upper.isComment) return false;
  if (names.filter(Boolean).length > 2) return true;
  // Two words are a setting, unless they open the file or a marker closes the header under them.
  return names.length === 2 && (upper ? /end/i.test(rows[0].text) : !/begin|start|data/i.test(rows[0].text));
}

/** Where every comment starts with a letter that says what it is, as in "#N 2" and "#L t  U", the letter is no name. */
function withoutTags(shape: Shape, rows: Row[]): Row[] {
  const tag = /^#[A-Z]\d* /;
  const nearest = rows.slice(0, 3);
  if (nearest.length < 3 || !nearest.every(({ text }) => tag.test(text))) return rows;
  return [shape.dialect.rowAt({ ...rows[0], text: rows[0].text.replace(tag, '# ') })];
}

function headerInLines(shape: Shape, above: Row[], first: Row): Header {
  const rows = withoutTags(
    shape,
    above.filter((row) => !isRule(row)),
  );
  for (let skipped = 0; skipped <= MOST_LINES_UNDER_HEADER && skipped < rows.length; skipped++) {
    const rest = rows.slice(skipped);
    const header = isEmptyComment(rest[0])
      ? undefined
      : (exactHeader(shape, rest, first) ?? unevenHeader(shape, rest, first));
    const isNextToData = rows.slice(0, skipped).every((row) => row.isComment) && !header?.row?.isComment;
    if (header && (skipped === 0 || isNextToData || isConvincing(shape, header, rows))) return header;
    if (header || !isAside(shape, rest[0])) break;
  }
  return noHeader(shape);
}

/** The names and units among the rows above the first row of data, which are given nearest first. */
export function detectHeader(shape: Shape, above: Row[], first: Row): Header {
  const header = headerInLines(shape, above, first);
  const legend = findLegend(shape.kinds.length, above) ?? findLegend(shape.filledWidth, above);
  // A line of the legend may have as many words as there are columns.
  if (!legend || (header.row && !legend.rows.includes(header.row))) return header;
  const padded = (labels: string[]): string[] => shape.kinds.map((_, k) => labels[k] ?? '');
  return { names: padded(legend.names), units: padded(legend.units), row: legend.rows[0], spent: [] };
}

/** Names that cannot be matched to the columns must not vanish into the preamble. */
export function refuseUnplacedNames(shape: Shape, above: Row[]): void {
  const row = above.find((line) => !isRule(line));
  if (!row || !isListOfNames(shape, row)) return;
  throw shape.dialect.source.error(
    row.start,
    `${describeValue(row.text)} has ${row.cells.length} names, but the data have ${shape.kinds.length} columns; if it is a title, set the option header to false`,
  );
}
