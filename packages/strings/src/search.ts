import { eachMatch, type Index, len, nextMatch, previousMatch, standsAt, windowOf } from './code-points';
import { checkText, type Text } from './text';

type Locate = (part: string, sub: string) => number;

function indexIn(text: Text, sub: Text, start: Index | undefined, end: Index | undefined, locate: Locate): number {
  const [s, needle] = [checkText('text', text), checkText('sub', sub)];
  const window = windowOf(s, start, end);
  if (!window) return -1;
  const offset = locate(window.part, needle);
  return offset < 0 ? -1 : len(s.slice(0, window.offset + offset));
}

/**
 * The index, in code points, of the first `sub` within `text[start:end]`, or -1.
 *
 * @example
 * find('𝛾 = 1', '='); // 2
 */
export function find(text: Text, sub: Text, start?: Index, end?: Index): number {
  return indexIn(text, sub, start, end, (part, needle) => nextMatch(part, needle, 0));
}

/**
 * The index, in code points, of the last `sub` within `text[start:end]`, or -1.
 *
 * @example
 * rfind('a.b.c', '.'); // 3
 */
export function rfind(text: Text, sub: Text, start?: Index, end?: Index): number {
  return indexIn(text, sub, start, end, (part, needle) => previousMatch(part, needle, part.length));
}

/**
 * Python's `sub in text`.
 *
 * @example
 * contains('out.dat', '.d'); // true
 */
export function contains(text: Text, sub: Text): boolean {
  return nextMatch(checkText('text', text), checkText('sub', sub), 0) >= 0;
}

/**
 * How often `sub` stands in `text[start:end]` without overlapping. An empty one stands at every boundary.
 *
 * @example
 * count('aaaa', 'aa'); // 2
 */
export function count(text: Text, sub: Text, start?: Index, end?: Index): number {
  const needle = checkText('sub', sub);
  const window = windowOf(checkText('text', text), start, end);
  return window ? eachMatch(window.part, needle, -1) : 0;
}

function checkAffixes(name: string, affixes: Text | readonly Text[]): string[] {
  if (!Array.isArray(affixes)) return [checkText(name, affixes)];
  return Array.from(affixes, (affix, i) => checkText(`${name}[${i}]`, affix));
}

/**
 * Whether `text[start:end]` starts with the prefix, or with any of several.
 *
 * @example
 * startswith('# note', ['#', '%']); // true
 */
export function startswith(text: Text, prefix: Text | readonly Text[], start?: Index, end?: Index): boolean {
  const part = windowOf(checkText('text', text), start, end)?.part;
  return checkAffixes('prefix', prefix).some((affix) => part !== undefined && standsAt(part, affix, 0));
}

/**
 * Whether `text[start:end]` ends with the suffix, or with any of several.
 *
 * @example
 * endswith('out.dat', ['.csv', '.dat']); // true
 */
export function endswith(text: Text, suffix: Text | readonly Text[], start?: Index, end?: Index): boolean {
  const part = windowOf(checkText('text', text), start, end)?.part;
  return checkAffixes('suffix', suffix).some(
    (affix) => part !== undefined && standsAt(part, affix, part.length - affix.length),
  );
}
