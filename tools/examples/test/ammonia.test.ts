import { expect, test } from 'vitest';
import { boilingPoint, flashQuality, latentHeat, pressureAt, run } from '../src/examples/ammonia';

// Printed by tools/oracle/steam_ammonia.py.
test('between its rows, the table gives what the equation of state does', () => {
  const [cold, warm, vapour] = [131.215601, 341.756907, 1444.367773];
  expect(pressureAt(258.15)).toBeNear(0.23616715, 1e-5);
  expect(pressureAt(303.15)).toBeNear(1.16719705, 1e-5);
  expect(boilingPoint(0.101325)).toBeNear(239.823553, 1e-6);
  expect(latentHeat(258.15)).toBeNear(vapour - cold, 1e-5);
  expect(flashQuality(303.15, 258.15)).toBeNear((warm - cold) / (vapour - cold), 1e-5);
});

test('it does not extrapolate', () => {
  expect(() => pressureAt(400)).toFailWith('out-of-range');
  expect(() => boilingPoint(20)).toFailWith('out-of-range');
});

test('the page gives the boiling point', () => {
  expect(run().facts).toContainEqual(['Boiling point at 1 atm', '239.82 K']);
});
