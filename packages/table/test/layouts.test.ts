import { expect, test } from 'vitest';
import { parseTable } from '../src/index';
import { rowsOf } from './rows';

const ROWS = [
  [0.5, -1200],
  [1.25, 3],
];

test.each([
  ['commas', 't,U\n0.5,-1200\n1.25,3'],
  ['commas and spaces', 't, U\n0.5 , -1200\n1.25, 3 \n'],
  ['spaces and tabs', '  t \t U\n  .5  -1.2e3\n\n+1.25\t\t3.\n'],
  ['tabs with an indent', '\tt\tU\n\t0.5\t-1200\n\t1.25\t3'],
  ['semicolons and decimal commas', 'sep=;\r\nt;U\r\n0,5;-1200\r\n1,25;3\r\n'],
  ['spaces and decimal commas', 't U\r0,5 -1200\r1,25 3\r'],
  ['quoted decimal commas', '"t","U"\n"0,5","-1200"\n"1,25", "3"'],
  ['points between thousands', 't;U\n0,5;-1.200,0\n1,25;3'],
  ['commas between thousands', 't,U\n0.5,"-1,200"\n1.25,3'],
  ['typeset numbers', 't;U\n0,5;\u22121\u202f200\n1,25;3'],
  ['Fortran', ' t U\n 0.5D+00 -0.12d4\n 0.125+001 3\n\x1a'],
  ['a delimiter after each row', 't,U,\n0.5,-1200,\n1.25,3,'],
  ['a spreadsheet with a title and empty rows', 'Results,\n,\nt,U\n0.5,-1200\n,\n1.25,3\n,\n'],
  ['names in a comment', '# made today\n# t U\n0.5 -1200\n1.25 3'],
  ['names in a comment, with commas', '#t,U\n0.5,-1200\n1.25,3'],
  ['a label before the names', 'Data:  t  U\n0.5 -1200\n1.25 3'],
  ['a rule under the names', 't    U\n---- -----\n0.5 -1200\n1.25 3'],
  ['Markdown', '| t | U |\n|---|---|\n| 0.5 | -1200 |\n| 1.25 | 3 |'],
  ['settings of the same width', 'Gain,5\nRate,6\nPoints,2\nt,U\n0.5,-1200\n1.25,3'],
])('reads %s with no options', (_, text) => {
  const table = parseTable(text);
  expect([table.names, rowsOf(table)]).toEqual([['t', 'U'], ROWS]);
});

