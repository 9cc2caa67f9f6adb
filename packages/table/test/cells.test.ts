import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTable } from '../src/index';

const read = (cells) => [...parseTable(`x\n${cells.join('\n')}`).column('x')];
const many = (item) => fc.array(item, { minLength: 200, maxLength: 200 });

test('every double reads back from its shortest, 17-digit and NumPy spelling', () => {
  const spread = fc
    .tuple(fc.maxSafeInteger(), fc.integer({ min: -150, max: 100 }))
    .map(([digits, power]) => digits * 2 ** power);
  fc.assert(
    fc.property(
      many(
        fc.oneof(
          spread,
          fc.double({ noNaN: true }).map((v) => v || 0),
        ),
      ),
      (values) => {
        for (const spell of [String, (v) => v.toPrecision(17), (v) => v.toExponential(18)])
          expect(read(values.map(spell))).toEqual(values);
      },
    ),
  );
});

test('any digits round as Number rounds them', () => {
  const decimal = fc
    .tuple(fc.bigInt(0n, 10n ** 26n), fc.nat(26), fc.nat(26), fc.integer({ min: -330, max: 280 }))
    .map(([digits, length, point, exponent]) => {
      const text = `${digits}`.slice(0, length + 1);
      return `${text.slice(0, point)}.${text.slice(point)}e${exponent}`;
    });
  fc.assert(
    fc.property(many(decimal), (cells) => {
      expect(read(cells)).toEqual(cells.map(Number));
    }),
  );
});

test('ties go to even, and their neighbours do not', () => {
  const cells = [
    '9007199254740993',
    '9007199254740995',
    '9007199254740993.00000001',
    '4503599627370496.5',
    '4503599627370497.5',
    '1e23',
    '8.5e22',
    '2.2250738585072011e-308',
    '2.47e-324',
    '-0',
    '0e999999999999',
  ];
  expect(read(cells)).toEqual(cells.map(Number));
});

test('ISO dates are epoch milliseconds, in UTC unless they name a zone', () => {
  const noon = Date.UTC(2024, 1, 29, 12);
  const cells = [
    '2024-02-29T12:00',
    '2024-02-29 12:00:00.25',
    '2024-02-29T13:30:00+01:30',
    '2024-02-29T07:00:00-0500',
    '2024-02-28T24:00Z',
    '2024-02',
    'NA',
  ];
  expect(read(cells)).toEqual([noon, noon + 250, noon, noon, Date.UTC(2024, 1, 29), Date.UTC(2024, 1), NaN]);
  expect(parseTable('2024-02-29 12:00:00 5')).toMatchObject({ types: ['date', 'number'] });
  const date = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  fc.assert(
    fc.property(many(date), (dates) => {
      expect(read(dates.map((d) => d.toISOString()))).toEqual(dates.map(Number));
    }),
  );
});
