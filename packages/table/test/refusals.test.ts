import { isNumError } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTable } from '../src/index';
import { rowsOf } from './rows';

test.each([
  ['a short row', 'x y\n1 2\n3 4\n5\n7 8', 4],
  ['a short first row', 'x y\n5\n1 2\n3 4', 2],
  ['a file cut off', 'x,y\r\n1,2\r\n\r\n3', 4],
  ['a long row', 'x,y\r1,2\r3,4,5', 3],
  ['a word in a row', 'x,y\n1,2\nabc,4\n5,6', 3],
  ['a word in the first row', 'x,y\nabc,2\n3,4\n5,6', 2],
  ['brackets in the first row', 'x,y\n(1.5),2\n3,4\n5,6', 2],
  ['a word in the last row', 'x y z\n1 2 3\n3 4 5\n5 six seven', 4],
  ['a word in the first labelled row', 'n,v\na,oops\nb,2\nc,3', 2],
  ['a word in the last labelled row', 'n,v\na,1\nb,2\nc,oops', 4],
  ['a second header', 'x,y\n1,2\nx,z\n3,4', 2],
  ['another table above', '1 2\n3 4\n5 6\nnext\n1 2 3\n1 2 3\n1 2 3\n1 2 3', 1],
  ['too few names', 'x,y\n1,5,2,5', 1],
  ['an open quote', 'n,v\na,1\nb,2\n"c,3', 4],
  ['a row after a cell of two lines', 'n,v\n"a\nb",1\nc,2\nd\ne,3', 5],
  ['both decimal marks', 'x;y\n1,5;2\n2.5;3', 3],
  ['a day that does not exist', 'd,v\n2024-01-01,1\n2023-02-29,2\n2024-03-01,3', 3],
  ['a number beyond doubles', '1 2\n1e999 2\n5 6', 2],
])('%s is a parse error with its line and an option', (_, text, line) => {
  expect(() => parseTable(text)).toFailWith('parse', new RegExp(`^line ${line}: .*option`, 's'));
});

