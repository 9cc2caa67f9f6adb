import { expect, test } from 'vitest';
import { integrateTail } from '../src/transport/sums';

function tail(term) {
  let highest = 0;
  const terms = (energy) => {
    highest = Math.max(highest, energy);
    return Float64Array.of(term(energy));
  };
  const aim = Float64Array.of(1e-9);
  return { value: integrateTail(terms, 1, 1e23, { tolerance: 1e-9, aim, limit: aim }).value[0], highest };
}

test('a tail that has died away is not evaluated far out', () => {
  const { value, highest } = tail((energy) => energy ** -4);
  expect(value).toBeNear(1 / 3, 1e-9);
  expect(highest).toBeLessThan(1e7);
});

test('a slow tail that ends beyond the first nodes is followed there', () => {
  expect(tail((energy) => (energy < 1e8 ? energy ** -1.5 : 0)).value).toBeNear(2 - 2e-4, 1e-8);
});
