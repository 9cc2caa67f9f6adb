// Column names and units, from the lines just above the data.
import { describeValue } from '@num/core/checks';
import type { Shape } from './detect-shape';
import { filledLength, type Row, SPACES, splitWords, unquoted } from './dialect';
import { isUnitsRow, withoutBrackets } from './units';

export interface Header {
  names: string[];
  units: string[];
  /** The rows that gave them. */
  rows: Row[];
}

/** A line of dashes or the like, drawn under a header. */
export function isRule({ text }: Row): boolean {
  return /^[\s=_+|:,;#*~-]*$/.test(text) && /[=_~-]{3}|[#*]{3}\s*$/.test(text) && !/^[\s,;*]*$/.test(text);
}

/** Ways to cut a header where spaces both separate names and stand inside them. */
function spacedReadings(text: string): string[][] {
  const words = splitWords(text);
  const withUnits = words.join(' ').split(/ (?![([]|[^\s([]*[)\]])/);
  const apart = [/\t|\s\s/, /[,;]/].map((gap) =>
    text
      .split(gap)
      .map((name) => name.trim())
      .filter(Boolean),
  );
  return [...(words[0]?.endsWith(':') ? [words.slice(1)] : []), ...apart, withUnits, words].map((cells) =>
    cells.map(unquoted),
  );
}

function readings({ dialect, kinds }: Shape, row: Row): string[][] {
  const mark = dialect.commentMark(row.text);
  if (mark === undefined) return dialect.delimiter === SPACES ? spacedReadings(row.text) : [row.cells];
  let text = row.text.trimStart();
  while (text.startsWith(mark)) text = text.slice(mark.length);
  if (dialect.delimiter === SPACES) return [...spacedReadings(text), splitWords(row.text)];
  const cells = row.cells.map(unquoted);
  // "#,x,y" and "%RH,T" start with a name; "# x,y" and "#x,y" with a comment mark.
  const bare = unquoted(cells[0].slice(cells[0].lastIndexOf(mark) + mark.length).trim());
  const keepsMark = bare === '' || (mark === '%' && cells[0][1] !== ' ');
  return [keepsMark ? cells : [bare, ...cells.slice(1)], ...(kinds.length > 1 ? spacedReadings(text) : [])];
}

/** The row as one label per column, if it can be read so. */
export function labelsOf(shape: Shape, row: Row): string[] | undefined {
  const { kinds, filledWidth, dialect } = shape;
  // Such as ">>>>>Begin Spectral Data<<<<<".
  if (row.flaw || /^\s*([<>=*+-])\1\1/.test(row.text)) return undefined;
  for (const cells of readings(shape, row)) {
    const filled = filledLength(cells);
    // A spreadsheet pads a title with empty cells.
    const isTitle = filled <= 1 && filledWidth > 1;
    if (isTitle || filled > kinds.length) continue;
    if (cells.length >= filledWidth) return kinds.map((_, k) => cells[k] ?? '');
  }
  // R writes no name for the column of row names.
  const lacksRowName = row.text.startsWith('"') && row.cells.length === kinds.length - 1 && row.cells.length > 1;
  return lacksRowName && dialect.kindOf(row.cells[0]) === 'text' ? ['', ...row.cells] : undefined;
}

/** "Points: 3" or "gain = 2" describes the data rather than naming a column. */
function isSetting({ dialect }: Shape, labels: string[]): boolean {
  return /[:=]$/.test(labels[0]) || labels[1] === '=' || (labels.length === 2 && dialect.kindOf(labels[1]) === 'date');
}

/** Several words between delimiters. In prose, a space would follow the comma. */
function isListOfNames(shape: Shape, row: Row): boolean {
  const { dialect } = shape;
  const names = row.cells.filter((cell) => cell !== '');
  if (row.isComment || row.flaw || dialect.delimiter === SPACES || row.text.includes(`${dialect.delimiter} `))
    return false;
  return names.length > 1 && names.every((name) => dialect.kindOf(name) === 'text') && !isSetting(shape, names);
}

/** Unlike a pair such as "Mode,Transmission", such a row holds the names whatever the row under it says. */
function isCompleteListOfNames(shape: Shape, row: Row): boolean {
  return shape.filledWidth > 2 && isListOfNames(shape, row) && !row.cells.slice(0, shape.filledWidth).includes('');
}

function refuseMismatch(shape: Shape, row: Row): void {
  const { dialect, kinds } = shape;
  if (!isListOfNames(shape, row)) return;
  throw dialect.source.error(
    row.start,
    `${describeValue(row.text)} has ${row.cells.length} names, but the data have ${kinds.length} columns; if it is a title, set the option header to false`,
  );
}

export function headerFrom(names: string[], units: string[] | undefined, rows: Row[]): Header {
  return { names, units: names.map((_, k) => withoutBrackets(units?.[k] ?? '')), rows };
}

export function noHeader({ kinds }: Shape): Header {
  return headerFrom(
    kinds.map(() => ''),
    undefined,
    [],
  );
}

/** The names and units among the rows above the data, which are given nearest first. */
export function detectHeader(shape: Shape, above: Row[]): Header {
  const rows = above.filter((row) => !isRule(row));
  const plain = rows.filter((row) => !row.isComment);
  // A plain header counts even with comments below it; a comment must be the last thing above the data.
  const [nearest, second] = plain.length > 0 && labelsOf(shape, plain[0]) ? plain : rows;
  const labels = nearest && labelsOf(shape, nearest);
  if (!labels || isSetting(shape, labels)) {
    if (nearest) refuseMismatch(shape, nearest);
    return noHeader(shape);
  }
  const names = second?.isComment === nearest.isComment ? labelsOf(shape, second) : undefined;
  return names && !isSetting(shape, names) && (isUnitsRow(labels) || isCompleteListOfNames(shape, second))
    ? headerFrom(names, labels, [second, nearest])
    : headerFrom(labels, undefined, [nearest]);
}
