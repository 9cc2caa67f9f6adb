import { NumError } from '@num/core';
import { checkChoice, checkFlag, checkInteger, checkOptions, invalidArgument } from '@num/core/checks';
import { DATE_ORDERS } from '../cells/local-dates';
import { checkLimit } from '../limits';
import type { ParseOptions } from '../types';

/** ParseOptions, checked and with defaults. */
export interface Settings
  extends Pick<ParseOptions, 'delimiter' | 'decimal' | 'dateOrder' | 'encoding' | 'header' | 'widths'> {
  missingTexts: ReadonlySet<string>;
  missingNumbers: readonly number[];
  commentMarks: readonly string[];
  commentMarksGiven: boolean;
  textColumns: readonly (string | number)[];
  skipLines: number;
  skipFooter: number;
  /** Set by the reader for a file with no plain number, where local dates and amounts must show which lines are rows. */
  hasOnlyLocalValues?: boolean;
}

/** One item or a list of them, each of one of these types. */
function listOf<T>(name: string, value: T | readonly T[], types: string[]): T[] {
  const list = (Array.isArray(value) ? value : [value]) as T[];
  const odd = list.findIndex((item) => !types.includes(typeof item));
  if (odd >= 0) throw invalidArgument(`each item of ${name}`, `a ${types.join(' or ')}`, list[odd]);
  return [...list];
}

export function checkDelimiter(delimiter: string): void {
  if (typeof delimiter !== 'string' || !/^[^\w"\r\n.+\uFEFF-]$/.test(delimiter)) {
    throw invalidArgument(
      'delimiter',
      'one character that is no quote, line break, letter or part of a number',
      delimiter,
    );
  }
}

function checkEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw invalidArgument('encoding', "a label that TextDecoder knows, such as 'utf-8' or 'windows-1251'", encoding);
  }
}

function checkWidths(widths: readonly number[], delimiter: string | undefined): void {
  if (!Array.isArray(widths) || widths.length === 0)
    throw invalidArgument('widths', 'an array of at least one width', widths);
  if (delimiter !== undefined) throw new NumError('invalid-input', 'give either widths or delimiter, not both');
  checkLimit('columns', widths.length);
  for (const [k, width] of widths.entries()) checkInteger(`widths[${k}]`, width, 1);
}

export function checkSettings(options: ParseOptions): Settings {
  checkOptions(options, [
    'delimiter',
    'decimal',
    'dateOrder',
    'encoding',
    'header',
    'missing',
    'widths',
    'comment',
    'textColumns',
    'skipLines',
    'skipFooter',
  ]);
  const { delimiter, decimal, dateOrder, encoding, header, widths, skipLines = 0, skipFooter = 0 } = options;
  if (delimiter !== undefined) checkDelimiter(delimiter);
  if (decimal !== undefined) checkChoice('decimal', decimal, ['.', ',']);
  if (dateOrder !== undefined) checkChoice('dateOrder', dateOrder, ['auto', ...DATE_ORDERS]);
  if (encoding !== undefined) checkEncoding(encoding);
  if (header !== undefined) checkFlag('header', header);
  if (widths !== undefined) checkWidths(widths, delimiter);
  const missing = listOf('missing', options.missing ?? [], ['number', 'string']);
  const commentMarks = listOf('comment', options.comment ?? ['#', '%', '!', '//'], ['string']);
  if (commentMarks.includes('')) throw invalidArgument('comment', 'some text, or [] for no comments', '');
  return {
    delimiter,
    decimal,
    dateOrder,
    encoding,
    header,
    widths,
    missingTexts: new Set(missing.filter((item) => typeof item === 'string').map((text) => text.trim())),
    missingNumbers: missing.filter((item) => typeof item === 'number'),
    commentMarks,
    commentMarksGiven: options.comment !== undefined,
    textColumns: listOf('textColumns', options.textColumns ?? [], ['string', 'number']),
    skipLines: checkInteger('skipLines', skipLines),
    skipFooter: checkInteger('skipFooter', skipFooter),
  };
}
