// Which delimiter, how many columns and of which types: each candidate is scored on a sample of lines.
import { NumError } from '@num/core';
import { type CellKind, isNumeric } from '../cells/kinds';
import { checkLimit } from '../limits';
import { Dialect, filledLength, type Row, SPACES } from './dialect';
import type { Settings } from './settings';
import type { Source } from './source';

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
}

interface Candidate {
  dialect: Dialect;
  width: number;
  score: number;
  rows: { cells: string[]; kinds: CellKind[]; weight: number }[];
}

function sampleRows(dialect: Dialect, from: number, to: number): Row[] {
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
  // A stronger delimiter left inside the cells means that they were cut in the wrong places.
  const stronger = DELIMITERS.slice(0, DELIMITERS.indexOf(delimiter));
  const unquotedText = text.replace(/"[^"]*"/g, '');
  const isMiscut = stronger.some((other) => unquotedText.includes(other) && texts.some((cell) => cell.includes(other)));
  const losesTabs = delimiter === SPACES && texts.length > 0 && text.trim().includes('\t');
  return isMiscut || losesTabs ? share / 100 : share;
}

/** One candidate for each number of cells that the sample shows. */
function candidatesOf(dialect: Dialect, from: number, to: number): Candidate[] {
  const byWidth = new Map<number, Candidate>();
  for (const row of sampleRows(dialect, from, to)) {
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
  if (votes.text > votes.number + votes.date) return 'text';
  if (votes.date > votes.number) return 'date';
  return votes.number > 0 ? 'number' : 'missing';
}

function delimitersToTry(
  source: Source,
  { widths, delimiter, decimal }: Settings,
  from: number,
  to: number,
): (string | undefined)[] {
  if (widths || delimiter !== undefined) return [delimiter];
  const present = new Set([SPACES]);
  for (const chunk of source.chunks(from, to)) {
    for (const character of [...DELIMITERS, '"'])
      if (!present.has(character) && chunk.includes(character)) present.add(character);
  }
  // Only quotes let one comma be decimal and another a delimiter.
  if (decimal === ',' && !present.has('"')) present.delete(',');
  return DELIMITERS.filter((candidate) => present.has(candidate));
}

export function detectShape(source: Source, settings: Settings, from: number, to: number): Shape {
  let best: Candidate | undefined;
  for (const delimiter of delimitersToTry(source, settings, from, to)) {
    for (const candidate of candidatesOf(new Dialect(source, settings, delimiter), from, to)) {
      if (!best || candidate.score > best.score || (candidate.score === best.score && best.width === 1))
        best = candidate;
    }
  }
  if (!best) {
    throw new NumError(
      'parse',
      'found no row with a number in it; if there are some, set the option delimiter, widths or comment',
    );
  }
  const { dialect, width, rows } = best;
  const filledWidth = Math.max(...rows.map(({ cells }) => filledLength(cells)));
  const isIndentable = dialect.delimiter === '\t' || dialect.delimiter === '|';
  const indent = isIndentable ? Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''))) : 0;
  const kinds = Array.from({ length: width }, (_, column) => columnKind(best, column));
  return { dialect, kinds, filledWidth, indent };
}
