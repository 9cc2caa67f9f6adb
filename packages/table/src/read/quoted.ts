import { Ascii } from '../ascii';
import { LIMITS } from '../limits';
import { Papa, type ParseResult } from '../vendor/papaparse';
import type { Line, Source } from './source';
import { unquoted } from './words';

/** In one cell. Without a bound, many lines with an open quote would take quadratic time. */
const MOST_LINES_WITH_QUOTES = 100;

/** Papa Parse sees a quote only as the first character of a cell. */
function withoutSpacesBeforeQuotes(text: string, delimiter: string): string {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*"?)`, 'g'), '$1$2');
}

function parse(text: string, delimiter: string): ParseResult<string[]> {
  const tight = text.includes(' "') ? withoutSpacesBeforeQuotes(text, delimiter) : text;
  // Nor does it take spaces after the last quote of a line.
  return Papa.parse<string[]>(tight.replace(/(?<=") +$/, ''), { delimiter, newline: '\n' });
}

/** The first line from `start` that closes an open quote, by having an odd number of them. */
function closingLine(source: Source, start: number, end: number): Line | undefined {
  let quote = source.bytes.indexOf(Ascii.Quote, start);
  for (let tries = 0; quote >= 0 && quote < end && tries < MOST_LINES_WITH_QUOTES; tries++) {
    const line = source.lineAt(quote);
    if (line.text.split('"').length % 2 === 0) return line;
    quote = source.bytes.indexOf(Ascii.Quote, line.next);
  }
  return undefined;
}

/** The cells of a CSV record that has quotes, and the lines that it spans; undefined if its quotes are broken. */
export function splitQuoted(
  source: Source,
  first: Line,
  delimiter: string,
): { line: Line; cells: string[] } | undefined {
  // Most often each cell is quoted whole, with no quote or delimiter inside.
  const pieces = first.text.split(delimiter);
  if (pieces.every((piece) => /^(?:"[^"]*"|[^"]*)$/.test(piece))) return { line: first, cells: pieces.map(unquoted) };
  let line = first;
  let { data, errors } = parse(line.text, delimiter);
  if (errors.length === 1 && errors[0].code === 'MissingQuotes') {
    const last = closingLine(source, first.next, first.start + LIMITS['bytes in a row'] / 2);
    if (!last) return undefined;
    line = source.lineAt(first.start, last.start);
    ({ data, errors } = parse(line.text, delimiter));
  }
  return errors.length === 0 && data.length === 1 ? { line, cells: data[0] } : undefined;
}
