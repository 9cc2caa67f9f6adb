import { checkSize, invalidArgument } from '@num/core/checks';
import { eachMatch, nextMatch, previousMatch } from './code-points';
import { isSpace, skipBack, skipForward } from './strip';
import { checkText, checkWhole, type Text } from './text';

const MAX_PIECES = 2 ** 24;

function checkSeparator(sep: Text): string {
  const separator = checkText('sep', sep);
  if (separator === '') throw invalidArgument('sep', 'at least one character', separator);
  return separator;
}

function append(pieces: string[], piece: string): void {
  checkSize('the result', pieces.push(piece), MAX_PIECES);
}

function isWordChar(char: string): boolean {
  return !isSpace(char);
}

/**
 * The pieces between the first `maxsplit` separators, by default all. With no separator, the words between runs of
 * whitespace. O(n).
 *
 * @example
 * split(' 1  2 3 '); // ['1', '2', '3']
 * split('a,b,,c', ',', 2); // ['a', 'b', ',c']
 */
export function split(text: Text, sep?: Text | null, maxsplit = -1): string[] {
  const s = checkText('text', text);
  checkWhole('maxsplit', maxsplit);
  const pieces: string[] = [];
  let start = 0;
  if (sep === undefined || sep === null) {
    for (start = skipForward(s, 0, isSpace); start < s.length; ) {
      const end = pieces.length === maxsplit ? s.length : skipForward(s, start, isWordChar);
      append(pieces, s.slice(start, end));
      start = skipForward(s, end, isSpace);
    }
    return pieces;
  }
  const separator = checkSeparator(sep);
  eachMatch(s, separator, maxsplit, (offset) => {
    append(pieces, s.slice(start, offset));
    start = offset + separator.length;
  });
  append(pieces, s.slice(start));
  return pieces;
}

/**
 * Like `split`, working from the end. O(n).
 *
 * @example
 * rsplit('a.b.c', '.', 1); // ['a.b', 'c']
 */
export function rsplit(text: Text, sep?: Text | null, maxsplit = -1): string[] {
  const s = checkText('text', text);
  checkWhole('maxsplit', maxsplit);
  const pieces: string[] = [];
  if (sep === undefined || sep === null) {
    for (let end = skipBack(s, s.length, isSpace); end > 0; ) {
      const start = pieces.length === maxsplit ? 0 : skipBack(s, end, isWordChar);
      append(pieces, s.slice(start, end));
      end = skipBack(s, start, isSpace);
    }
    return pieces.reverse();
  }
  const separator = checkSeparator(sep);
  for (let end = s.length; end >= 0; ) {
    const offset = pieces.length === maxsplit ? -1 : previousMatch(s, separator, end);
    append(pieces, s.slice(offset < 0 ? 0 : offset + separator.length, end));
    end = offset;
  }
  return pieces.reverse();
}

function around(s: string, separator: string, offset: number): [string, string, string] | undefined {
  return offset < 0 ? undefined : [s.slice(0, offset), separator, s.slice(offset + separator.length)];
}

/**
 * What stands before the first separator, the separator, and the rest. Without one, the text comes first. O(n).
 *
 * @example
 * partition('a=b=c', '='); // ['a', '=', 'b=c']
 */
export function partition(text: Text, sep: Text): [string, string, string] {
  const [s, separator] = [checkText('text', text), checkSeparator(sep)];
  return around(s, separator, nextMatch(s, separator, 0)) ?? [s, '', ''];
}

/**
 * Like `partition`, at the last separator. Without one, the text comes last. O(n).
 *
 * @example
 * rpartition('a=b=c', '='); // ['a=b', '=', 'c']
 */
export function rpartition(text: Text, sep: Text): [string, string, string] {
  const [s, separator] = [checkText('text', text), checkSeparator(sep)];
  return around(s, separator, previousMatch(s, separator, s.length)) ?? ['', '', s];
}
