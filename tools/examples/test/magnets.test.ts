import { expect, test } from 'vitest';
import { ferromagnetCurrent, trilayerCurrent, valveTemperature } from '../src/examples/magnets';

test('the current changes sign after half a wave of the pair amplitude, π / √h', () => {
  expect(ferromagnetCurrent(1.2) * ferromagnetCurrent(1.2 + Math.PI / Math.sqrt(10))).toBeLessThan(0);
});

test('long-range triplets decay by the temperature alone, and far outlast the other pairs', () => {
  const [near, far] = [4, 5].map((length) => trilayerCurrent(length, Math.PI / 2));
  expect(Math.log(near / far)).toBeNear(Math.sqrt(2 * Math.PI * 0.1), 0.05);
  expect(Math.abs(near / trilayerCurrent(4, 0))).toBeGreaterThan(1e4);
});

test('opposite magnets harm a film less than parallel ones', () => {
  expect(valveTemperature(Math.PI)).toBeGreaterThan(valveTemperature(0));
});
