// Which delimiter, how many columns and of which types: each candidate is scored on a sample of lines.
import { type CellKind, isGapWord, isNumeric } from '../cells/kinds';
import { checkLimit } from '../limits';
import { Dialect, filledLength, type Row, SPACES } from './dialect';
import type { Settings } from './settings';
import type { Line, Source } from './source';
import { mayBeRange } from './words';

/** In order of preference when they score alike. */
const DELIMITERS = ['\t', ';', ',', '|', SPACES];
/** The sample is taken at several places, so that no preamble or footer can fill it. */
const SAMPLE_PLACES = 5;
const LINES_PER_PLACE = 60;
const CHARACTERS_PER_PLACE = 20_000;

export interface Shape {
  dialect: Dialect;
  /** One per column. 'missing' where the sample showed no value. */
  kinds: CellKind[];
  /** Columns from here on are empty in the sample, as after a delimiter that ends each row. */
  filledWidth: number;
  /** Columns that are empty in the sample because each row starts with tabs or a bar. */
  indent: number;
  /** For each column of the sample, whether most of its cells are empty. */
  sparse: boolean[];
  /** Whether most rows have a number with a decimal mark. */
  hasFractions: boolean;
}

interface Candidate {
  dialect: Dialect;
  width: number;
  score: number;
  rows: { cells: string[]; kinds: CellKind[]; weight: number }[];
}

export function sampleRows(dialect: Dialect, from: number, to: number): Row[] {
  const rows: Row[] = [];
  let reached = from;
  let comments = 0;
  for (let place = 0; place < SAMPLE_PLACES; place++) {
    const start = Math.max(reached, dialect.source.lineStart(from + Math.floor(((to - from) * place) / SAMPLE_PLACES)));
    let lines = 0;
    let characters = 0;
    for (const row of dialect.rows(start, to)) {
      reached = row.next;
      if (row.isComment) {
        checkLimit('lines of preamble, comments or footer', ++comments);
        continue;
      }
      rows.push(row);
      characters += row.text.length;
      if (++lines >= LINES_PER_PLACE || characters > CHARACTERS_PER_PLACE) break;
    }
  }
  return rows;
}

/** How much a row looks like data in this dialect, from 0 to 1. */
function weigh({ delimiter, settings }: Dialect, { text, cells, flaw }: Row, kinds: CellKind[]): number {
  const texts = cells.filter((_, k) => kinds[k] === 'text');
  const values = kinds.filter(isNumeric).length;
  if (flaw) return 0;
  if (values === 0) return texts.length === 0 ? 1e-6 : 0;
  const share = (values / (values + texts.length)) ** 2;
  if (settings.delimiter !== undefined || delimiter === undefined) return share;
  // A lone 1,5 is two columns unless the caller says otherwise.
  if (cells.length === 1 && text.includes(',') && !text.includes('"') && settings.decimal !== ',') return 0;
  // A stronger delimiter left inside the cells means that they were cut in the wrong places, unless it is quoted
  // or within a list such as [1,2].
  const stronger = DELIMITERS.slice(0, DELIMITERS.indexOf(delimiter));
  const unquotedText = text.replace(/"[^"]*"|\[[^[\]]*\]/g, '');
  const isMiscut = stronger.some((other) => unquotedText.includes(other) && texts.some((cell) => cell.includes(other)));
  const losesTabs = delimiter === SPACES && texts.length > 0 && text.trim().includes('\t');
  // Where tabs and spaces both pad the columns, tabs alone leave two numbers in one cell.
  const losesSpaces = delimiter === '\t' && texts.some((cell) => /^[\d.+-]+ {2,}[\d.+-]+$/.test(cell));
  const cutsList = delimiter !== SPACES && cells.length > 1 && !unquotedText.includes(delimiter);
  if (isMiscut || cutsList || losesTabs || losesSpaces) return share / 100;
  if (delimiter !== SPACES || !/^\t?\S+(?:\t\S+)+\t?$/.test(text)) return share;
  // Where only tabs separate, a stray line must not win it for spaces; still less if the first cell may be empty.
  return share * (text.startsWith('\t') ? 0.98 : 0.998);
}

/** One candidate for each number of cells that the sample shows. */
function candidatesOf(dialect: Dialect, sample: Row[]): Candidate[] {
  const byWidth = new Map<number, Candidate>();
  for (const row of sample) {
    const { cells } = row;
    checkLimit('columns', cells.length);
    const kinds = cells.map((cell) => dialect.kindOf(cell));
    const weight = weigh(dialect, row, kinds);
    if (weight === 0) continue;
    const candidate = byWidth.get(cells.length) ?? { dialect, width: cells.length, score: 0, rows: [] };
    byWidth.set(cells.length, candidate);
    candidate.score += weight;
    candidate.rows.push({ cells, kinds, weight });
  }
  return [...byWidth.values()];
}

