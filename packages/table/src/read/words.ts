// Lines whose cells are separated by spaces.

/** A quoted word, a date with its time, or a plain word. */
const WORD = /"(?:[^"]*"")*[^"]*"(?!\S)|\d{4}-\d\d-\d\d \d\d?:\d\d\S*|\S+/g;
/** In Fortran's fixed fields, a minus sign can take the place of the space between two numbers. */
const TOUCHING = /^[+-]?(?:\d*\.\d+(?:[ed][+-]?\d+)?|\d+(?=-\d*\.\d+[ed]))(?:-\d*\.\d+(?:[ed][+-]?\d+)?)+$/i;

export function unquoted(word: string): string {
  return word.length > 1 && word[0] === '"' && word.endsWith('"') ? word.slice(1, -1).replaceAll('""', '"') : word;
}

export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Where each word starts and ends. */
export function wordSpans(text: string): [start: number, end: number][] {
  return Array.from(text.matchAll(WORD), ({ index, 0: word }) => [index, index + word.length]);
}

/** undefined if a word lies across a gutter, or the line stops short, as a damaged one would. */
export function cutAtGutters(text: string, gutters: number[]): string[] | undefined {
  if (gutters.some((at) => text[at] !== ' ')) return undefined;
  const cells = [0, ...gutters].map((start, k) => text.slice(start, gutters[k]).trim());
  return cells.at(-1) === '' ? undefined : cells;
}

export function hasTouchingNumbers(word: string): boolean {
  return word.includes('-', 1) && TOUCHING.test(word);
}

/** 0.5-1.5 is two numbers that touch, or a range. */
export function mayBeRange(word: string): boolean {
  return /^\d*\.\d+-\d*\.\d+$/.test(word);
}

export function splitTouching(word: string, keepsRanges = false): string[] {
  return hasTouchingNumbers(word) && !(keepsRanges && mayBeRange(word)) ? word.split(/(?<=\d)(?=-)/) : [word];
}
