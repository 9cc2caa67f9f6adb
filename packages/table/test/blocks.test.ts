import { expect, test } from 'vitest';
import { parseTable, parseTables } from '../src/index';
import { rowsOf } from './rows';

const lines = (count, line) => `${Array.from({ length: count }, (_, i) => line(i)).join('\n')}\n`;
const outline = (text, options) => parseTables(text, options).map((t) => `${t.rowCount} ${t.names.join('|')}`);
const WIDE = `t,T,RH\n${lines(6, (i) => `${i},5.5,40`)}`;
const SPECTRUM = lines(3, (i) => `${400 + i} 0.${i}`);

test.each([
  ['times above a wider table', `clock,T\n10:01,1.5\n10:02,2.5\n${WIDE}`, ['2 clock|T', '6 t|T|RH']],
  ['labels above', `site,n,m\nOslo,1,4\nRome,22,5\nBern,3,6\n${WIDE}`, ['3 site|n|m', '6 t|T|RH']],
  ['labelled numbers written alike', `site,T\nOslo,1.5\nRome,2.5\nBern,3.5\n\n${WIDE}`, ['3 site|T', '6 t|T|RH']],
  ['labelled numbers of one size', `site,n\nOslo,1\nRome,22\nBern,3\nGraz,7\n\n${WIDE}`, ['4 site|n', '6 t|T|RH']],
  ['labels below', `${WIDE}\nsite,n,m,k\nOslo,1,4,1\nRome,22,5,1\nBern,3,6,1`, ['6 t|T|RH', '3 site|n|m|k']],
  [
    'two labelled rows set apart',
    `${WIDE}\nname,day,n\na,2024-01-01,1\nb,2024-01-02,2\n`,
    ['6 t|T|RH', '2 name|day|n'],
  ],
  ['other names in comments', '# t U\n0 1\n1 2\n\n# f R\n50 8\n60 9', ['2 t|U', '2 f|R']],
  ['one other name', `# nm red\n${SPECTRUM}# nm blue\n${SPECTRUM}`, ['3 nm|red', '3 nm|blue']],
  [
    'titles in comments',
    `# first spectrum of the day\n${SPECTRUM}\n# after the lamp change\n${SPECTRUM}`,
    ['3 |', '3 |'],
  ],
  ['titles over the same names', `Sample A\nnm I\n${SPECTRUM}\nSample B\nnm I\n${SPECTRUM}`, ['3 nm|I', '3 nm|I']],
  ['tagged comments', [1, 2].map((n) => `#S ${n} scan\n#N 2\n#L nm  I\n${SPECTRUM}`).join(''), ['3 nm|I', '3 nm|I']],
  ['a sign between sets', `${SPECTRUM}&\n${SPECTRUM}`, ['3 |', '3 |']],
  ['another delimiter and mark', `${WIDE}\nf;R\n0,5;8\n1,5;9`, ['6 t|T|RH', '2 f|R']],
  ['years twice', 'Land,2019,2020\nA,1.5,2\n\nLand,2021,2022\nA,3.5,4', ['1 Land|2019|2020', '1 Land|2021|2022']],
])('%s make several tables', (_, text, expected) => {
  expect(outline(text)).toEqual(expected);
  expect(() => parseTable(text)).toFailWith('parse', /parseTables/);
});

test.each([
  ['repeated names', 'x,y\n1,2\nx,y\n3,4', '2 x|y'],
  ['pages', 'Page 1\nx,y\n1,2\n2,3\nPage 2\nx,y\n3,4', '3 x|y'],
  ['titled runs', 'v\ti\nStep R=1k\n0\t0\n1\t1\nStep R=2.2k\n0\t0\n1\t2', '4 v|i'],
  ['a remark in a running record', '# t U\n0 1\n1 2\n2 3\n\n# lamp changed\n3 4', '4 t|U'],
  ['a remark in one column', '# t\n0\n48\n# pause\n23', '3 t'],
  ['settings above', `Mode,Fast\nGain,5\nRate,6.5\nPoints,2\n\n${WIDE}`, '6 t|T|RH'],
  ['one row of details above', `Source,Lat,Lon\nSat,40.5,-108.5\n${WIDE}`, '6 t|T|RH'],
  ['totals below', `${WIDE}\nStatistic,T,RH\nMean,1,2\nLow,1,2\nHigh,1,2`, '6 t|T|RH'],
  [
    'a list within a description',
    `Values:\n     Name  Fit  Error\n${lines(3, (i) => `     B${i}  1.5  0.5`)}Data: y x\n${SPECTRUM}${SPECTRUM}`,
    '6 y|x',
  ],
  [
    'settings as wide as the data',
    `Samples\t4\t4\nX0\t0\t0\n***End***\nX\tA\tB\n${lines(5, () => '\t0.5\t1.5')}`,
    '5 X|A|B',
  ],
  ['counts and parameters', `Scan\n 3 0 0 0 0\n 2.5 0.0 1.0 0.0\n 1.5 0.0 0.0 0.0\n${SPECTRUM}${SPECTRUM}`, '6 |'],
  ['a format above', `Scan\n 3 (2F12.5) x\n${SPECTRUM}`, '3 |'],
])('%s leave one table', (_, text, expected) => {
  expect(outline(text)).toEqual([expected]);
});

