import { checkRoom, checkText, type Text, TextBuilder } from './text';

const UPPERCASE = /\p{Uppercase}/u;
const LOWERCASE = /\p{Lowercase}/u;

function checkCased(text: Text): string {
  const s = checkText('text', text);
  checkRoom('text', s.length);
  return s;
}

/**
 * In upper case, by Unicode's full mappings and in no locale. O(n).
 *
 * @example
 * upper('Straße'); // 'STRASSE'
 */
export function upper(text: Text): string {
  return checkCased(text).toUpperCase();
}

/**
 * In lower case, with a final sigma where a word ends. O(n).
 *
 * @example
 * lower('ΟΔΟΣ'); // 'οδος'
 */
export function lower(text: Text): string {
  return checkCased(text).toLowerCase();
}

/**
 * Upper case made lower, and lower case made upper. O(n).
 *
 * @example
 * swapcase('Straße'); // 'sTRASSE'
 */
export function swapcase(text: Text): string {
  const s = checkCased(text);
  // The form of a sigma depends on its neighbours, so lower case is read from the whole text.
  const lowered = s.toLowerCase();
  const result = new TextBuilder();
  let offset = 0;
  for (const char of s) {
    const end = offset + char.toLowerCase().length;
    if (UPPERCASE.test(char)) result.add(lowered.slice(offset, end));
    else result.add(LOWERCASE.test(char) ? char.toUpperCase() : char);
    offset = end;
  }
  return result.finish();
}
