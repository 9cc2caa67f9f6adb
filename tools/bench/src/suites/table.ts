import { join } from 'node:path';
import type { Table } from '@num/table';
import { readTable } from '@num/table/node';
import { type Measurement, measure, randomNumbers } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { report } from '../report';

const MILLION = 1_000_000;

function csv(rows: number, spell: (value: number) => string): string {
  const random = randomNumbers(2 * rows, 4);
  const lines = Array.from({ length: rows }, (_, i) =>
    [i / 100, 200 * random[2 * i] - 100, random[2 * i + 1]].map(spell).join(','),
  );
  return `time,signal,reference\n${lines.join('\n')}\n`;
}

function allColumns(table: Table): Float64Array {
  const values = new Float64Array(table.rowCount * table.columnCount);
  for (let k = 0; k < table.columnCount; k++) values.set(table.column(k), k * table.rowCount);
  return values;
}

export function bench(peers: Peers): void {
  const path = join(peers.folder, 'table.csv');
  const read = (rows: number, spell: (value: number) => string): Measurement => {
    peers.provide({ 'table.csv': csv(rows, spell) });
    return measure('@num/table', () => readTable(path), allColumns);
  };
  const fourDecimals = (value: number): string => value.toFixed(4);
  const spellings: Record<string, (value: number) => string> = {
    'four decimals': fourDecimals,
    'full precision': String,
    'every cell quoted': (value) => `"${fourDecimals(value)}"`,
  };
  for (const [name, spell] of Object.entries(spellings)) {
    const ours = read(MILLION, spell);
    report(`Reading a CSV file of 1e6 rows and 3 columns, ${name}`, ours, peers.python('numpy', 'table', 'loadtxt'), {
      target: 1,
      tolerance: 0,
    });
  }

  console.log('\nGrowth with the size of the file, four decimals');
  for (const rows of [MILLION / 4, MILLION, 4 * MILLION]) {
    const time = (read(rows, fourDecimals).milliseconds * 1e6) / rows;
    const memory =
      peakBytes("import { readTable } from '@num/table/node'", `readTable(${JSON.stringify(path)})`) / rows;
    console.log(`  ${`${rows}`.padStart(8)} rows: ${time.toFixed(0)} ns and ${memory.toFixed(0)} bytes a row`);
  }
}