test('keeps every line that is not data', () => {
  const table = parseTable(
    'Scan 7\0\0\n\nSlit: 2 nm\nWave ;Signal\n[nm] ;[%]\n1;2 # first\n% pause\n3;4\n# done\nTotal;6\n(2 rows)\n',
  );
  expect(table).toMatchObject({
    names: ['Wave', 'Signal'],
    units: ['nm', '%'],
    preamble: ['Scan 7', 'Slit: 2 nm'],
    comments: ['# first', '% pause'],
    footer: ['# done', 'Total;6', '(2 rows)'],
  });
  expect(rowsOf(table)).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test.each([
  ['t U\ns mV\n0 1', ['t', 'U'], ['s', 'mV']],
  ['t,U\nseconds,volts\n0,1', ['t', 'U'], ['seconds', 'volts']],
  ['a,b\n-,-\n0,1', ['a', 'b'], ['-', '-']],
  ['a,b,c\nfurlong,stone,bushel\n0,1,2', ['a', 'b', 'c'], ['furlong', 'stone', 'bushel']],
  ['My data\nT P\n0 1', ['T', 'P'], ['', '']],
  ['Time (s) Heat flow [W]  \n0 1 2', ['Time (s)', 'Heat', 'flow [W]'], ['', '', '']],
  ['Start time  Heat flow\n0 1', ['Start time', 'Heat flow'], ['', '']],
  ['1/T,ln k\n0,1', ['1/T', 'ln k'], ['', '']],
  ['nm,400,500\n0,1,2', ['nm', '400', '500'], ['', '', '']],
  ['"a" "b"\n"r1" 1 2', ['', 'a', 'b'], ['', '', '']],
  ['Points: 1\n0 1', ['', ''], ['', '']],
  ['>>>Begin data<<<\n0 1', ['', ''], ['', '']],
])('finds the names and units of %j', (text, names, units) => {
  expect(parseTable(text)).toMatchObject({ names, units, rowCount: 1 });
});

test('missing cells are NaN, in the first and last row too', () => {
  const table = parseTable('a,b\nNA,***\n,1\n#N/A,-99.990\n2,bad\nnan,', { missing: [-99.99, 'bad'] });
  expect(rowsOf(table)).toEqual([
    [NaN, NaN],
    [NaN, 1],
    [NaN, NaN],
    [2, NaN],
    [NaN, NaN],
  ]);
  expect(rowsOf(parseTable('n,v\na,\nb,2'))).toEqual([
    ['a', NaN],
    ['b', 2],
  ]);
  expect(rowsOf(parseTable('1\t\t3\n\t-9\t6', { missing: '-9' }))).toEqual([
    [1, NaN, 3],
    [NaN, NaN, 6],
  ]);
  expect(rowsOf(parseTable('a,b\n1,\n2,'))).toEqual([
    [1, NaN],
    [2, NaN],
  ]);
});

test('text stays text, with its quotes, delimiters and line breaks', () => {
  const table = parseTable('site,v\n"Oslo, ""N""",1\n"two\r\nlines",2\nNA,3\n5" disk,4');
  expect(table.text('site')).toEqual(['Oslo, "N"', 'two\r\nlines', 'NA', '5" disk']);
  expect(table.types).toEqual(['text', 'number']);
  expect(rowsOf(parseTable('Run 1\t3\nRun 2\t4'))).toEqual([
    ['Run 1', 3],
    ['Run 2', 4],
  ]);
  expect(parseTable('d;v\n01.02.2024;1,5').text('d')).toEqual(['01.02.2024']);
});

test('what lies far from the sampled lines is read as well', () => {
  const lines = Array.from({ length: 5000 }, (_, i) => `${i};${i};`);
  lines[700] = '700;0,5;recalibrated';
  const table = parseTable(`${'gain = 3\n'.repeat(1500)}i;v;note\n${lines.join('\n')}`);
  expect([table.rowCount, table.preamble.length, table.get(700, 'v'), table.get(700, 'note')]).toEqual([
    5000,
    1500,
    0.5,
    'recalibrated',
  ]);
});

test('fixed widths cut numbers that touch', () => {
  const table = parseTable('  a   b\n1.5-2.5\n 10\n*** 200\n', { widths: [3, 4] });
  expect([table.names, rowsOf(table)]).toEqual([
    ['a', 'b'],
    [
      [1.5, -2.5],
      [10, NaN],
      [NaN, 200],
    ],
  ]);
});

test('columns come by name or index, as copies', () => {
  const table = parseTable('a,b,b,c\n1,2,3,x');
  table.column('a').fill(0);
  expect([table.column('a'), table.column(2), table.columnCount]).toEqual([Float64Array.of(1), Float64Array.of(3), 4]);
  expect(() => table.column('z')).toFailWith('invalid-input', /"z".*"a", "b"/);
  expect(() => table.column('b')).toFailWith('invalid-input', /1 and 2/);
  expect(() => table.column('c')).toFailWith('invalid-input', /text/);
  expect(() => table.text('a')).toFailWith('invalid-input', /textColumns/);
  expect(() => table.column(4)).toFailWith('out-of-range');
  expect(() => table.get(-1, 0)).toFailWith('out-of-range');
});

test.each([
  ['# Column 1: time\n# Column 2: beam current\n# Operator: none\n1 2\n3 4', ['time', 'beam current'], ['', '']],
  ['% col.1 = t  since the start [s]\n% col.2 = U\n1 2\n3 4', ['t', 'U'], ['s', '']],
  [
    '# 1 NUMBER Running count\n# 2 FLUX [Jy]\n# 3 MU_MAX Peak\n1 2 3\n4 5 6',
    ['NUMBER', 'FLUX', 'MU_MAX'],
    ['', 'Jy', ''],
  ],
  ['# Column 1: time\n# Column 2: voltage\n# t U\n1 2\n3 4', ['t', 'U'], ['', '']],
  ['# Column 1: t\n# Column 2: U\n1,2,\n3,4,', ['t', 'U'], ['', '']],
  ['# Column 1: t\n# Column 2: U\n# Column 3: I\n1,2,\n3,4,', ['t', 'U', 'I'], ['', '', '']],
  ['# Run 4\n# Source: lamp\n1 2 3\n4 5 6', ['', '', ''], ['', '', '']],
  ['# 1) warm the lamp\n# 2) open the shutter\n1 2\n3 4', ['', ''], ['', '']],
  ['# 1. Warm the lamp.\n# 2. Open the shutter.\n# 3. Wait for it.\n1 2 3\n4 5 6', ['', '', ''], ['', '', '']],
  ['# Column 1: the time\n# Column 3: the voltage\n1 2\n3 4', ['', ''], ['', '']],
])('takes names from comments that number the columns, and from no other list: %j', (text, names, units) => {
  const table = parseTable(text);
  expect([table.names, table.units, table.rowCount]).toEqual([names, units, 2]);
  expect(table.preamble.length).toBeGreaterThan(1);
});

test('commas within brackets do not cut a row that spaces cut', () => {
  const table = parseTable('name mass spin\nfirst 1.5 [0,0,1]\nsecond 2.5 [0,1,0]');
  expect([table.names, table.text('spin')]).toEqual([
    ['name', 'mass', 'spin'],
    ['[0,0,1]', '[0,1,0]'],
  ]);
});

test('a first row with full-width digits is not taken for the names', () => {
  expect(() => parseTable('０．５,1.25\n1.5,2.5\n2.5,3.75')).toFailWith('parse');
});
