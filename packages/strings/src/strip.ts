import { nextOffset, previousOffset } from './code-points';
import { checkText, type Text } from './text';

type CharTest = (char: string) => boolean;

/** Python's whitespace. Unlike JavaScript's it has U+001C to U+001F and U+0085, and lacks U+FEFF. */
const WHITE_SPACE = /\p{White_Space}/u;
export const isSpace: CharTest = (char) => (char >= '\x1c' && char <= ' ') || WHITE_SPACE.test(char);

/** The offset of the first code point from `offset` on that fails the test. */
export function skipForward(s: string, offset: number, test: CharTest): number {
  let at = offset;
  while (at < s.length && test(s.slice(at, nextOffset(s, at)))) at = nextOffset(s, at);
  return at;
}

/** The offset just after the last code point before `offset` that fails the test. */
export function skipBack(s: string, offset: number, test: CharTest): number {
  let at = offset;
  while (at > 0 && test(s.slice(previousOffset(s, at), at))) at = previousOffset(s, at);
  return at;
}

function testFor(chars: Text | null | undefined): CharTest {
  if (chars === undefined || chars === null) return isSpace;
  const set = new Set(checkText('chars', chars));
  return (char) => set.has(char);
}

/**
 * Without leading whitespace, or without any leading code points that are in `chars`. O(n).
 *
 * @example
 * lstrip('0042', '0'); // '42'
 */
export function lstrip(text: Text, chars?: Text | null): string {
  const s = checkText('text', text);
  return s.slice(skipForward(s, 0, testFor(chars)));
}

/**
 * Without trailing whitespace, or without any trailing code points that are in `chars`. O(n).
 *
 * @example
 * rstrip('1.500', '0'); // '1.5'
 */
export function rstrip(text: Text, chars?: Text | null): string {
  const s = checkText('text', text);
  return s.slice(0, skipBack(s, s.length, testFor(chars)));
}

/**
 * Both `lstrip` and `rstrip`. O(n).
 *
 * @example
 * strip(' width = ', ' ='); // 'width'
 */
export function strip(text: Text, chars?: Text | null): string {
  return rstrip(lstrip(text, chars), chars);
}
