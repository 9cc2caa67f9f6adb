import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bindAt, loadNumbers, loadStored, showAs, storedNumbers } from '../src/results';

const CURVE = { format: '@num/interp/curve', version: 2 };
const load = (json) => loadStored(CURVE, json, (fields) => loadNumbers('values', fields.values));

test('every double comes back from JSON with its bits', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.double(), fc.constantFrom(NaN, -0, Infinity, -Infinity))), (values) => {
      expect([...load(JSON.stringify({ ...CURVE, values: storedNumbers(values) }))]).toEqual(values);
    }),
  );
});

test('earlier versions and a byte-order mark are accepted', () => {
  expect([...load(`\ufeff${JSON.stringify({ ...CURVE, version: 1, values: [3] })}`)]).toEqual([3]);
});

test.each([
  ['{', /cannot load the curve/],
  [[], /an object/],
  [{ ...CURVE, version: 3 }, /needs a newer @num\/interp/],
  [{ ...CURVE, version: 0 }, /version/],
  [{ ...CURVE, values: [null] }, /values\[0\]/],
  [{ format: '@num/fitpack/parametric-spline' }, /parametricSplineFromJSON from @num\/fitpack/],
  [{ format: '@num/usadel/propagator' }, /Propagator\.fromJSON from @num\/usadel/],
  [{ format: 'other' }, /but is "other"$/],
])('%j is a parse error', (json, message) => {
  expect(() => load(json)).toFailWith('parse', message);
});

test('an object with a bound at and a printed form still clones and spreads as data', () => {
  class Line {
    slope = 2;
    at(x) {
      return this.slope * x;
    }
  }
  const line = showAs(new Line(), () => 'a line');
  bindAt(line);
  expect([1, 2].map(line.at)).toEqual([2, 4]);
  expect(inspect([line])).toBe('[ a line ]');
  expect([structuredClone(line), { ...line }]).toEqual([{ slope: 2 }, { slope: 2 }]);
});
