import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../src/index';

const { complex, complexDivide, complexMultiply, complexPow } = core;
const EPS = Number.EPSILON;
const parts = (z) => [z.re, z.im];
// JSON.parse keeps the sign of -0.0, which a bundler's JSON import may not.
const cmath = JSON.parse(readFileSync(new URL('fixtures/complex.json', import.meta.url), 'utf8'));

test.each(cmath)(
  '$name matches cmath in each part, on both sides of its cuts and at extreme sizes',
  ({ name, values }) => {
    const f = core[`complex${name[0].toUpperCase()}${name.slice(1)}`];
    for (const [re, im, ...expected] of values) {
      parts(f({ re, im })).forEach((part, k) => {
        expect(part, `${name}(${re}, ${im})`).toBeNear(expected[k], 8 * EPS, Math.abs(expected[k]) + 1e-307);
      });
    }
  },
);

test('adds, subtracts, multiplies, divides and conjugates, with numbers as real operands', () => {
  expect(core.complexAdd(complex(1, 2), 3)).toEqual(complex(4, 2));
  expect(core.complexSubtract(3, complex(1, 2))).toEqual(complex(2, -2));
  expect(complexMultiply(complex(1, 2), complex(3, 4))).toEqual(complex(-5, 10));
  expect(complexDivide(complex(-5, 10), complex(3, 4))).toEqual(complex(1, 2));
  expect(core.complexConjugate(complex(1, 2))).toEqual(complex(1, -2));
});

test('converts to and from polar form', () => {
  expect(core.complexAbs(complex(3e300, 4e300))).toBeNear(5e300, EPS);
  expect([core.complexArg(-1), core.complexArg(complex(-1, -0))]).toEqual([Math.PI, -Math.PI]);
  expect(parts(core.complexFromPolar(2, Math.PI / 6))).toBeNear([Math.sqrt(3), 1], 2 * EPS);
});

test('a product is finite when only its intermediate terms overflow', () => {
  const z = complex(17 * 2 ** 508, 7 * 2 ** 508);
  expect(complexMultiply(z, z)).toEqual(complex(240 * 2 ** 1016, 238 * 2 ** 1016));
  expect(complexMultiply(complex(1e200, 1e200), complex(1e200, 1e200))).toEqual(complex(0, Infinity));
});

test('divides at the ends of the double range', () => {
  expect(complexDivide(complex(2 ** 1023, 2 ** 1023), complex(1, 1))).toEqual(complex(2 ** 1023, 0));
  expect(complexDivide(complex(1, 1), complex(1, 2 ** 1023))).toEqual(complex(2 ** -1023, -(2 ** -1023)));
  expect(complexDivide(complex(5e-324, 5e-324), complex(1e-323, 5e-324))).toEqual(complex(0.6, 0.2));
});

test('division undoes multiplication at any size', () => {
  const small = fc.integer({ min: -1000, max: 1000 });
  const sized = fc.tuple(small, small, fc.integer({ min: -150, max: 150 })).filter(([re, im]) => re !== 0 || im !== 0);
  const value = sized.map(([re, im, exponent]) => complex(re * 10 ** exponent, im * 10 ** exponent));
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(parts(complexDivide(complexMultiply(a, b), b))).toBeNear(parts(a), 8 * EPS);
    }),
  );
});

test('powers are exact for small integers and principal otherwise', () => {
  expect(complexPow(complex(1, 2), 3)).toEqual(complex(-11, -2));
  expect(parts(complexPow(complex(1, 1), -2))).toBeNear([0, -0.5], 0);
  expect(parts(complexPow(complex(0, 1), complex(0, 1)))).toBeNear([Math.exp(-Math.PI / 2), 0], EPS);
  expect(parts(complexPow(-8, 1 / 3))).toBeNear([1, Math.sqrt(3)], 4 * EPS);
  expect([complexPow(0, 0), complexPow(0, 2.5)]).toEqual([complex(1), complex(0)]);
});

test('finite arguments never give NaN', () => {
  const part = fc.double({ noNaN: true, noDefaultInfinity: true });
  const value = fc.record({ re: part, im: part });
  const names = cmath.map(({ name }) => `complex${name[0].toUpperCase()}${name.slice(1)}`);
  fc.assert(
    fc.property(value, value, (a, b) => {
      fc.pre(b.re !== 0 || b.im !== 0);
      const results = [
        ...names.map((name) => core[name](a)),
        complexMultiply(a, b),
        complexDivide(a, b),
        complexPow(b, -7),
      ];
      expect(results.flatMap(parts)).not.toContain(NaN);
    }),
  );
});

test('refuses division by zero and operands that are not numbers', () => {
  expect(() => complexDivide(1, complex(0))).toFailWith('invalid-input', /zero/);
  expect(() => complexPow(0, -1)).toFailWith('invalid-input');
  expect(() => core.complexAdd('1', 2)).toFailWith('invalid-input', /^a must/);
  expect(() => core.complexSqrt(null)).toFailWith('invalid-input');
});
