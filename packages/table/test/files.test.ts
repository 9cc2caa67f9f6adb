import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { parseTable } from '../src/index';
import { readTable } from '../src/node';
import { rowsOf } from './rows';

const TEXT = 'µA\t€\r\n1,5\t2\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16LE with no mark', utf16(TEXT)],
  ['UTF-16BE with no mark', utf16(TEXT).swap16()],
  ['Windows-1252', latin(TEXT.replace('€', '\x80'))],
])('detects %s', (_, bytes) => {
  const table = parseTable(bytes);
  expect([table.names, rowsOf(table)]).toEqual([['µA', '€'], [[1.5, 2]]]);
});

test('takes any other encoding on request', () => {
  expect(parseTable(latin('\xd2\xee\xea\n1'), { encoding: 'windows-1251' }).names).toEqual(['Ток']);
});

test('says what is wrong with bytes that are not text', () => {
  expect(() => parseTable(latin('PK\x03\x04 1 2'))).toFailWith('parse', /xlsx/);
  expect(() => parseTable(utf16(`\uFEFF${TEXT}`).subarray(0, -1))).toFailWith('parse', /cut short/);
  expect(() => parseTable(Buffer.concat([Buffer.from(TEXT), latin('# \xe9')]))).toFailWith('parse', /line 3.*encoding/);
  expect(() => parseTable([49])).toFailWith('invalid-input');
});

const folder = mkdtempSync(join(tmpdir(), 'num-table-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('readTable reads a path or URL, and names the file in its errors', () => {
  const path = join(folder, 'data.txt');
  writeFileSync(path, TEXT);
  expect(rowsOf(readTable(pathToFileURL(path), { missing: 2 }))).toEqual([[1.5, NaN]]);
  writeFileSync(path, '1 2\n3\n4 5');
  expect(() => readTable(path)).toFailWith('parse', /data.txt: line 2/);
  expect(() => readTable(join(folder, 'absent'))).toFailWith('io', /absent/);
  expect(() => readTable(folder)).toFailWith('io', /regular file/);
  expect(() => readTable(0)).toFailWith('invalid-input');
});
