import { checkOptions } from '@num/core/checks';
import type { FormatOptions, TableData } from '../types';
import { sheetOf, writeRows } from './sheet';

/** gnuplot ends a quoted cell at any quote, but it understands octal escapes. */
function quoted(text: string): string {
  return `"${text.replace(/["\\\n\r\t]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}

function word(text: string): string {
  return /^[^\s"#\\]+$/.test(text) ? text : quoted(text);
}

/**
 * The columns separated by spaces, under a comment with their names: what gnuplot's `plot` and NumPy's `loadtxt` read.
 *
 * @example
 * formatGnuplot({ x: [1, 2], y: [0.5, NaN] }); // '# x y\n1 0.5\n2 NaN\n'
 */
export function formatGnuplot(data: TableData, options: FormatOptions = {}): string {
  checkOptions(options, ['digits', 'missing']);
  const sheet = sheetOf(data);
  const head = sheet.headings.map((labels) => `# ${labels.map(word).join(' ')}\n`);
  return (
    head.join('') +
    writeRows(sheet, options, { text: quoted, missing: word, date: String, number: String }, (cells) => cells.join(' '))
  );
}
