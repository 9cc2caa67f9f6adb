import { checkText, checkWhole, type Text } from './text';

// An index counts code points, as in Python. An offset counts UTF-16 units, as in JavaScript.

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** Whether the offset lies between the two halves of one code point. */
export function splitsPair(s: string, offset: number): boolean {
  return (s.charCodeAt(offset) & 0xfc00) === 0xdc00 && (s.charCodeAt(offset - 1) & 0xfc00) === 0xd800;
}

export function nextOffset(s: string, offset: number): number {
  return offset + (splitsPair(s, offset + 1) ? 2 : 1);
}

export function previousOffset(s: string, offset: number): number {
  return offset - (splitsPair(s, offset - 1) ? 2 : 1);
}

/**
 * The number of code points. O(n).
 *
 * @example
 * len('𝛾 = 1'); // 5
 */
export function len(text: Text): number {
  const s = checkText('text', text);
  if (!SURROGATE_PAIR.test(s)) return s.length;
  let count = 0;
  for (let offset = 0; offset < s.length; offset = nextOffset(s, offset)) count++;
  return count;
}

/** A negative index counts from the end and stops at 0. An index past the end gives an offset past the end. */
function offsetOf(s: string, index: number): number {
  let offset = index < 0 ? s.length : 0;
  for (let left = index; left < 0 && offset > 0; left++) offset = previousOffset(s, offset);
  for (let left = index; left > 0 && offset <= s.length; left--) offset = nextOffset(s, offset);
  return offset;
}

/** Where to look, as in Python: `null` stands for None. */
export type Index = number | null;

/** The text from `start` to `end`, and its offset. There is none, not even an empty one, if start is past end. */
export function windowOf(s: string, start?: Index, end?: Index): { part: string; offset: number } | undefined {
  const offset = offsetOf(s, checkWhole('start', start ?? 0));
  const stop = end === undefined || end === null ? s.length : Math.min(offsetOf(s, checkWhole('end', end)), s.length);
  return offset <= stop ? { part: s.slice(offset, stop), offset } : undefined;
}

/**
 * Python's `text[start:end]`, which takes the indices that `find` gives. O(n).
 *
 * @example
 * slice('𝛾 = 1.4', -3); // '1.4'
 */
export function slice(text: Text, start?: Index, end?: Index): string {
  return windowOf(checkText('text', text), start, end)?.part ?? '';
}

/** Whether `sub` stands at the offset as whole code points: a lone surrogate does not match half of a pair. */
export function standsAt(s: string, sub: string, offset: number): boolean {
  return offset >= 0 && s.startsWith(sub, offset) && !splitsPair(s, offset) && !splitsPair(s, offset + sub.length);
}

/** The offset of the first match at or after `from`, or -1. */
export function nextMatch(s: string, sub: string, from: number): number {
  for (let offset = from; offset <= s.length; offset++) {
    offset = s.indexOf(sub, offset);
    if (offset < 0 || standsAt(s, sub, offset)) return offset;
  }
  return -1;
}

/** The offset of the last match that ends at or before `to`, or -1. */
export function previousMatch(s: string, sub: string, to: number): number {
  for (let offset = to - sub.length; offset >= 0; offset--) {
    offset = s.lastIndexOf(sub, offset);
    if (offset < 0 || standsAt(s, sub, offset)) return offset;
  }
  return -1;
}

/** Visits the offsets of up to `most` matches that do not overlap, or of all if it is negative, and counts them. */
export function eachMatch(s: string, sub: string, most: number, visit?: (offset: number) => void): number {
  let count = 0;
  for (let from = 0; count !== most; count++) {
    const offset = nextMatch(s, sub, from);
    if (offset < 0) break;
    visit?.(offset);
    from = offset + (sub.length || 1);
  }
  return count;
}

/**
 * Python's order of strings, by code point: -1, 0 or 1. JavaScript's `<` differs beyond U+FFFF. O(n).
 *
 * @example
 * ['b', 'B', 'a'].sort(compare); // ['B', 'a', 'b']
 */
export function compare(text: Text, other: Text): number {
  const [a, b] = [checkText('text', text), checkText('other', other)];
  for (let offset = 0; offset < a.length || offset < b.length; offset = nextOffset(a, offset)) {
    const difference = (a.codePointAt(offset) ?? -1) - (b.codePointAt(offset) ?? -1);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}
