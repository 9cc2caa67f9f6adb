import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { parseTable, tableFromJSON } from '../src/index';
import { rowsOf } from './rows';

const table = parseTable(
  'Log\nday;price;x\n;;[m]\n2024-01-02;1.200 €;-0\n# c\nNA;none yet;inf\n2024-01-04;3 €;0,5\nEnd',
  { missing: 'none yet' },
);
const VERSION_1 =
  '{"format":"@num/table/table","version":1,"names":["day","price","x"],"units":["","","m"],"types":["date","text","number"],"preamble":["Log"],"comments":["# c"],"footer":["End"],"rowCount":3,"columnCount":3,"columns":[[1704153600000,"NaN",1704326400000],["1.200 €","none yet","3 €"],["-0","Infinity",0.5]],"conventions":{"decimal":",","missingTexts":["none yet"],"missingNumbers":[]}}';

test('JSON keeps every field and cell, and version 1 loads', () => {
  expect(JSON.stringify(table)).toBe(VERSION_1);
  const loaded = tableFromJSON(VERSION_1);
  expect([rowsOf(loaded), [...loaded.column('price')]]).toEqual([rowsOf(table), [1200, NaN, 3]]);
  expect(JSON.stringify(loaded)).toBe(VERSION_1);
  expect(tableFromJSON(JSON.stringify({ ...table, names: ['a', 'b', 'c'] })).names).toEqual(['a', 'b', 'c']);
});

test.each([{ version: 2 }, { format: '@num/interp/curve' }, { rowCount: 2 }, { names: ['a'] }, { columns: [] }])(
  'JSON with %j is refused',
  (fields) => {
    expect(() => tableFromJSON({ ...table.toJSON(), ...fields })).toFailWith('parse');
  },
);

test('console.log shows the heading and the rows at both ends', () => {
  expect(inspect(table).split('\n').slice(0, 5)).toEqual([
    'Table: 3 rows, 3 columns, 1 line of preamble, 1 line of comments, 1 line of footer',
    '  day         price            x',
    '                             [m]',
    '  date        text        number',
    '  2024-01-02  1.200 €          0',
  ]);
  expect(inspect(parseTable(Array.from({ length: 99 }, (_, i) => i).join('\n')))).toMatch(/ 4\n +…\n +94\n/);
});
