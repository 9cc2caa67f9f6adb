import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseTable } from '../src/index';
import { parseWorkbook } from '../src/xlsx';
import { rowsOf } from './rows';

test('gzip is unpacked, in one member or several, and damage is noticed', () => {
  const packed = gzipSync('a,b\n1,2\n', { level: 0 });
  expect(rowsOf(parseTable(Buffer.concat([packed, gzipSync('3,4\n')])))).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(() => parseTable(packed.subarray(0, -10))).toFailWith('parse', /gzip/);
  packed[packed.indexOf('1,2')]++;
  expect(() => parseTable(packed)).toFailWith('parse', /checksum/);
});

test('gzip that says it holds more than the limit is refused', () => {
  const packed = gzipSync(Buffer.alloc(600_000), { level: 0 });
  packed.writeUInt32LE(500_000_001, packed.length - 4);
  expect(() => parseTable(packed)).toFailWith('limit');
});

test('a view of a shared buffer is read', () => {
  const bytes = new Uint8Array(new SharedArrayBuffer(9), 2, 3);
  bytes.set(Buffer.from('1 2'));
  expect(rowsOf(parseTable(bytes))).toEqual([[1, 2]]);
});

const text = (at, value) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (at, value, style = 0) => `<c r="${at}" s="${style}"><v>${value}</v></c>`;
function workbook(sheets) {
  const entries = Object.entries(sheets);
  const each = (write) => entries.map(([name], k) => write(name, k)).join('');
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name, k) => `<sheet name="${name}" r:id="r${k}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, k) => `<Relationship Id="r${k}" Type="${type}/worksheet" Target="worksheets/s${k}.xml"/>`)}<Relationship Id="s" Type="${type}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  for (const [k, [, rows]] of entries.entries()) {
    const xml = Object.entries(rows).map(([row, cells]) => `<row r="${row}">${cells}</row>`);
    parts[`xl/worksheets/s${k}.xml`] = `<worksheet><sheetData>${xml.join('')}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 0 });
}
const book = workbook({
  Notes: { 1: text('A1', 'Read me') },
  Flow: {
    1: text('A1', 'Gauge'),
    3: text('B3', 'day') + text('C3', 'flow "Q"'),
    4: number('B4', 45292, 1) + number('C4', 0.1 + 0.2),
    5: number('B5', 45293.5, 1),
  },
});

test('a workbook gives the tables of its sheets, with dates and every digit', async () => {
  const tables = await parseWorkbook(book);
  expect(tables).toMatchObject([{ sheet: 'Flow', names: ['day', 'flow "Q"'], preamble: ['Gauge'] }]);
  expect(rowsOf(tables[0])).toEqual([
    [Date.UTC(2024, 0, 1), 0.1 + 0.2],
    [Date.UTC(2024, 0, 2, 12), NaN],
  ]);
});

const damaged = Buffer.from(book);
damaged[damaged.indexOf('45292')]++;
const swollen = Buffer.from(zipSync({ 'a.xml': new Uint8Array(99) }, { level: 0 }));
swollen.writeUInt32LE(6e8, swollen.indexOf('PK\x01\x02') + 24);

test.each([
  ['text', '1 2', {}, 'invalid-input'],
  ['an unknown option', book, { delimiter: ',' }, 'invalid-input'],
  ['an unknown sheet', book, { sheet: 'Level' }, 'invalid-input'],
  ['a sheet of words', book, { sheet: 'Notes' }, 'parse'],
  ['half a workbook', book.subarray(0, 500), {}, 'parse'],
  ['a changed digit', damaged, {}, 'parse'],
  ['too much XML', swollen, {}, 'limit'],
  ['one far cell', workbook({ Far: { 1000000: number('XFD1000000', 1) } }), {}, 'limit'],
])('parseWorkbook refuses %s', async (_, input, options, code) => {
  await expect(parseWorkbook(input, options)).rejects.toMatchObject({ code });
});
