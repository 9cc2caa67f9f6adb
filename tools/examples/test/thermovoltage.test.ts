import { expect, test } from 'vitest';
import { run } from '../src/examples/thermovoltage';

test('both probes float to the reference potentials of this circuit', () => {
  expect(run().facts).toContainEqual(['Potentials at T = 2.0', '0.0198 and 0.0199']);
});
