import { expect, test } from 'vitest';
import { fstr, upper } from '../src';

test('chains without changing the original', () => {
  const name = fstr(' Width = ');
  expect(`<${name.strip(' =').lower().concat('_', 1.5, fstr('m')).repeat(2)}>`).toBe('<width_1.5mwidth_1.5m>');
  expect(name.value).toBe(' Width = ');
  expect(Object.isFrozen(name)).toBe(true);
});

test('serves wherever a string does', () => {
  expect(fstr('a') + fstr(1)).toBe('a1');
  expect(JSON.stringify({ name: fstr('a') })).toBe('{"name":"a"}');
  expect([...fstr('a𝛾')]).toEqual(['a', '𝛾']);
  expect(upper(fstr('a'))).toBe('A');
  expect(fstr('abc').replace(fstr('b'), fstr(0)).value).toBe('a0c');
});

test('compares by content', () => {
  expect([fstr('1').equals('1'), fstr('1').equals(fstr(1)), fstr('1').equals(1)]).toEqual([true, true, false]);
  expect(fstr('\uffff').compare('𝛾')).toBe(-1);
});

test('as a tag, writes each value with str', () => {
  expect(fstr`z = ${{ re: 1, im: 2 }}, v = ${[1, 2]}`.value).toBe('z = 1+2i, v = [1, 2]');
  expect(['a', 'b'].map(fstr).map(String)).toEqual(['a', 'b']);
});
