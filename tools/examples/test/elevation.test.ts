import { expect, test } from 'vitest';
import { run } from '../src/examples/elevation';

test('smoothing a noisy survey comes closer to the map than interpolating it', () => {
  const facts = Object.fromEntries(run().facts.map(([name, text]) => [name, Number.parseFloat(text)]));
  // The readings themselves are off by 5 / √2 m.
  expect(facts.interpolateScattered).toBeLessThan(3.54);
  expect(facts.smoothingScattered).toBeLessThan(0.9 * facts.interpolateScattered);
});
