import { expect, test } from 'vitest';
import { run } from '../src/examples/nonlinear-fits';

test('the true rate is within the errors of the robust and the orthogonal fit, and not of the plain ones', () => {
  const isCovered = run().facts.map(([, text]) => {
    const [rate, error] = text.split('±').map(Number);
    return Math.abs(rate - 0.6) < 2 * error;
  });
  expect(isCovered).toEqual([false, true, false, true]);
});
