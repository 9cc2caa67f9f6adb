import { expect, test } from 'vitest';
import { run } from '../src/examples/methods';

test('the figures show what the manual says of each method', () => {
  const errors = Object.fromEntries(run().facts.map(([label, text]) => [label.replace(/.*, /, ''), Number(text)]));
  expect(errors.polynomial).toBeLessThan(errors.cubic);
  expect(errors.cubic).toBeLessThan(errors.pchip);
  expect(errors.smoothingSpline).toBeLessThan(errors.interpolate / 1.5);
});
