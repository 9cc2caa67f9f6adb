import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as strings from '../src';

const { center, find, fstr, join, ljust, partition, repeat, replace, reverse, slice, split, zfill } = strings;
// Read at run time, because the bundler's JSON reader refuses lone surrogates.
const cases = JSON.parse(readFileSync(new URL('fixtures/methods.json', import.meta.url), 'utf8'));
const anyText = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '𝛾', '\ud835', '\udefe') });

describe('agrees with CPython', () => {
  test.each([...new Set(cases.map(([name]) => name))])('%s, as a function and as a method', (name) => {
    for (const [, [text, ...rest], expected] of cases.filter((item) => item[0] === name)) {
      const label = JSON.stringify([text, ...rest]);
      expect(strings[name](text, ...rest), label).toEqual(expected);
      const chained = name === 'len' ? fstr(text).length : fstr(text)[name](...rest);
      expect(typeof expected === 'string' ? chained.value : chained, label).toEqual(expected);
    }
  });
});

test('join undoes split and partition, and slice takes the index that find gives', () => {
  fc.assert(
    fc.property(anyText, fc.constantFrom('a', 'ab', '𝛾', '\ud835', '\udefe'), (text, sep) => {
      expect(join(sep, split(text, sep))).toBe(text);
      const [before, found, after] = partition(text, sep);
      expect(before + found + after).toBe(text);
      if (found) expect(slice(text, 0, find(text, sep))).toBe(before);
    }),
  );
});

test('half of a pair is not found in it', () => {
  expect([find('𝛾', '\ud835'), find('𝛾\udefe', '\udefe'), strings.count('𝛾', '')]).toEqual([-1, 1, 2]);
});

test('nothing is read as a pattern', () => {
  expect(replace('a.b', '.', "$&$1$`$'$$")).toBe("a$&$1$`$'$$b");
  expect(strings.strip('b-a]', 'a-c]')).toBe('b');
  expect(() => split('a b', / /)).toFailWith('invalid-input', /sep must be a string/);
});

test('long text is handled whole', () => {
  const text = 'a𝛾Σ '.repeat(50_000);
  expect(reverse(reverse(text))).toBe(text);
  expect(strings.swapcase(text)).toBe('A𝛾ς '.repeat(50_000));
  expect(split(text)).toHaveLength(50_000);
});

test.each([1e9, 2 ** 53, 1e300, Infinity])('a width or count of %d is past the limit', (size) => {
  for (const grow of [center, ljust, strings.rjust, zfill, repeat]) expect(() => grow('-a', size)).toFailWith('limit');
  expect(ljust('a', -size)).toBe('a');
  expect(find('ab', 'b', -size, size)).toBe(1);
});

test('a result that would be absurdly long is past the limit', () => {
  const long = 'a'.repeat(100_000);
  expect(() => replace(long, '', long)).toFailWith('limit');
  expect(() => join(long, long)).toFailWith('limit');
});

test.each([
  [() => strings.upper(42), /text must be a string, but is 42/],
  [() => strings.lower(null), /text/],
  [() => find('a'), /sub must be a string/],
  [() => find('a', 'a', 0.5), /start must be an integer/],
  [() => slice('a', 0, NaN), /end must be an integer/],
  [() => center('a', '5'), /width must be an integer/],
  [() => center('a', 5, 'ab'), /fillchar must be exactly one/],
  [() => ljust('abc', 1, ''), /fillchar/],
  [() => split('a', ''), /sep must be at least one/],
  [() => partition('a', ''), /sep/],
  [() => join(',', ['a', 1]), /items\[1\]/],
  [() => join(',', null), /items/],
  [() => strings.startswith('a', ['a', 1]), /prefix\[1\]/],
  [() => replace('a', 'a', () => 'b'), /replacement/],
])('bad input %# is named', (call, message) => {
  expect(call).toFailWith('invalid-input', message);
});
