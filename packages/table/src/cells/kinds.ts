import type { ColumnType } from '../types';
import { parseDate } from './dates';
import { possibleMarks } from './numbers';

export type CellKind = ColumnType | 'missing';

export function isNumeric(kind: CellKind): boolean {
  return kind === 'number' || kind === 'date';
}

/** The usual words for no value, Fortran's overflow stars, C's NaNs on Windows, and spreadsheets' error values. */
const MISSING =
  /^(?:|n\/?a|n\.a\.|<na>|[+-]?nan(?:\(\w+\))?|[+-]?1[.,]#(?:ind|[qs]nan)0*|nat|null|none|\*+|-{1,3}|[?.\u2013\u2014]|#(?:n\/a|nv|div\/0!|value!|num!|ref!|null!))$/i;

export function isMissing(cell: string, extra: ReadonlySet<string>): boolean {
  return MISSING.test(cell) || extra.has(cell);
}

/** Marks for no value that could also be a name or a label, and so count only among numbers. */
const GAP_WORD =
  /^(?:MM?|N\/?[DR]|n\/?d|n\.[dv]\.|[Mm]issing|MISSING|nil|undefined|[Nn]o ?[Dd]ata|\\N|\.{2,}|…|:|\/{2,}|-{4,}|#{3,}|#NAME\?)$/;

export function isGapWord(cell: string): boolean {
  return GAP_WORD.test(cell);
}

/** What a cell is, with either decimal mark. */
export function kindOf(cell: string, extraMissing: ReadonlySet<string>): CellKind {
  // The commonest case first, as a sample has thousands of cells.
  if (/^-?\d{1,15}(?:\.\d+)?$/.test(cell) && !extraMissing.has(cell)) return 'number';
  if (isMissing(cell, extraMissing)) return 'missing';
  if (possibleMarks(cell).length > 0) return 'number';
  return parseDate(cell) === undefined ? 'text' : 'date';
}

/** Whether a cell was probably meant as a number or date, even if it is none: 1.2.3 and 4O7 are, "12 rows" is not. */
export function resemblesNumber(cell: string): boolean {
  return /^[+\u2212<>-]?[.,]?\d/.test(cell) && !/\p{L}{3}/u.test(cell);
}
