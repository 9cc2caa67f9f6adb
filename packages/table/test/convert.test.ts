import { expect, test } from 'vitest';
import { parseTable } from '../src/index';

const tableOf = (cells, options) => parseTable(`x\tn\n${cells.map((cell) => `${cell}\t1`).join('\n')}`, options);
const read = (cells, options) => [...tableOf(cells, options).column('x')];
const march = (day, ...time) => Date.UTC(2021, 2, day, ...time);

test.each([
  [
    ['03/11/2021', '3/13/2021', 'NA'],
    [march(11), march(13), NaN],
  ],
  [
    ['11.03.2021 16:05', '13.03.2021 4:05:06,5'],
    [march(11, 16, 5), march(13, 4, 5, 6, 500)],
  ],
  [
    ['3/13/21 12:05 AM', '3/13/21 12:05 PM', '3/13/21 1:05 pm +0100'],
    [march(13, 0, 5), march(13, 12, 5), march(13, 12, 5)],
  ],
  [
    ['2021/03/04', '2021/03'],
    [march(4), march(1)],
  ],
  [
    ['4-Mar-21', 'Thu, 4 March 2021', 'Mar 4, 2021', 'Mar 2021'],
    [march(4), march(4), march(4), march(1)],
  ],
  [['17/08/93'], [Date.UTC(1993, 7, 17)]],
  [
    ['$21.50', '-$1,022.75', '($3.00)', '$1,200'],
    [21.5, -1022.75, -3, 1200],
  ],
  [
    ['1.200 €', '3,5 €'],
    [1200, 3.5],
  ],
  [
    ['5%', '-0.25 %', ''],
    [5, -0.25, NaN],
  ],
])('column converts %j, which stay text', (cells, values) => {
  expect(read(cells)).toEqual(values);
  expect([tableOf(cells).types[0], tableOf(cells).text('x')]).toEqual(['text', cells]);
});

test.each([
  [['01/02/2021', '03/04/2021'], /dateOrder to 'dmy' or 'mdy'/],
  [['13/02/21'], /dateOrder to 'dmy' or 'ymd'/],
  [['13/02/2021', '02/13/2021'], /no one order/],
  [['13/02/2021', '30/02/2021'], /30\/02/],
  [['$1', '€2'], /mixes/],
  [['5%', '6%', '7%', '8%', '9%', '10%', '0.05'], /mixes/],
  [['1,200 €'], /decimal/],
])('column refuses %j', (cells, message) => {
  expect(() => read(cells)).toFailWith('invalid-input', message);
});

test('dateOrder settles the order, and makes the type date', () => {
  expect(tableOf(['01/03/2021'], { dateOrder: 'dmy' }).get(0, 'x')).toBe(march(1));
  expect(tableOf(['21/03/01'], { dateOrder: 'ymd' }).get(0, 'x')).toBe(march(1));
  expect(['01/03/2021', '13/03/2021'].map((cell) => tableOf([cell], { dateOrder: 'auto' }).types[0])).toEqual([
    'text',
    'date',
  ]);
  expect(() => tableOf(['13/03/2021'], { dateOrder: 'mdy' })).toFailWith('parse', /dateOrder/);
});

test('a file may have nothing but dates and amounts, and its decimal mark holds for them', () => {
  expect(parseTable('Day,Close\n03/13/2021,$21.50').column('Close')[0]).toBe(21.5);
  expect(parseTable('p;n\n1.200 €;0,5').column('p')[0]).toBe(1200);
});
