import { invalidArgument } from '@num/core/checks';
import { len } from './code-points';
import { checkRoom, checkText, checkWhole, type Text } from './text';

/** `leftShare` says how many of the missing code points go on the left. */
function pad(text: Text, width: number, fillchar: Text, leftShare: (missing: number) => number): string {
  const [s, fill] = [checkText('text', text), checkText('fillchar', fillchar)];
  if (len(fill) !== 1) throw invalidArgument('fillchar', 'exactly one code point', fill);
  const missing = checkWhole('width', width) - len(s);
  if (missing <= 0) return s;
  checkRoom(`width ${width}`, s.length + missing * fill.length);
  const left = leftShare(missing);
  return fill.repeat(left) + s + fill.repeat(missing - left);
}

/**
 * The text at the left of a field of `width` code points. Longer text is left whole. O(width).
 *
 * @example
 * ljust('ab', 4, '.'); // 'ab..'
 */
export function ljust(text: Text, width: number, fillchar: Text = ' '): string {
  return pad(text, width, fillchar, () => 0);
}

/**
 * The text at the right of a field of `width` code points. O(width).
 *
 * @example
 * rjust('ab', 4, '.'); // '..ab'
 */
export function rjust(text: Text, width: number, fillchar: Text = ' '): string {
  return pad(text, width, fillchar, (missing) => missing);
}

/**
 * The text in the middle of a field. As in Python, an odd fill character goes left if the width is odd. O(width).
 *
 * @example
 * center('ab', 5, '*'); // '**ab*'
 */
export function center(text: Text, width: number, fillchar: Text = ' '): string {
  return pad(text, width, fillchar, (missing) => (width % 2 === 1 ? Math.ceil : Math.floor)(missing / 2));
}

/**
 * Filled to `width` with zeros on the left, after any sign. O(width).
 *
 * @example
 * zfill('-42', 5); // '-0042'
 */
export function zfill(text: Text, width: number): string {
  const s = checkText('text', text);
  const padded = rjust(s, width, '0');
  if (s[0] !== '+' && s[0] !== '-') return padded;
  return s[0] + padded.slice(0, -s.length) + s.slice(1);
}