test.each([
  ['1,234\t5,678', { decimal: ',' }, [[1.234, 5.678]]],
  ['1,234\t5,678', { decimal: '.' }, [[1234, 5678]]],
  ['0,5;1.234', { decimal: ',' }, [[0.5, 1234]]],
  ['Wert\n1,5\n2,25', { decimal: ',' }, [[1.5], [2.25]]],
  [
    '2020,01\n2020,02',
    { delimiter: ',' },
    [
      [2020, 1],
      [2020, 2],
    ],
  ],
  [
    'n,v\n#1,1\nb,2',
    { comment: [] },
    [
      ['#1', 1],
      ['b', 2],
    ],
  ],
  ['n,v\nb,2\n#1,1', { comment: '#' }, [['b', 2]]],
  [
    '2\n1 2\n3 4',
    { skipLines: 1 },
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    '1 2\n3 4\n2 rows\n\n',
    { skipFooter: 1 },
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ['a,b\n1,2,3', { header: false }, [[1, 2, 3]]],
  [
    '1,b\n3,4\n5,6',
    { header: true },
    [
      [3, 4],
      [5, 6],
    ],
  ],
  [
    'id,v\nA3,4\n007,2\n2,3',
    { textColumns: ['id'] },
    [
      ['A3', 4],
      ['007', 2],
      ['2', 3],
    ],
  ],
  ['x\n1\nERR\n3', { missing: ['ERR'] }, [[1], [NaN], [3]]],
])('%j is refused until %j settles it', (text, options, rows) => {
  expect(() => parseTable(text)).toFailWith('parse', new RegExp(Object.keys(options)[0]));
  expect(rowsOf(parseTable(text, options))).toEqual(rows);
});

test('header: true takes names that are numbers, but never a damaged row', () => {
  expect(parseTable('1990,2000\n3,4', { header: true })).toMatchObject({ names: ['1990', '2000'], rowCount: 1 });
  expect(() => parseTable('x,y\n1,abc\n3,4\n5,6', { header: true })).toFailWith('parse', /line 2/);
});

test('input with no data is refused', () => {
  for (const text of ['', '\n\n', 'x,y\n', '# 1 2']) expect(() => parseTable(text)).toFailWith('parse', /no row/);
});

test.each([
  { delimeter: ',' },
  { delimiter: ',,' },
  { decimal: ';' },
  { encoding: 'klingon' },
  { header: 1 },
  { missing: [null] },
  { widths: [0] },
  { widths: [1], delimiter: ',' },
  { comment: '' },
  { textColumns: ['z'] },
  { skipLines: -1 },
  null,
])('the options %j are refused', (options) => {
  expect(() => parseTable('1 2', options)).toFailWith('invalid-input');
});

test('a vast empty list of options is refused at its first item', () => {
  expect(() => parseTable('1 2', { missing: new Array(2 ** 32 - 1) })).toFailWith('invalid-input', /missing/);
});

test('input past a limit is refused', () => {
  expect(() => parseTable(new Uint8Array(500_000_001))).toFailWith('limit', /500000000 bytes/);
  expect(() => parseTable('1,'.repeat(100_001))).toFailWith('limit', /columns/);
  expect(() => parseTable('1'.repeat(5_000_001))).toFailWith('limit', /in a row/);
  expect(() => parseTable('1\n'.repeat(100_001), { widths: new Array(1000).fill(1) })).toFailWith('limit', /cells/);
});

test('a cell removed from any row never goes unnoticed', () => {
  const table = fc.integer({ min: 2, max: 5 }).chain((width) =>
    fc.array(
      fc.array(
        fc.integer({ min: -999, max: 999 }).map((v) => v / 8),
        { minLength: width, maxLength: width },
      ),
      { minLength: 2 },
    ),
  );
  fc.assert(
    fc.property(
      table,
      fc.nat(),
      fc.constantFrom(' ', '\t', ',', ';'),
      fc.constantFrom('', 'A title\n'),
      (rows, choice, delimiter, title) => {
        const text = () =>
          title + [rows[0].map((_, k) => `c${k}`), ...rows].map((row) => row.join(delimiter)).join('\n');
        const whole = text();
        expect(rowsOf(parseTable(whole))).toEqual(rows);
        const lines = whole.split('\n');
        const damaged = lines.length - 1 - (choice % rows.length);
        lines[damaged] = lines[damaged].slice(0, lines[damaged].lastIndexOf(delimiter));
        expect(() => parseTable(lines.join('\n'))).toFailWith('parse');
      },
    ),
  );
});

const cell = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom('1', '-2.5', '3e2', '7') },
  fc.constantFrom(
    '',
    ' ',
    'NA',
    'a',
    'b c',
    '"q"',
    '"',
    '""',
    '" "',
    '"a,b"',
    '"1"',
    '1,5',
    '1.5-101',
    '#',
    '# c',
    '1 # c',
    '%',
    '2024-01-02',
    '2024-01-02 03:04',
    '\t',
    '\0',
    '\u00a0',
    '\r',
    '-',
    '1 234',
    '1e',
  ),
);
const scribbles = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom(' ', '\t', ',', ';'))
  .chain(([width, delimiter]) =>
    fc.array(
      fc.array(cell, { minLength: width, maxLength: width }).map((row) => row.join(delimiter)),
      { maxLength: 6 },
    ),
  )
  .map((lines) => lines.join('\n'));

test('any text gives a table or a NumError, and the same with or without the fast path', () => {
  const outcome = (text, options) => {
    try {
      const table = parseTable(text, options);
      return [table.names, table.preamble, rowsOf(table), table.comments, table.footer];
    } catch (error) {
      if (!isNumError(error)) throw error;
      return error.message;
    }
  };
  fc.assert(
    // A missing value that looks like a number switches the fast path off.
    fc.property(scribbles, (text) => {
      expect(outcome(text)).toEqual(outcome(text, { missing: '987654' }));
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});
