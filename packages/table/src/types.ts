import type { StoredJSON } from '@num/core/results';

export type ColumnType = 'number' | 'date' | 'text';
export const COLUMN_TYPES: readonly ColumnType[] = ['number', 'date', 'text'];

export type Column = Float64Array | string[];

/** The contents of a numeric text file. Columns are chosen by name, or by index from 0. */
export interface Table {
  /** One per column; '' where the file gives none. */
  readonly names: readonly string[];
  /** From the row under the names, without brackets; '' where the file gives none. */
  readonly units: readonly string[];
  /** What each column holds, and so whether `get` gives a number or a string. */
  readonly types: readonly ColumnType[];
  readonly rowCount: number;
  readonly columnCount: number;
  /** The lines above the data, other than blank lines, the names and the units. */
  readonly preamble: readonly string[];
  /** The comments, titles and repeated names between the rows, and the remarks at their ends. */
  readonly comments: readonly string[];
  /** The lines below the data, other than blank lines. */
  readonly footer: readonly string[];
  /**
   * A copy of a column, as numbers. Dates are epoch milliseconds, and missing cells are NaN. Text is converted if it is
   * all local dates, currency or percentages, where 5% is 5.
   */
  column(nameOrIndex: string | number): Float64Array;
  /** A copy of a text column. */
  text(nameOrIndex: string | number): string[];
  /** One cell: a string in a text column, and a number otherwise. */
  get(row: number, column: string | number): number | string;
}

/** A table from a reader or from `tableFromJSON`. */
export interface ParsedTable extends Table {
  /** The name of its sheet, if it came from a workbook. */
  readonly sheet?: string;
  /** All its fields and cells, for `JSON.stringify` and `tableFromJSON`. */
  toJSON(): StoredJSON;
}

export interface ParseOptions {
  /** One character; ' ' stands for any run of spaces and tabs. Default: detected. */
  delimiter?: string;
  /** The decimal mark. Setting it also allows the other mark between thousands. Default: detected. */
  decimal?: '.' | ',';
  /**
   * The order of day, month and year in dates such as 01/02/2024, whose columns then have the type 'date'. With 'auto',
   * those do that settle their own order. Default: they are text, which `column` converts.
   */
  dateOrder?: 'auto' | 'dmy' | 'mdy' | 'ymd';
  /** A TextDecoder label, for bytes that have no byte-order mark. Default: UTF-8, UTF-16 or Windows-1252, detected. */
  encoding?: string;
  /** true: there are names, if need be in the first row of numbers. false: there are none. Default: detected. */
  header?: boolean;
  /** Numbers or texts that mean "no value", besides the usual ones such as NA. */
  missing?: number | string | readonly (number | string)[];
  /** The width of each column in characters, for files with no delimiter. */
  widths?: readonly number[];
  /** What starts a comment line. Default: ['#', '%', '!', '//']. */
  comment?: string | readonly string[];
  /** Columns to keep as text whatever they hold, such as identifiers with leading zeros. */
  textColumns?: readonly (string | number)[];
  /** How many lines at the top are preamble, whatever they hold. */
  skipLines?: number;
  /** How many lines at the bottom are footer, whatever they hold. Blank lines are not counted. */
  skipFooter?: number;
}

/** What the writers take: a parsed table, or columns of numbers or text by name. */
export type TableData = Table | Readonly<Record<string, ArrayLike<number> | readonly string[]>>;

export interface FormatOptions {
  /** Significant digits, 1 to 17. Default: the fewest that read back as the same number. */
  digits?: number;
  /** What stands for NaN. Default: 'NaN', and '--' in LaTeX. */
  missing?: string;
}
