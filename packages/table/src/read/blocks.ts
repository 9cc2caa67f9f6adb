// Finds a table among lines of any other kind, by looking for a run of rows that are alike.
import { type CellKind, isNumeric } from '../cells/kinds';
import { SHORTEST_TABLE } from './data-start';
import { bestReading, type Shape, shapeOfRows } from './detect-shape';
import { Dialect, filledLength, type Row, SPACES } from './dialect';
import { areDistinct, detectHeader } from './header';
import { isSummary } from './label-columns';
import { countValues, isSetting } from './labels';
import { hasNumericNames } from './numeric-names';
import type { Settings } from './settings';
import type { Line, Source } from './source';

export interface Block {
  shape: Shape;
  /** Where its first row starts. */
  start: number;
  isNamed: boolean;
}

/** Where a search is, as seen from a table that is known. */
type Place = 'above' | 'below';

interface Run {
  dialect: Dialect;
  rows: Row[];
  kinds: CellKind[];
  /** The lines above it, nearest last. */
  above: Line[];
}

/** Enough rows to judge a run and to tell its shape, and enough lines above it for any header. */
const LONGEST_RUN = 60;
const LINES_ABOVE = 8;
/** Rows with one number each are common among settings, so it takes this many to make a table. */
const SHORTEST_LIST = 10;

function areAlike(texts: string[]): boolean {
  return new Set(texts).size === 1;
}

/** "a,1.5" over "b,2.5" may be settings. They are not if the labels, or the numbers, are all alike. */
function isSeries({ kinds }: Shape, rows: Row[], names: string[]): boolean {
  const column = kinds.findIndex(isNumeric);
  const decimals = rows.map(({ cells }) => /[.,]\d+$/.exec(cells[column])?.[0].replace(/\d/g, '0') ?? '');
  if (/^values?$/i.test(names[column])) return false;
  const areLabelsAlike = areAlike(rows.map(({ cells }) => cells[0].replace(/\d+|^\p{L}$/gu, '0')));
  const sizes = rows.map(({ cells }) => Math.abs(Number(cells[column])));
  const areSizesAlike = rows.length > SHORTEST_TABLE && Math.max(...sizes) < 100 * Math.min(...sizes);
  return rows.length >= SHORTEST_LIST || areLabelsAlike || areSizesAlike || (areAlike(decimals) && decimals[0] !== '');
}

/** The run as a block, if it is a table and not a list of settings. */
function judge({ dialect, rows, above: lines }: Run, place: Place): Block | undefined {
  if (rows.length < 2) return undefined;
  const shape = shapeOfRows(dialect, rows);
  if (rows.some(({ cells }) => isSetting(shape, cells))) return undefined;
  const [first] = rows;
  const above = lines.map((line) => dialect.rowAt(line)).reverse();
  const { names, row } = detectHeader(shape, above, first);
  const hasYears = hasNumericNames(shape, first, rows[rows.length - 1].next);
  const isNamed = hasYears || (row !== undefined && countValues(shape, names) < 2);
  const block = { shape, start: first.start, isNamed };
  const cells = first.cells.filter((cell) => cell !== '');
  const figures = cells.filter((cell) => /^[+-]?[.,]?\d/.test(cell));
  if (cells.length === 1) return rows.length >= SHORTEST_LIST ? block : undefined;
  // Between spaces, sentences with a number or two in them are alike as well.
  if (dialect.delimiter === SPACES && 2 * figures.length < cells.length) return undefined;
  if (figures.length > 1 && figures[0] === cells[0])
    return isNamed || rows.length >= SHORTEST_TABLE ? block : undefined;

  // The rows start with a word. Settings have no header, though one whose value is a word can look like one.
  if (hasYears) return block;
  const standsApart = row !== undefined && figures.length > 1 && (row.start === 0 || dialect.followsBlank(row));
  if (!row || !isNamed || (rows.length < SHORTEST_TABLE && !standsApart) || !areDistinct(shape, names.with(0, ' ')))
    return undefined;
  // Totals belong to the footer, and so does a short list far down in it.
  const isInFooter = isSummary(first) || (lines.length > LINES_ABOVE / 2 && rows.length < SHORTEST_LIST);
  if (place === 'below' && isInFooter) return undefined;
  // Indented under other text, it is part of a description.
  if (/^ {4}/.test(first.text) && /^ {4}/.test(row.text) && above.some(({ text }) => /^ {0,3}\p{L}/u.test(text)))
    return undefined;
  const upper = above.find(({ start }) => start < row.start);
  const isAmongSettings =
    upper &&
    !upper.isComment &&
    upper.next === row.start &&
    filledLength(upper.cells) > 1 &&
    dialect.delimiter !== SPACES;
  return !isAmongSettings && (figures.length > 1 || isSeries(shape, rows, names)) ? block : undefined;
}

/** Adds the row to the run if it has numbers and words in the same places. */
function extend(run: Run, row: Row): boolean {
  const kinds = row.cells.map((cell) => run.dialect.kindOf(cell));
  const agrees = (kind: CellKind, k: number): boolean =>
    kind === run.kinds[k] || kind === 'missing' || run.kinds[k] === 'missing';
  if (row.flaw || kinds.length !== run.kinds.length || !kinds.some(isNumeric) || !kinds.every(agrees)) return false;
  run.rows.push(row);
  return true;
}

/** The first table that lies in the range. */
export function findBlock(
  source: Source,
  settings: Settings,
  from: number,
  to: number,
  place: Place,
): Block | undefined {
  const plain = new Dialect(source, settings, SPACES);
  let recent: Line[] = [];
  let run: Run | undefined;
  for (const line of source.lines(from, to)) {
    const isComment = plain.commentMark(line.text) !== undefined;
    const isExtended = run && !isComment && extend(run, run.dialect.rowAt(line));
    if (run && (isExtended ? run.rows.length === LONGEST_RUN : !isComment)) {
      const block = judge(run, place);
      if (block) return block;
      run = undefined;
    }
    const reading = !isExtended && !isComment && /\d/.test(line.text) ? bestReading(source, settings, line) : undefined;
    if (reading) run = { dialect: reading.dialect, rows: [reading.row], kinds: reading.kinds, above: recent };
    recent = [...recent.slice(1 - LINES_ABOVE), line];
  }
  return run && judge(run, place);
}
