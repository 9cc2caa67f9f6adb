// One line above the data, read as a label for each column.
import { isNumeric } from '../cells/kinds';
import type { Shape } from './detect-shape';
import { filledLength, type Row, SPACES } from './dialect';
import { splitWords, unquoted, wordSpans } from './words';

/** Words that make a line a sentence. */
const PROSE = /^(?:the|of|by|with|from|for|and|is|are|was|this)$/;

/** A line of dashes or the like, drawn under a header. */
export function isRule({ text }: Row): boolean {
  return /^[\s=_+|:,;#*~-]*$/.test(text) && /[=_~-]{3}|[#*]{3}\s*$/.test(text) && !/^[\s,;*]*$/.test(text);
}

/** Such as ">>>>>Begin Spectral Data<<<<<", "End of header", or a plotting program's "@TYPE xy". */
export function isMarker({ dialect }: Shape, { text }: Row): boolean {
  if (/^\s*([<>=*+-])\1\1|^\W*end[ _](?:of[ _])?(?:header|comments?)\W*$|^[#%!]\W*end\W*$/i.test(text)) return true;
  // Names such as t=0 and t=1 vary one thing, while a line of options sets several.
  return dialect.delimiter === SPACES && (text.startsWith('@') || new Set(text.match(/(?<=\s)[A-Z]+=/g)).size > 1);
}

/** Ways to cut a header where spaces both separate names and stand inside them. */
function spacedReadings(text: string): string[][] {
  if (/^\s*\|.*\|\s*$/.test(text))
    return [
      text
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    ];
  const words = splitWords(text);
  const withUnits = words.join(' ').split(/ (?![([]|[^\s([]*[)\]])/);
  const cutAt = (gap: RegExp, line = text): string[] =>
    line
      .split(gap)
      .map((name) => name.trim())
      .filter(Boolean);
  // Such as "Columns:" or "VARIABLES =".
  const label = /^\s*[^\s:=,;|]+(?::\s| ?=\s?(?="))/.exec(text)?.[0];
  const listed = label ? [cutAt(/[,;|]/, text.slice(label.length)), splitWords(text.slice(label.length))] : [];
  const apart = [cutAt(/\t|\s\s/), cutAt(/[,;]/), cutAt(/\|/)];
  const isProse = words.some((word) => PROSE.test(word));
  const all = isProse
    ? apart.filter((cells) => cells.length > 1 || !text.startsWith('  '))
    : [...apart, withUnits, words];
  return [...listed, ...all].map((cells) => cells.map(unquoted));
}

function plainReadings({ dialect, kinds }: Shape, { text, cells }: Row): string[][] {
  if (dialect.delimiter === SPACES) return spacedReadings(text.replace(/^\((".*")\)\s*$/, '$1'));
  // Spaces may line the names up over rows that have tabs.
  if (dialect.delimiter === '\t' && cells.length === 1 && /\S {2,}\S/.test(text))
    return [cells, ...spacedReadings(text)];
  // An empty cell keeps settings apart from the names.
  const hasSettings = cells[kinds.length] === '' && !cells.slice(0, kinds.length).includes('');
  return hasSettings ? [cells.slice(0, kinds.length)] : [cells];
}

function readings(shape: Shape, row: Row): string[][] {
  const { dialect, kinds } = shape;
  const mark = dialect.commentMark(row.text);
  if (mark === undefined) return plainReadings(shape, row);
  let text = row.text.trimStart();
  while (text.startsWith(mark)) text = text.slice(mark.length);
  if (dialect.delimiter === SPACES) {
    // A keyword in capitals, as in "#! FIELDS time d1", is no name.
    const afterKeyword = /^\W*[A-Z]{5,} (?=[a-z])/.test(text) ? [splitWords(text.replace(/^\W*[A-Z]+/, ''))] : [];
    const withMark = splitWords(row.text);
    return [...spacedReadings(text), ...afterKeyword, ...(withMark.some((word) => PROSE.test(word)) ? [] : [withMark])];
  }
  const cells = row.cells.map(unquoted);
  // "#,x,y" and "%RH,T" start with a name; "# x,y" and "#x,y" with a comment mark.
  const bare = unquoted(cells[0].slice(cells[0].lastIndexOf(mark) + mark.length).trim());
  const keepsMark = bare === '' || (mark === '%' && cells[0][1] !== ' ');
  const first = bare.replace(/^(?:columns|fields|units?): +/i, '');
  return [keepsMark ? cells : [first, ...cells.slice(1)], ...(kinds.length > 1 ? spacedReadings(text) : [])];
}

/** Names such as "A,1"(REAL), whose quotes enclose only a part. */
function withInnerQuotes({ dialect }: Shape, { text }: Row): string[][] {
  const { delimiter } = dialect;
  const parts = text.split('"');
  if (delimiter === undefined || parts.length % 2 === 0) return [];
  const marked = parts.map((part, k) => (k % 2 === 0 ? part.replaceAll(delimiter, '\n') : part)).join('"');
  return [marked.split('\n').map((cell) => unquoted(cell.trim()))];
}

/** Labels that stand over their columns: flush left, flush right, or well apart and each over one column. */
function alignedLabels({ dialect, kinds }: Shape, row: Row, first: Row): string[] | undefined {
  const text = row.isComment ? row.text.replace(/^\s*\S/, (mark) => ' '.repeat(mark.length)) : row.text;
  const cells = wordSpans(first.text);
  // With two columns, or single spaces, any sentence could line up by chance.
  const isPadded = /\S\s\s+\S/.test(text) && !`${text}${first.text}`.includes('\t');
  if (dialect.delimiter !== SPACES || kinds.length < 3 || cells.length !== kinds.length || !isPadded) return undefined;
  const words = wordSpans(text);
  const cutAt = (cuts: number[]): string[] => [0, ...cuts].map((start, k) => text.slice(start, cuts[k]).trim());
  for (const side of [0, 1]) {
    const edges = new Set(words.map((span) => span[side]));
    const cuts = (side === 0 ? cells.slice(1) : cells.slice(0, -1)).map((span) => span[side]);
    if (cuts.every((cut) => edges.has(cut)) && cutAt(cuts).every(Boolean)) return cutAt(cuts);
  }
  const labels = kinds.map(() => '');
  let column = 0;
  for (const { index, 0: label } of text.matchAll(/\S+(?: \S+)*/g)) {
    while (column < cells.length && cells[column][1] <= index) column++;
    const isUnder = (k: number): boolean => k < cells.length && cells[k][0] < index + label.length;
    if (!isUnder(column) || isUnder(column + 1)) return undefined;
    labels[column++] = label;
  }
  // Two labels may be a setting and its value.
  return labels.filter(Boolean).length > Math.max(2, labels.length / 2) ? labels : undefined;
}

/** Between spaces, a date and its time are one cell, which may have two names. */
function withDateAndTimeJoined({ dialect, kinds }: Shape, cells: string[], first: Row): string[] {
  const column = kinds.findIndex((kind, k) => kind === 'date' && first.cells[k]?.includes(' '));
  if (dialect.delimiter !== SPACES || column < 0 || cells.length !== kinds.length + 1) return cells;
  return cells.toSpliced(column, 2, `${cells[column]} ${cells[column + 1]}`);
}

/** R writes no name for its column of row names, which it quotes like the header. */
function lacksRowName({ dialect, kinds }: Shape, row: Row, first: Row): boolean {
  if (!row.text.startsWith('"') || row.cells.length !== kinds.length - 1) return false;
  return dialect.kindOf(row.cells[0]) === 'text' && (row.cells.length > 1 || /^"\d+"[^"]*$/.test(first.text));
}

/** The row as one label per column, if it can be read so. `first` is the first row of data. */
export function labelsOf(shape: Shape, row: Row, first?: Row): string[] | undefined {
  const { kinds, filledWidth } = shape;
  const isOtherNumbers =
    !row.isComment &&
    row.cells.length !== kinds.length &&
    countValues(shape, row.cells.slice(0, 1)) > 0 &&
    shape.dialect.delimiter === SPACES;
  if (isOtherNumbers || isMarker(shape, row)) return undefined;
  const all = row.flaw ? withInnerQuotes(shape, row) : readings(shape, row);
  for (const cells of first ? [...all, ...all.map((each) => withDateAndTimeJoined(shape, each, first))] : all) {
    const filled = filledLength(cells);
    // A spreadsheet pads a title with empty cells.
    const isTitle = filled <= 1 && filledWidth > 1;
    if (isTitle || filled > kinds.length) continue;
    if (cells.length >= filledWidth) return kinds.map((_, k) => cells[k] ?? '');
  }
  if (!first) return undefined;
  return lacksRowName(shape, row, first) ? ['', ...row.cells] : alignedLabels(shape, row, first);
}

/** "Points: 3" or "gain = 2" describes the data rather than naming a column. */
export function isSetting({ dialect }: Shape, labels: string[]): boolean {
  return /[:=]$/.test(labels[0]) || labels[1] === '=' || (labels.length === 2 && dialect.kindOf(labels[1]) === 'date');
}

/** Several words between delimiters. In prose, a space would follow the comma. */
export function isListOfNames(shape: Shape, row: Row): boolean {
  const { dialect } = shape;
  const names = row.cells.filter((cell) => cell !== '');
  if (row.isComment || row.flaw || dialect.delimiter === SPACES || row.text.includes(`${dialect.delimiter} `))
    return false;
  return names.length > 1 && names.every((name) => dialect.kindOf(name) === 'text') && !isSetting(shape, names);
}

export function countValues({ dialect }: Shape, cells: readonly string[]): number {
  return cells.filter((cell) => isNumeric(dialect.kindOf(cell))).length;
}