/** The kind of most of a column's cells. Rows count by their weight, so a preamble of the same width counts little. */
function columnKind({ rows }: Candidate, column: number): CellKind {
  const votes = { number: 0, date: 0, text: 0, missing: 0 };
  for (const { kinds, weight } of rows) votes[kinds[column]] += weight;
  // M is a common label too.
  const areGaps = rows.every(
    ({ cells, kinds }) => kinds[column] !== 'text' || (isGapWord(cells[column]) && cells[column] !== 'M'),
  );
  if (areGaps && votes.number > 0) votes.text = 0;
  if (votes.text > votes.number + votes.date) return 'text';
  if (votes.date > votes.number) return 'date';
  return votes.number > 0 ? 'number' : 'missing';
}

/** The dialects whose delimiter occurs in the text. */
function dialectsToTry(source: Source, settings: Settings, text: string): Dialect[] {
  const { widths, delimiter, decimal } = settings;
  // Only quotes let one comma be decimal and another a delimiter.
  const isPossible = (candidate: string): boolean => candidate !== ',' || decimal !== ',' || text.includes('"');
  const present = DELIMITERS.filter(
    (candidate) => candidate === SPACES || (text.includes(candidate) && isPossible(candidate)),
  );
  return (widths || delimiter !== undefined ? [delimiter] : present).map((each) => new Dialect(source, settings, each));
}

/** Cells such as 0.5-1.5 are ranges if their column never has a number that stands alone. */
function holdsRanges(dialect: Dialect, sample: Row[]): boolean {
  const columns = new Set(sample.map(({ cells }) => cells.findIndex(mayBeRange)).filter((column) => column >= 0));
  return [...columns].some((column) => sample.every(({ cells }) => dialect.kindOf(cells[column] ?? '') !== 'number'));
}

function bestOf(candidates: Candidate[]): Candidate | undefined {
  let best: Candidate | undefined;
  for (const candidate of candidates) {
    if (!best || candidate.score > best.score || (candidate.score === best.score && best.width === 1)) best = candidate;
  }
  return best;
}

function shapeOf(candidate: Candidate): Shape {
  const { dialect, width, rows } = candidate;
  const filledWidth = Math.max(...rows.map(({ cells }) => filledLength(cells)));
  const isIndentable = dialect.delimiter === '\t' || dialect.delimiter === '|';
  const indent = isIndentable ? Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''))) : 0;
  const kinds = Array.from({ length: width }, (_, column) => columnKind(candidate, column));
  const sparse = kinds.map(
    (_, column) => column >= indent && 2 * rows.filter(({ cells }) => cells[column] === '').length > rows.length,
  );
  const fractional = rows.filter((row) => row.cells.some((cell, k) => row.kinds[k] === 'number' && /[.,]/.test(cell)));
  return {
    dialect,
    kinds,
    filledWidth,
    indent: Math.max(indent, 0),
    sparse,
    hasFractions: 2 * fractional.length > rows.length,
  };
}

/** The shape of rows that have one width. */
export function shapeOfRows(dialect: Dialect, rows: Row[]): Shape {
  const typed = rows.map(({ cells }) => ({ cells, kinds: cells.map((cell) => dialect.kindOf(cell)), weight: 1 }));
  return shapeOf({ dialect, width: rows[0].cells.length, score: 0, rows: typed });
}

/** The way to cut one line that makes it look most like data, if any does. */
export function bestReading(
  source: Source,
  settings: Settings,
  line: Line,
): { dialect: Dialect; row: Row; kinds: CellKind[] } | undefined {
  const best = bestOf(
    dialectsToTry(source, settings, line.text).flatMap((dialect) => candidatesOf(dialect, [dialect.rowAt(line)])),
  );
  return best && { dialect: best.dialect, row: best.dialect.rowAt(line), kinds: best.rows[0].kinds };
}

/** The shape of most rows in the range, or undefined if none has a value. */
export function detectShape(source: Source, settings: Settings, from: number, to: number): Shape | undefined {
  const withRanges = new Dialect(source, settings, SPACES, { keepsRanges: true });
  const words = sampleRows(withRanges, from, to);
  const dialects = dialectsToTry(source, settings, words.map(({ text }) => text).join('')).map((dialect) =>
    dialect.delimiter === SPACES && holdsRanges(withRanges, words) ? withRanges : dialect,
  );
  // Spaces make one cell of a line that has none, which cannot do better than a delimiter that cuts it cleanly.
  const candidates: Candidate[] = [];
  for (const dialect of dialects) {
    if (
      candidates.some(({ score, width }) => width > 1 && score >= 0.99 * words.length) &&
      dialect.delimiter === SPACES &&
      words.every(({ cells }) => cells.length === 1)
    )
      break;
    candidates.push(...candidatesOf(dialect, sampleRows(dialect, from, to)));
  }
  const best = bestOf(candidates);
  if (best) return shapeOf(best);
  return settings.hasOnlyLocalValues
    ? undefined
    : detectShape(source, { ...settings, hasOnlyLocalValues: true }, from, to);
}
