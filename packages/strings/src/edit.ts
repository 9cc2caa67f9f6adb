import { invalidArgument } from '@num/core/checks';
import { eachMatch, previousOffset } from './code-points';
import { checkRoom, checkText, checkWhole, isText, type Text, TextBuilder } from './text';

/**
 * Replaces the first `count` occurrences of `old`, by default all. Both strings are taken literally. O(n).
 *
 * @example
 * replace('1.5.dat', '.', '$&', 1); // '1$&5.dat'
 */
export function replace(text: Text, old: Text, replacement: Text, count = -1): string {
  const [s, needle, substitute] = [
    checkText('text', text),
    checkText('old', old),
    checkText('replacement', replacement),
  ];
  const result = new TextBuilder();
  let from = 0;
  eachMatch(s, needle, checkWhole('count', count), (offset) => {
    result.add(s.slice(from, offset));
    result.add(substitute);
    from = offset + needle.length;
  });
  result.add(s.slice(from));
  return result.finish();
}

/**
 * The code points in reverse order: Python's `text[::-1]`. O(n).
 *
 * @example
 * reverse('a𝛾c'); // 'c𝛾a'
 */
export function reverse(text: Text): string {
  const s = checkText('text', text);
  checkRoom('text', s.length);
  const result = new TextBuilder();
  for (let end = s.length; end > 0; end = previousOffset(s, end)) result.add(s.slice(previousOffset(s, end), end));
  return result.finish();
}

/**
 * Python's `text * count`, which is empty for a count below 1.
 *
 * @example
 * repeat('-=', 3); // '-=-=-='
 */
export function repeat(text: Text, count: number): string {
  const s = checkText('text', text);
  if (checkWhole('count', count) < 1 || s === '') return '';
  checkRoom(`count ${count}`, s.length * count);
  return s.repeat(count);
}

/**
 * The strings of any iterable with `separator` between them: Python's `separator.join(items)`. O(n).
 *
 * @example
 * join('_', ['out', '42']); // 'out_42'
 */
export function join(separator: Text, items: Iterable<Text>): string {
  const between = checkText('separator', separator);
  if (typeof items?.[Symbol.iterator] !== 'function') throw invalidArgument('items', 'an iterable of strings', items);
  const result = new TextBuilder();
  let index = 0;
  for (const item of items) {
    if (!isText(item)) throw invalidArgument(`items[${index}]`, 'a string (str converts numbers)', item);
    if (index++ > 0) result.add(between);
    result.add(String(item));
  }
  return result.finish();
}
