import { parseDate } from '../cells/dates';
import { type CellKind, isMissing } from '../cells/kinds';
import { type NumberStyle, parseNumber } from '../cells/numbers';
import { checkLimit } from '../limits';
import type { Column } from '../table';

/** The columns being filled, row by row. */
export class Columns {
  readonly kinds: readonly CellKind[];
  readonly style: NumberStyle;
  /** Empty for a text column. */
  readonly numbers: Float64Array[];
  /** Empty for any other column. */
  readonly texts: string[][];
  /** What turned up in columns that had no value in the sample. Such columns must be read again. */
  readonly discovered: Map<number, CellKind> = new Map();
  rowCount = 0;
  readonly #missing: ReadonlySet<string>;

  constructor(kinds: readonly CellKind[], capacity: number, style: NumberStyle, missing: ReadonlySet<string>) {
    checkLimit('cells', capacity * kinds.length);
    checkLimit('text cells', capacity * kinds.filter((kind) => kind === 'text').length);
    this.kinds = kinds;
    this.style = style;
    this.numbers = kinds.map((kind) => new Float64Array(kind === 'text' ? 0 : capacity));
    this.texts = kinds.map(() => []);
    this.#missing = missing;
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
        if (!this.discovered.has(column)) this.discovered.set(column, found);
        return true;
      }
    }
    this.numbers[column][this.rowCount] = value ?? NaN;
    return value !== undefined;
  }

  /** The filled part of each column, with NaN for the numbers that mean "no value". */
  finish(missingNumbers: readonly number[]): Column[] {
    return this.kinds.map((kind, column) => {
      if (kind === 'text') return this.texts[column].slice(0, this.rowCount);
      const values = this.numbers[column].subarray(0, this.rowCount);
      for (const missing of kind === 'number' ? missingNumbers : []) {
        for (let row = values.indexOf(missing); row >= 0; row = values.indexOf(missing, row)) values[row] = NaN;
      }
      return values;
    });
  }
}
