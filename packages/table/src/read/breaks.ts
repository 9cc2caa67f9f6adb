// Lines between two rows of the same shape either interrupt one table or head another.
import { parseDate } from '../cells/dates';
import { checkLimit } from '../limits';
import type { Head } from './data-start';
import type { Shape } from './detect-shape';
import type { Row } from './dialect';
import { detectHeader } from './header';
import { countValues, isRule } from './labels';
import { listsYears } from './numeric-names';
import { resemblesData, rowProblem } from './row-problems';
import type { Line } from './source';

export interface Break {
  lines: Row[];
  /** The row after them. */
  next: Row;
  /** Whether that row belongs to the table above. */
  continues: boolean;
}

/** The values of the first column of numbers or dates, up to the break. */
export type Axis = Float64Array;

/** More lines than this, comments apart, are no heading. The bound keeps a file of many tables linear. */
const LONGEST_HEADING = 200;
/** Ten values in random order are sorted by chance once in two million times. */
const ROWS_THAT_SHOW_ORDER = 10;

function tidy({ text }: Line): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** What "Run 1, R = 2.2k" and "Run 12, R = 10" have in common. */
function pattern(row: Row): string {
  return tidy(row).replace(/[+-]?\.?\d[\w.+-]*/g, '0');
}

/** The lines that head a table, against which those in each break are compared. */
export class Heading {
  readonly #head: Head;
  /** The line of the names as the file has it. */
  readonly #names: string | undefined;
  readonly #texts: Set<string>;
  readonly #patterns: Set<string>;
  /** Whether a repeat of the names would pass for a row. */
  readonly hasYears: boolean;

  constructor(head: Head) {
    const { shape, header, above } = head;
    const lines = [...above.slice(0, LONGEST_HEADING), ...header.spent];
    this.#head = head;
    this.#names = header.row && tidy(shape.dialect.source.lineAt(header.row.start));
    this.#texts = new Set(lines.map(tidy));
    this.#patterns = new Set(lines.map(pattern));
    this.hasYears = header.row !== undefined && listsYears(shape, header.row);
  }

  isRowOfYears(shape: Shape, row: Row): boolean {
    return this.hasYears && row.cells[0] === this.#head.header.row?.cells[0] && listsYears(shape, row);
  }

  /** The break that starts with this line, unless no row follows or a damaged one comes first. */
  breakAt(shape: Shape, start: number, to: number, axis: Axis): Break | undefined {
    const lines: Row[] = [];
    let plain = 0;
    for (const row of shape.dialect.rows(start, to)) {
      const isHeading = this.isRowOfYears(shape, row) || (plain > 0 && isRule(row));
      if (!row.isComment && !isHeading) {
        const isRepeat =
          this.#texts.has(tidy(row)) && (plain > 0 || lines.length === 0) && countValues(shape, row.cells) === 0;
        const fits = !rowProblem(shape, row) && (plain === 0 || countValues(shape, row.cells) > 0);
        if (fits && !isRepeat) return lines.length > 0 ? this.#judge(shape, lines, row, axis) : undefined;
        if (!this.#patterns.has(pattern(row)) && resemblesData(shape, row)) return undefined;
      }
      if (!row.isComment && ++plain > LONGEST_HEADING) return undefined;
      checkLimit('lines of preamble, comments or footer', lines.push(row));
    }
    return undefined;
  }

  #judge(shape: Shape, lines: Row[], next: Row, axis: Axis): Break | undefined {
    const { header, above } = this.#head;
    const fresh = lines.filter((line) => !this.#texts.has(tidy(line)) && /[\p{L}\d]/u.test(line.text));
    const repeatsNames = lines.some((line) => tidy(line) === this.#names);
    const hasPlain = lines.some((line) => !line.isComment);
    const isApart = [...lines, next].some((line) => shape.dialect.followsBlank(line));
    const isRestart = startsOver(shape, axis, next);
    const areTitles = fresh.every((line) => this.#patterns.has(pattern(line)));
    const verdict = (continues: boolean): Break => ({ lines, next, continues });

    // A new page goes on where the last one stopped; a new measurement under the same names starts over.
    if (repeatsNames) return verdict(fresh.length === 0 || (!isRestart && (areTitles || !hasPlain)));
    if (!hasPlain && !(above[0]?.isComment || header.row?.isComment)) return verdict(true);
    // In a single column, any word would pass for a name.
    const mayBeNamed = (hasPlain || header.row?.isComment) && (shape.filledWidth > 1 || isApart);
    const other = mayBeNamed ? detectHeader(shape, lines.toReversed(), next) : undefined;
    if (hasPlain) {
      if (this.isRowOfYears(shape, lines[lines.length - 1])) return verdict(false);
      const isLikeNames = lines.some((line) => header.row && pattern(line) === pattern(header.row));
      // Titles of runs, which the first run has too.
      const isTitled = lines.some(
        (line) => !line.isComment && /\p{L}/u.test(line.text) && this.#patterns.has(pattern(line)),
      );
      if (areTitles && isTitled && !isLikeNames) return verdict(true);
      return other?.row && countValues(shape, other.names) === 0 ? verdict(false) : undefined;
    }
    if (other?.row) {
      if (other.names.every((name, k) => name === header.names[k])) return verdict(true);
      const sharesName = other.names.some((name) => name !== '' && header.names.includes(name));
      if (isRestart || sharesName || (isApart && !goesOn(shape, axis, next))) return verdict(false);
    }
    const isHeadedAlike = isApart || fresh.length < lines.length;
    return verdict(areTitles || !isRestart || !isHeadedAlike);
  }
}

/** How far the row lies past the end of a sorted axis, in mean steps. NaN if there is no such axis. */
function stepsPastEnd({ kinds }: Shape, axis: Axis, row: Row): number {
  const column = kinds.findIndex((kind) => kind === 'number' || kind === 'date');
  const cell = row.cells[column] ?? '';
  const value = kinds[column] === 'date' ? (parseDate(cell) ?? NaN) : Number(cell.replace(',', '.') || NaN);
  // Only the last rows are looked at, so that many breaks take linear time.
  const tail = axis.subarray(-ROWS_THAT_SHOW_ORDER);
  const step = (tail[tail.length - 1] - tail[0]) / (tail.length - 1);
  const isSorted = tail.every((x, k) => k === 0 || (x - tail[k - 1]) / step > 0);
  return isSorted ? (value - tail[tail.length - 1]) / step : NaN;
}

function startsOver(shape: Shape, axis: Axis, row: Row): boolean {
  return stepsPastEnd(shape, axis, row) < 0;
}

/** Whether the row is about one step further, as after a remark in a running record. */
function goesOn(shape: Shape, axis: Axis, row: Row): boolean {
  return Math.abs(stepsPastEnd(shape, axis, row) - 1) < 0.5;
}
