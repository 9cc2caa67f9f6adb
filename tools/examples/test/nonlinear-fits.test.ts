import { expect, test } from 'vitest';
import { run } from '../src/examples/nonlinear-fits';

test('the robust and the orthogonal fit find the true rate, and the plain ones do not', () => {
  const [plain, robust, upright, orthogonal] = run().facts.map(([, text]) => text.split('±').map(Number));
  for (const [rate, error] of [robust, orthogonal]) expect(Math.abs(rate - 0.6)).toBeLessThan(2 * error);
  expect(plain).toEqual([1.209, 0.325]); // SciPy's curve_fit
  expect(Math.abs(upright[0] - 0.6)).toBeGreaterThan(2 * upright[1]);
});
