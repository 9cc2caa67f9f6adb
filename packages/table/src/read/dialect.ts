import { splitAmount } from '../cells/amounts';
import { type CellKind, isMissing, kindOf } from '../cells/kinds';
import { isLocalDate } from '../cells/local-dates';
import { checkLimit, LIMITS } from '../limits';
import { splitQuoted } from './quoted';
import type { Settings } from './settings';
import type { Line, Source } from './source';
import { cutAtGutters, splitTouching, splitWords, unquoted } from './words';

/** The delimiter that stands for any run of spaces and tabs. */
export const SPACES = ' ';

/** A line, cut into cells without their padding and quotes. */
export interface Row extends Line {
  cells: string[];
  /** The whole line starts with a comment mark. */
  isComment: boolean;
  /** A comment after the last cell. */
  remark?: string;
  /** Why the line cannot be cut cleanly. */
  flaw?: string;
}

/** What else is known of cells between spaces. */
interface Spacing {
  /** 0.5-1.5 is one cell. */
  keepsRanges?: boolean;
  /** The positions at which every row has a space between two columns. */
  gutters?: number[];
}

/** One way of cutting the lines of a source into cells. */
export class Dialect {
  readonly source: Source;
  readonly settings: Settings;
  /** undefined for fixed widths. */
  readonly delimiter: string | undefined;
  readonly spacing: Spacing;

  constructor(source: Source, settings: Settings, delimiter: string | undefined, spacing: Spacing = {}) {
    this.source = source;
    this.settings = settings;
    this.delimiter = delimiter;
    this.spacing = spacing;
  }

  kindOf(cell: string): CellKind {
    const kind = kindOf(cell, this.settings.missingTexts);
    if (kind !== 'text' || !this.settings.hasOnlyLocalValues) return kind;
    return splitAmount(cell) ? 'number' : isLocalDate(cell) ? 'date' : 'text';
  }

  /** Whether the line above is empty, or a spreadsheet's empty row. */
  followsBlank({ start }: Line): boolean {
    return start > 0 && /^[\s,;]*$/.test(this.source.lineAt(this.source.lineStart(start - 1)).text);
  }

  /** The comment mark that the text starts with. A cell such as #N/A is not a comment. */
  commentMark(text: string): string | undefined {
    const visible = text.trimStart();
    const mark = this.settings.commentMarks.find((candidate) => visible.startsWith(candidate));
    return mark && !isMissing(visible.split(/[\s,;|]/, 1)[0], this.settings.missingTexts) ? mark : undefined;
  }

  /** The row that starts on this line. */
  rowAt(line: Line): Row {
    const isComment = this.commentMark(line.text) !== undefined;
    const row: Row = { text: line.text, start: line.start, next: line.next, cells: [], isComment };
    if (this.delimiter === undefined) this.#cutAtWidths(row);
    else if (this.delimiter === SPACES) this.#cutAtSpaces(row);
    else this.#cutAtDelimiter(row, this.delimiter);
    return row;
  }

  /** The rows that have something in them. A spreadsheet saves an empty row as a line of delimiters. */
  *rows(from: number, to: number): Generator<Row> {
    for (let start = this.source.skipBlankLines(from); start < to; ) {
      const row = this.rowAt(this.source.lineAt(start));
      if (!isBlank(row)) yield row;
      start = this.source.skipBlankLines(row.next);
    }
  }

  #cutAtWidths(row: Row): void {
    let start = 0;
    for (const width of this.settings.widths ?? []) {
      row.cells.push(row.text.slice(start, start + width).trim());
      start += width;
    }
    if (row.text.slice(start).trim() !== '') row.flaw = `it goes on past the ${start} characters of the option widths`;
  }

  /** Whether `text` starts a comment after a number. A lone % is that number's unit. */
  #isRemark(before: string, text: string): boolean {
    return text !== '%' && this.commentMark(text) !== undefined && this.kindOf(before) === 'number';
  }

  #cutAtSpaces(row: Row): void {
    const aligned = this.spacing.gutters && cutAtGutters(row.text, this.spacing.gutters);
    const words = aligned || splitWords(row.text);
    const remark = words.findIndex((word, k) => k > 0 && this.#isRemark(words[k - 1], word));
    if (remark > 0) row.remark = words.splice(remark).join(' ');
    const touches = /\d-[\d.]/.test(row.text);
    row.cells = (touches ? words.flatMap((word) => splitTouching(word, this.spacing.keepsRanges)) : words).map(
      unquoted,
    );
  }

  #cutAtDelimiter(row: Row, delimiter: string): void {
    let cells = row.text.split(delimiter, LIMITS.columns + 1);
    checkLimit('columns', cells.length);
    const quoted = !row.isComment && row.text.includes('"') && splitQuoted(this.source, row, delimiter);
    if (quoted) {
      Object.assign(row, quoted.line);
      cells = quoted.cells;
    } else if (quoted === undefined) row.flaw = 'a quote is not closed, or text follows the closing quote';
    row.cells = cells.map((cell) => cell.trim());
    if (!quoted) this.#cutOffRemark(row, delimiter);
  }

  #cutOffRemark(row: Row, delimiter: string): void {
    const { cells } = row;
    for (let k = 0; k < cells.length; k++) {
      const gap = cells[k].indexOf(' ');
      if (gap < 0) continue;
      const rest = cells[k].slice(gap).trimStart();
      if (!this.#isRemark(cells[k].slice(0, gap), rest)) continue;
      row.remark = [rest, ...cells.splice(k + 1)].join(delimiter);
      cells[k] = cells[k].slice(0, gap);
    }
  }
}

/** The number of cells, less the empty ones at the end. */
export function filledLength(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A row of empty cells is not blank if it starts with "", which is how a writer keeps it. */
export function isBlank(row: Row): boolean {
  return row.flaw === undefined && !/^""[^"]*$/.test(row.text) && row.cells.every((cell) => cell === '');
}
