import Papa from 'papaparse';
import { LIMITS } from '../limits';
import type { Line, Source } from './source';

/** In one cell. Without a bound, many lines with an open quote would take quadratic time. */
const MOST_LINES_WITH_QUOTES = 100;

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  // Papa Parse sees a quote only as the first character of a cell, and takes no spaces after the last.
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const padded = new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*"?)`, 'g');
  const tight = (text.includes(' "') ? text.replace(padded, '$1$2') : text).replace(/(?<=") +$/, '');
  return Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
}

/** The first line from `start` that closes an open quote, by having an odd number of them. */
function closingLine(source: Source, start: number, end: number): Line | undefined {
  let quote = source.text.indexOf('"', start);
  for (let tries = 0; quote >= 0 && quote < end && tries < MOST_LINES_WITH_QUOTES; tries++) {
    const line = source.lineAt(quote);
    if (line.text.split('"').length % 2 === 0) return line;
    quote = source.text.indexOf('"', line.next);
  }
  return undefined;
}

/** The cells of a CSV record that has quotes, and the lines that it spans; undefined if its quotes are broken. */
export function splitQuoted(
  source: Source,
  first: Line,
  delimiter: string,
): { line: Line; cells: string[] } | undefined {
  let line = first;
  let { data, errors } = parse(line.text, delimiter);
  if (errors.length === 1 && errors[0].code === 'MissingQuotes') {
    const last = closingLine(source, first.next, first.start + LIMITS['characters in a row'] / 2);
    if (!last) return undefined;
    line = source.lineAt(first.start, last.start);
    ({ data, errors } = parse(line.text, delimiter));
  }
  return errors.length === 0 && data.length === 1 ? { line, cells: data[0] } : undefined;
}
