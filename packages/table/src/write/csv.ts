import { checkChoice, checkFlag, checkOptions } from '@num/core/checks';
import { checkDelimiter } from '../read/settings';
import type { FormatOptions, TableData } from '../types';
import { Papa } from '../vendor/papaparse';
import { sheetOf, writeRows } from './sheet';

export interface CsvOptions extends FormatOptions {
  /** Default: ',', or ';' with a decimal comma. */
  delimiter?: string;
  /** Default: '.'. */
  decimal?: '.' | ',';
  /** Puts ' before text that a spreadsheet would run as a formula. Default: true. */
  escapeFormulas?: boolean;
}

/** Papa Parse's own pattern lets a formula through if it has a line break in it. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
/** Text that a reader could take for a comment, or cut at another delimiter. */
const MISLEADING = /^[#%!/]|[,;|\t]| [#%!/]/;

/**
 * The columns as CSV, under a row of names and, if there are any, a row of units.
 *
 * @example
 * formatCsv({ x: [1, 2], label: ['a', 'b, c'] }); // 'x,label\n1,a\n2,"b, c"\n'
 */
export function formatCsv(data: TableData, options: CsvOptions = {}): string {
  checkOptions(options, ['delimiter', 'decimal', 'escapeFormulas', 'digits', 'missing']);
  const { decimal = '.', delimiter = decimal === ',' ? ';' : ',', escapeFormulas = true } = options;
  checkChoice('decimal', decimal, ['.', ',']);
  checkDelimiter(delimiter);
  checkFlag('escapeFormulas', escapeFormulas);
  const text = (cell: string): string =>
    Papa.unparse([[cell]], { delimiter, quotes: MISLEADING.test(cell), escapeFormulae: escapeFormulas && FORMULA });
  const value = (cell: string): string => (cell.includes(delimiter) ? `"${cell}"` : cell);
  // Readers pass over a blank line, and the row would be lost.
  const line = (cells: string[]): string =>
    (cells.join('').trim() === '' ? cells.with(0, '""') : cells).join(delimiter);

  const sheet = sheetOf(data);
  const head = sheet.headings.map((labels) => `${line(labels.map(text))}\n`);
  const missing = (cell: string): string => (/^(?:\w*|\*+|-+|-[\d.]+)$/.test(cell) ? cell : text(cell));
  return (
    head.join('') +
    writeRows(sheet, options, { text, missing, date: value, number: (cell) => value(cell.replace('.', decimal)) }, line)
  );
}