test('each table has its own preamble and types, and the last has the footer', () => {
  const [first, second] = parseTables('Day 1\nid,v\n1,2\n2,3\n\nDay 2\nsite,v\na,4\nb,5\nc,6\nEnd');
  expect(first).toMatchObject({ preamble: ['Day 1'], footer: [], types: ['number', 'number'] });
  expect(second).toMatchObject({ preamble: ['Day 2'], footer: ['End'], types: ['text', 'number'] });
  expect(parseTable('x,y\n1,2\nx,y\n3,4').comments).toEqual(['x,y']);
});

test.each(['x,y\n1,2\n3,4\n5\n6,7\n8,9\n1,1', 'x y\n1 2\n3 4\nERROR\n6 7\n8 9\n1 1', `x,y\n1,2\n3,4\n5\n${WIDE}`])(
  'the damaged row in %j separates no tables',
  (text) => {
    expect(() => parseTables(text)).toFailWith('parse', /^line 4/);
  },
);

test.each([
  ['Region,2019,2020\nNorth,1.5,2.5\nSouth,4.5,5.5', 'Region|2019|2020', '|'],
  ['Region,2020\nNorth,1.5\nSouth,4.5', 'Region|2020', '|'],
  ['North,2019,2020\nSouth,1950,2100', '||', '|'],
  [',0,1\n0,1.5,2.5\n1,3.5,4.5', '|0|1', '|'],
  ['Site,2024-01-01,2024-01-02\na,1,2\nb,3,4', 'Site|2024-01-01|2024-01-02', '|'],
  ['t,T,p\nElapsed,Sample,Chamber\ns,K,Pa\n0,1,2\n1,2,3', 't|T|p', 's|K|Pa'],
  ['t T\ns K\navg avg\n0 1\n1 2', 't|T', 's|K'],
  ['site\tflow\n5s\t14n\na\t1\nb\t2', 'site|flow', '|'],
  ['Where,,How\nsite,a,b\nx,1,2\ny,3,4', 'site|a|b', '|'],
  ['t,U\n# s,V\n0,1\n1,2', 't|U', 's|V'],
  ['# units: s V\nt U\n0 1\n1 2', 't|U', 's|V'],
  ['# t U\n#\n0 1\n1 2', 't|U', '|'],
  ['# Raw data\n#\n0 1\n1 2', '|', '|'],
  ['# made by hand\n0 1 2\n1 2 3', '||', '|'],
  ['t,U\n***End_of_Header***\n0,1\n1,2', 't|U', '|'],
  ['Operator,Kim\n[Data]\n0,1.5\n1,2', '|', '|'],
  ['@ title "x"\n@TYPE xy\n0 1\n1 2', '|', '|'],
  ['VARIABLES = "X", "Y"\nZONE I=2, F=POINT\n0 1\n1 2', 'X|Y', '|'],
  ['#! FIELDS t d1\n0 1\n1 2', 't|d1', '|'],
  ['|  ra |  dec |\n| deg |  deg |\n 10.5   20.5\n 11.5   21.5', 'ra|dec', 'deg|deg'],
  ['f,"A,1"(re)\n0,1.5\n1,2.5', 'f|"A,1"(re)', '|'],
  ['t,U,Note\n0,1.5\n1,2.5', 't|U|Note', '|'],
  ['t;U\n5;1;2;3\n6;1;2;3', 't|U||', '|'],
  ['a,b\nx,1.5,2\ny,2.5,3', '|a|b', '|'],
  ['t,U,Start\nIndex,Volt,-2e-6\n0,1.5\n1,2.5', 't|U', 'Index|Volt'],
  ['i   time   v\n0\t1.5\t2\n1\t2.5\t3', 'i|time|v', '|'],
  ['date time T\n2024-01-01 10:00 1.5\n2024-01-01 10:10 2.5', 'date time|T', '|'],
  [
    '% x     y     T at 10 T at 20\n0.5     0.2   300.5   301.5\n1.5     0.2   302.5   303.5',
    'x|y|T at 10|T at 20',
    '|',
  ],
  [
    '  mm  tmax  tmin  rain\n      degC  degC    mm\n   1   8.4   2.7  62.8\n   2   3.2  -1.8  29.3',
    'mm|tmax|tmin|rain',
    '|degC|degC|mm',
  ],
])('finds the names of %j', (text, names, units) => {
  const table = parseTable(text);
  expect([table.names.join('|'), table.units.some(Boolean) ? table.units.join('|') : '|', table.rowCount]).toEqual([
    names,
    units,
    2,
  ]);
});

