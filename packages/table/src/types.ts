export type ColumnType = 'number' | 'date' | 'text';

/** The contents of a numeric text file. Columns are chosen by name, or by index from 0. */
export interface Table {
  /** One per column; '' where the file gives none. */
  readonly names: readonly string[];
  /** From the row under the names, without brackets; '' where the file gives none. */
  readonly units: readonly string[];
  readonly types: readonly ColumnType[];
  readonly rowCount: number;
  readonly columnCount: number;
  /** The lines above the data, other than blank lines, the names and the units. */
  readonly preamble: readonly string[];
  /** The comments between and at the end of rows. */
  readonly comments: readonly string[];
  /** The lines below the data, other than blank lines. */
  readonly footer: readonly string[];
  /** A copy of a number or date column. Dates are epoch milliseconds, and missing cells are NaN. */
  column(nameOrIndex: string | number): Float64Array;
  /** A copy of a text column. */
  text(nameOrIndex: string | number): string[];
  /** One cell: a string in a text column, and a number otherwise. */
  get(row: number, column: string | number): number | string;
}

export interface ParseOptions {
  /** One character; ' ' stands for any run of spaces and tabs. Default: detected. */
  delimiter?: string;
  /** The decimal mark. Setting it also allows the other mark between thousands. Default: detected. */
  decimal?: '.' | ',';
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
