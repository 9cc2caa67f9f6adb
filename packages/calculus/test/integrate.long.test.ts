import { expect, test } from 'vitest';
import { integrate } from '../src';
import { FAMILIES, problemsOf, score } from './integral-battery';

test.each(Object.keys(FAMILIES))('%s: no miss and no refusal in 150 trials', { timeout: 120_000 }, (family) => {
  expect(score(integrate, problemsOf(family, 150))).toMatchObject({ missed: [], refused: [] });
});

test('a far peak under an oscillating tail is not passed over', { timeout: 120_000 }, () => {
  const f = (x) => Math.sin(x) / x + Math.exp(-(((x - 5000) / 500) ** 2));
  expect(integrate(f, 0, Infinity).value).toBeNear(Math.PI / 2 + 500 * Math.sqrt(Math.PI), 1e-10);
});
