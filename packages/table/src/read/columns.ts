import { parseDate } from '../cells/dates';
import { type CellKind, isGapWord, isMissing } from '../cells/kinds';
import { type NumberStyle, parseNumber } from '../cells/numbers';
import { checkLimit, LIMITS } from '../limits';
import type { Column } from '../types';
import type { Source } from './source';

/** The table may end long before the file does, so room is made in steps: first for a few rows, then many times more. */
const FIRST_ROWS = 64;
const GROWTH = 64;
/** Room beyond the estimate, as later rows may be shorter. */
const MARGIN = 1.1;

/** The columns being filled, row by row. */
export class Columns {
  readonly kinds: readonly CellKind[];
  readonly style: NumberStyle;
  /** Empty for a text column. */
  readonly numbers: Float64Array[];
  /** Empty for any other column. */
  readonly texts: string[][];
  /** What turned up in columns that had no value in the sample. Such columns must be read again. */
  readonly discovered: Map<number, { kind: CellKind; row: number }> = new Map();
  readonly labelCache: string[] = [];
  rowCount = 0;
  capacity = 0;
  readonly #missing: ReadonlySet<string>;

  constructor(kinds: readonly CellKind[], style: NumberStyle, missing: ReadonlySet<string>) {
    this.kinds = kinds;
    this.style = style;
    this.numbers = kinds.map(() => new Float64Array());
    this.texts = kinds.map(() => []);
    this.#missing = missing;
  }

  get isFull(): boolean {
    return this.rowCount === this.capacity;
  }

  /** Makes more room. The rows so far, from `from` to `reached`, show how many more there may be before `to`. */
  grow(source: Source, from: number, reached: number, to: number): void {
    const { kinds, rowCount } = this;
    const expected = rowCount === 0 ? 0 : Math.ceil((MARGIN * rowCount * (to - from)) / (reached - from));
    const textColumns = kinds.filter((kind) => kind === 'text').length;
    const most = Math.min(LIMITS.cells / kinds.length, LIMITS['text cells'] / textColumns);
    if (expected > most) {
      const lines = source.countLines(from, to, most);
      checkLimit('cells', lines * kinds.length);
      checkLimit('text cells', lines * textColumns);
    }
    this.capacity = Math.min(expected, GROWTH * rowCount, Math.ceil(most)) + FIRST_ROWS;
    for (const [column, values] of this.numbers.entries()) {
      if (kinds[column] === 'text') continue;
      this.numbers[column] = new Float64Array(this.capacity);
      this.numbers[column].set(values);
    }
  }

  /** Puts a cell in the row being filled. False if it is not of the column's type. */
  store(column: number, cell: string): boolean {
    const kind = this.kinds[column];
    if (kind === 'text') {
      this.texts[column][this.rowCount] = cell;
      return true;
    }
    let value: number | undefined = NaN;
    if (!isMissing(cell, this.#missing)) {
      value = kind === 'date' ? parseDate(cell) : parseNumber(cell, this.style);
      if (kind === 'missing') {
        const found = value !== undefined ? 'number' : parseDate(cell) === undefined ? 'text' : 'date';
        if (!this.discovered.has(column)) this.discovered.set(column, { kind: found, row: this.rowCount });
        return true;
      }
    }
    this.numbers[column][this.rowCount] = value ?? NaN;
    return value !== undefined || isGapWord(cell);
  }

  /** What a line that turned out to be no row had in it says nothing of the columns. */
  forgetRow(): void {
    for (const [column, { row }] of this.discovered) if (row === this.rowCount) this.discovered.delete(column);
  }

  /** The filled part of each column, with NaN for the numbers that mean "no value". */
  finish(missingNumbers: readonly number[]): Column[] {
    return this.kinds.map((kind, column) => {
      if (kind === 'text') return this.texts[column].slice(0, this.rowCount);
      const values = this.numbers[column][2 * this.rowCount < this.capacity ? 'slice' : 'subarray'](0, this.rowCount);
      for (const missing of kind === 'number' ? missingNumbers : []) {
        for (let row = values.indexOf(missing); row >= 0; row = values.indexOf(missing, row)) values[row] = NaN;
      }
      return values;
    });
  }
}
