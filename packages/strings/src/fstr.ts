import { lower, swapcase, upper } from './case';
import { compare, type Index, len, slice } from './code-points';
import { join, repeat, replace, reverse } from './edit';
import { type Printable, str } from './format';
import { center, ljust, rjust, zfill } from './pad';
import { contains, count, endswith, find, rfind, startswith } from './search';
import { partition, rpartition, rsplit, split } from './split';
import { lstrip, rstrip, strip } from './strip';
import { isText, type Text } from './text';

/** An immutable string whose methods are the functions of this package. `fstr` makes one. */
export class FStr {
  /** The plain string. */
  readonly value: string;

  constructor(value: string) {
    this.value = value;
    Object.freeze(this);
  }

  /** In code points. */
  get length(): number {
    return len(this);
  }
  /** Appends each value as `str` writes it. */
  concat(...values: Printable[]): FStr {
    return new FStr(join('', [this, ...values.map(str)]));
  }
  equals(other: unknown): boolean {
    return isText(other) && String(other) === this.value;
  }
  upper(): FStr {
    return new FStr(upper(this));
  }
  lower(): FStr {
    return new FStr(lower(this));
  }
  swapcase(): FStr {
    return new FStr(swapcase(this));
  }
  reverse(): FStr {
    return new FStr(reverse(this));
  }
  strip(chars?: Text | null): FStr {
    return new FStr(strip(this, chars));
  }
  lstrip(chars?: Text | null): FStr {
    return new FStr(lstrip(this, chars));
  }
  rstrip(chars?: Text | null): FStr {
    return new FStr(rstrip(this, chars));
  }
  ljust(width: number, fillchar?: Text): FStr {
    return new FStr(ljust(this, width, fillchar));
  }
  rjust(width: number, fillchar?: Text): FStr {
    return new FStr(rjust(this, width, fillchar));
  }
  center(width: number, fillchar?: Text): FStr {
    return new FStr(center(this, width, fillchar));
  }
  zfill(width: number): FStr {
    return new FStr(zfill(this, width));
  }
  replace(old: Text, replacement: Text, count?: number): FStr {
    return new FStr(replace(this, old, replacement, count));
  }
  slice(start?: Index, end?: Index): FStr {
    return new FStr(slice(this, start, end));
  }
  repeat(count: number): FStr {
    return new FStr(repeat(this, count));
  }
  join(items: Iterable<Text>): FStr {
    return new FStr(join(this, items));
  }
  find(sub: Text, start?: Index, end?: Index): number {
    return find(this, sub, start, end);
  }
  rfind(sub: Text, start?: Index, end?: Index): number {
    return rfind(this, sub, start, end);
  }
  count(sub: Text, start?: Index, end?: Index): number {
    return count(this, sub, start, end);
  }
  contains(sub: Text): boolean {
    return contains(this, sub);
  }
  startswith(prefix: Text | readonly Text[], start?: Index, end?: Index): boolean {
    return startswith(this, prefix, start, end);
  }
  endswith(suffix: Text | readonly Text[], start?: Index, end?: Index): boolean {
    return endswith(this, suffix, start, end);
  }
  split(sep?: Text | null, maxsplit?: number): string[] {
    return split(this, sep, maxsplit);
  }
  rsplit(sep?: Text | null, maxsplit?: number): string[] {
    return rsplit(this, sep, maxsplit);
  }
  partition(sep: Text): [string, string, string] {
    return partition(this, sep);
  }
  rpartition(sep: Text): [string, string, string] {
    return rpartition(this, sep);
  }
  compare(other: Text): number {
    return compare(this, other);
  }
  toString(): string {
    return this.value;
  }
  toJSON(): string {
    return this.value;
  }
  [Symbol.iterator](): Iterator<string> {
    return this.value[Symbol.iterator]();
  }
  get [Symbol.toStringTag](): 'FStr' {
    return 'FStr';
  }
}

/**
 * The chainable form of `str(value)`. As a template tag, it writes each value with `str`.
 *
 * @example
 * `${fstr(' Width = ').strip(' =').lower().concat('_', 1.5)}`; // 'width_1.5'
 * fstr`z = ${{ re: 1, im: 2 }}`.value; // 'z = 1+2i'
 */
export function fstr(value: Printable): FStr;
export function fstr(template: TemplateStringsArray, ...values: Printable[]): FStr;
export function fstr(first: Printable, ...values: Printable[]): FStr {
  if (!Array.isArray(first) || !('raw' in first)) return new FStr(str(first));
  return new FStr(
    join(
      '',
      first.flatMap((text, i) => (i === 0 ? [text] : [str(values[i - 1]), text])),
    ),
  );
}
