// Names given one to a comment, by number: "# Column 1: time", "# 2 FLUX  Total flux [Jy]".
import type { Row } from './dialect';

export interface Legend {
  names: string[];
  units: string[];
  /** One for each column. */
  rows: Row[];
}

const ENTRY = /^\W+?(col(?:umn)?[\s.]*)?[([]?(\d+)[\s)\]:.=-]+(?=\p{L})/iu;
/** A wide gap, or the end of a name in capitals, parts a name from its description. */
const DESCRIPTION = /\t|\s\s|(?<=^[A-Z][A-Z\d_]{3,})\s(?=\p{Lu}\p{L}|\[)/u;

/** The comments that number the columns from 1 to `width`, among the rows above the data, nearest first. */
export function findLegend(width: number, above: Row[]): Legend | undefined {
  const entryOf = (row?: Row): RegExpExecArray | null => (row?.isComment ? ENTRY.exec(row.text) : null);
  // Numbered notes look the same, so a list that does not say "column" must be long and stand right above the data.
  const last = above.findIndex((row, k) => (k === 0 && width > 2 ? entryOf(row) : entryOf(row)?.[1]));
  const rows = last < 0 ? [] : above.slice(last, last + width).reverse();
  if (rows.length < width || rows.some((row, k) => Number(entryOf(row)?.[2]) !== k + 1)) return undefined;
  const texts = rows.map(({ text }) => text.replace(ENTRY, '').trim());
  const names = texts.map((text) => text.split(DESCRIPTION, 1)[0]);
  // Sentences are notes.
  if (names.some((name) => /\s.*\w\.$/.test(name.slice(-80)))) return undefined;
  return { names, units: texts.map((text, k) => /\[([^[]*)\]$/.exec(text.slice(names[k].length))?.[1] ?? ''), rows };
}
