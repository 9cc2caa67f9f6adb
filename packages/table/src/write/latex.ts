import { checkOptions } from '@num/core/checks';
import type { FormatOptions, TableData } from '../types';
import { sheetOf, writeRows } from './sheet';

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  // At the start of a row, these would be read as part of the \\ before it.
  '[': '{[}',
  '*': '{*}',
};

function escaped(text: string): string {
  return text
    .replace(/[\\~^<>|`[*&%$#_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`)
    .replace(/\p{Cc}+/gu, ' ');
}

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
  const head = sheet.headings.map((labels) => `${line(labels.map(escaped))}\n`).join('');
  const rows = writeRows(
    sheet,
    { digits, missing },
    { text: escaped, missing: escaped, date: String, number: math },
    line,
  );
  return `\\begin{tabular}{${alignment}}\n\\hline\n${head && `${head}\\hline\n`}${rows}\\hline\n\\end{tabular}\n`;
}
