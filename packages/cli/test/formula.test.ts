import { expect, test } from 'vitest';
import { parseFormula } from '../src/analysis/formula';

test.each([
  ['-x^2*a', -18],
  ['(-x)^2*a', 18],
  ['a^x^2', 512],
  ['a ** -x', 1 / 8],
  ['a*x^2/6 - 1 - 1', 1],
  ['a*cos(pi*x)^2 + ln(1e0)', 2],
  ['constructor*x', 6],
])('%s at x = 3 and a parameter of 2 is %d', (text, value) => {
  expect(parseFormula(text).evaluate(3, Float64Array.of(2))).toBeNear(value, 1e-15);
});

test.each([
  'process.exit(1)',
  'a*x; b',
  'x.length*a',
  'eval(x)*a',
  'a x',
  '"a"*x',
  'a*x%2',
  'x?a:1',
  'a*(x',
  'a*e^x',
  'a',
  '2*x',
  'x^',
  '',
])('%j is refused', (text) => {
  expect(() => parseFormula(text)).toFailWith('parse', /--model/);
});

test('a formula too long for the stack is refused', () => {
  expect(() => parseFormula(`${'('.repeat(9000)}a*x`)).toFailWith('limit');
});