test('header: true does not take data for names that it failed to recognise', () => {
  expect(() => parseTable('Time of day Voltage\n0.5 1.5\n1 2.5', { header: true })).toFailWith(
    'parse',
    /skipLines to 1/,
  );
  expect(parseTable('Two scans, raw\n400,410,430\n5,3,4', { header: true }).names).toEqual(['400', '410', '430']);
});

test.each([
  [
    'numbers that touch',
    ' 1.0E+00-2.5E+00\n 2.000-2.600\n 3.0 2.5',
    [
      [1, -2.5],
      [2, -2.6],
      [3, 2.5],
    ],
  ],
  [
    'ranges',
    '0.5-1.0 3\n1.0-1.5 4',
    [
      ['0.5-1.0', 3],
      ['1.0-1.5', 4],
    ],
  ],
  [
    'labels that start as words',
    'id,v\nA,1\nB,2\n3,3\n4,4\n5,5',
    [
      ['A', 1],
      ['B', 2],
      ['3', 3],
      ['4', 4],
      ['5', 5],
    ],
  ],
  [
    'labels that end as words',
    'id,v\n1,1\n2,2\nX,3\nY,4',
    [
      ['1', 1],
      ['2', 2],
      ['X', 3],
      ['Y', 4],
    ],
  ],
  [
    'a message',
    't,Note,T\n1,,2.5\n2,Lid open\n3,,3.5',
    [
      [1, '', 2.5],
      [2, 'Lid open', NaN],
      [3, '', 3.5],
    ],
  ],
  [
    'settings on the right',
    't,U,,Gain,5\n0,1.5,,Rate,6\n1,2.5\n2,3.5',
    [
      [0, 1.5],
      [1, 2.5],
      [2, 3.5],
    ],
  ],
  [
    'a word after a row',
    '1 2\n3 4\n5 6 Provisional',
    [
      [1, 2],
      [3, 4],
      [5, 6],
    ],
  ],
  [
    'marks for no value',
    'MM y\n1 MM\n2 MM\n3 4\n4 -1.#IND\n5 ..\n6 1.#INF',
    [
      [1, NaN],
      [2, NaN],
      [3, 4],
      [4, NaN],
      [5, NaN],
      [6, Infinity],
    ],
  ],
  [
    'M as a label',
    'M,1\nM,2',
    [
      ['M', 1],
      ['M', 2],
    ],
  ],
  [
    'padded notes',
    'site,a,b\nx,1,2\ny,,\n,,\nMade up,,',
    [
      ['x', 1, 2],
      ['y', NaN, NaN],
    ],
  ],
])('reads %s', (_, text, rows) => {
  expect(rowsOf(parseTable(text))).toEqual(rows);
});

test('aligned columns may have blank cells and spaces in their labels', () => {
  const rows = lines(4, (i) => `Oslo      ${i}.5  990`);
  const table = parseTable(`Town        T    p\n${rows}New Ulm   2.5  980\nSan Remo       970`);
  expect(rowsOf(table).slice(4)).toEqual([
    ['New Ulm', 2.5, 980],
    ['San Remo', NaN, 970],
  ]);
});

test('long columns of dates and labels read the same with or without the fast path', () => {
  const labels = ['a', 'ab', '"a"', 'é', 'a b', '"a,b"', 'a\tb', 'x#', ''];
  const times = [
    '2024-02-29',
    '2024-02-29T12:00:01.25Z',
    '2023-12-31 23:59:59',
    '2024-01-01 10:00:00 +01:00',
    '2024-01-01T10:00',
  ];
  const text = lines(400, (i) => `${times[i % 5]},${labels[i % 9]},${i}`);
  expect(rowsOf(parseTable(text))).toEqual(rowsOf(parseTable(text, { missing: '987654' })));
});
