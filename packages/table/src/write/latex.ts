import { checkOptions } from '@num/core/checks';
import type { FormatOptions, TableData } from '../types';
import { latexText } from './latex-text';
import { sheetOf, writeRows } from './sheet';

function math(number: string): string {
  return `$${number.replace('Infinity', '\\infty').replace(/e\+?(.+)/, ' \\times 10^{$1}')}$`;
}

function line(cells: string[]): string {
  return `${cells.join(' & ')} \\\\`;
}

/**
 * The columns as a `tabular` environment that needs no package. Names and text are escaped, never run as LaTeX.
 *
 * @example
 * formatLatex({ 'yield %': [1.5e-7] }, { digits: 2 }); // a row of `$1.5 \times 10^{-7}$` under `yield \%`
 */
export function formatLatex(data: TableData, options: FormatOptions = {}): string {
  const { digits, missing = '--' } = checkOptions(options, ['digits', 'missing']);
  const sheet = sheetOf(data);
  const alignment = sheet.types.map((type) => (type === 'number' ? 'r' : 'l')).join('');
  const head = sheet.headings.map((labels) => `${line(labels.map(latexText))}\n`).join('');
  const rows = writeRows(
    sheet,
    { digits, missing },
    // As the mark for no value, hyphens are meant to join into a dash.
    { text: latexText, missing: (mark) => (/^-+$/.test(mark) ? mark : latexText(mark)), date: String, number: math },
    line,
  );
  return `\\begin{tabular}{${alignment}}\n\\hline\n${head && `${head}\\hline\n`}${rows}\\hline\n\\end{tabular}\n`;
}
