import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testBadInput } from '@num/config/bad-input';
import { afterAll, expect } from 'vitest';
import * as table from '../src/index';
import * as node from '../src/node';

const FILES = {
  csv: '# a note\nname,when,x\n,,[m]\n"a, ""b""",2024-01-02,1.5\n"c\nd",2024-01-03T04:05:06.5Z,-2e3\ne,2024-02-29,NA\n',
  commas: 'Titel\r\nZeit (s);Wert\r\n0,5;1.234,5\r\n1,5;-2,25\r\n2,5;\r\nEnde\r\n',
  spaces: '% x y z\n  1.0  2.5D+01 -3\n  2.0  3.5D-01 inf # a note\n\n  3.0  4.5D+00 ***\n',
  tabs: 'µ\tn\t\n1\t2\t\n3\t4\t\n',
};
const folder = mkdtempSync(join(tmpdir(), 'num-table-'));
writeFileSync(join(folder, 'table.csv'), FILES.csv);
afterAll(() => rmSync(folder, { recursive: true }));
const inFolder = (name) => (typeof name === 'string' ? join(folder, name) : name);

// A missing cell is NaN.
const cells = (...args) => ({ args, nan: () => true });
const methods = { column: { ...cells(), args: (t) => [t.columnCount - 1] }, get: cells(0, 0), text: [0], toJSON: [] };
// Not every table has text; the writers read whatever there is.
const parsed = (...args) => ({ args, methods: { ...methods, text: null }, effort: 3 });
const columns = { x: [1, NaN, 3], name: ['a', '=b', 'c,d'] };
const format = { digits: 3, missing: 'NA' };

/** Whatever is read can be written. */
function parseTable(...args) {
  const result = table.parseTable(...args);
  for (const write of [table.formatCsv, table.formatGnuplot, table.formatLatex])
    expect(() => write(result)).not.toThrow();
  return result;
}

testBadInput(
  // A spoilt path stays in this test's folder.
  {
    ...table,
    ...node,
    parseTable,
    readTable: (name, options) => node.readTable(inFolder(name), options),
    readTables: (name, options) => node.readTables(inFolder(name), options),
  },
  {
    ...Object.fromEntries(
      Object.entries(FILES).flatMap(([name, file]) => [
        [`parseTable, ${name}`, parsed(file)],
        [`parseTable, ${name} as bytes`, parsed(new TextEncoder().encode(file))],
      ]),
    ),
    'parseTable, UTF-16': parsed(Uint8Array.from(Buffer.from(`\ufeff${FILES.tabs}`, 'utf16le'))),
    'parseTable, fixed widths': parsed(' a  b\n 1 22\n3344.\n', { widths: [2, 3], header: true, missing: [-9, 'x'] }),
    'parseTable, with options': {
      ...parsed(FILES.commas, {
        delimiter: ';',
        decimal: ',',
        comment: ['#'],
        textColumns: [0],
        skipLines: 1,
        skipFooter: 1,
      }),
      methods,
    },
    readTable: { args: ['table.csv', { encoding: 'utf-8' }], methods },
    parseTables: { args: [`${FILES.spaces}\n${FILES.commas}`, { dateOrder: 'dmy' }], nan: () => true },
    readTables: { args: ['table.csv', { dateOrder: 'auto' }], nan: () => true },
    tableFromJSON: { args: [table.parseTable(FILES.csv).toJSON()], methods },
    formatCsv: [columns, { ...format, delimiter: ';', decimal: ',', escapeFormulas: true }],
    'formatCsv, of a table': [table.parseTable(FILES.csv)],
    formatGnuplot: [columns, format],
    formatLatex: [columns, format],
  },
);
