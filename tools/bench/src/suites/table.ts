import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Table } from '@num/table';
import { readTable } from '@num/table/node';
import { type Effort, type Measurement, measure, medianAfterWarmUp, randomNumbers } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';

const FREAD = fileURLToPath(new URL('../../peers/table.R', import.meta.url));
const IMPORT = "import { readTable } from '@num/table/node'";
const EFFORT: Effort = { warmUps: 2, runs: 5, calls: 1 };
const MILLION = 1_000_000;

function csv(rows: number, spell: (value: number) => string): string {
  const random = randomNumbers(2 * rows, 4);
  const lines = Array.from({ length: rows }, (_, i) =>
    [i / 100, 200 * random[2 * i] - 100, random[2 * i + 1]].map(spell).join(','),
  );
  return `time,signal,reference\n${lines.join('\n')}\n`;
}

/** A logger's file: a time stamp, a label of this length, and a reading. */
function log(rows: number, labelLength: number): string {
  const lines = Array.from(randomNumbers(rows, 4), (value, i) =>
    [new Date(1.7e12 + 1000 * i).toISOString(), `s${i % 997}`.padEnd(labelLength, 'x'), value.toFixed(4)].join(','),
  );
  return `time,site,signal\n${lines.join('\n')}\n`;
}

/** Text is compared by its length. */
function allColumns(table: Table): Float64Array {
  const values = new Float64Array(table.rowCount * table.columnCount);
  for (const [k, type] of table.types.entries())
    values.set(type === 'text' ? table.text(k).map((cell) => cell.length) : table.column(k), k * table.rowCount);
  return values;
}

/** R's data.table on one thread, with the time of its first call, or nothing if it is not installed. */
function fread(peers: Peers): (Measurement & { first: number })[] {
  const { status, stdout } = spawnSync('Rscript', [FREAD, peers.folder, `${EFFORT.warmUps + EFFORT.runs}`], {
    encoding: 'utf8',
  });
  if (status !== 0) {
    console.log('fread is left out, as R with data.table did not run. Install r-cran-data.table.');
    return [];
  }
  const [version, ...lines] = stdout.trim().split('\n');
  const times = lines.map(Number);
  return [
    {
      name: `fread ${version}`,
      milliseconds: medianAfterWarmUp(times, EFFORT),
      first: times[0],
      result: peers.result(),
    },
  ];
}

function firstCall(path: string): number {
  const program = `${IMPORT}; const start = performance.now(); readTable(${JSON.stringify(path)}); console.log(String(performance.now() - start))`;
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd, encoding: 'utf8' }));
}

/** NUM_BENCH, a regular expression, chooses among the cases by name. */
export function bench(peers: Peers): void {
  const isChosen = (name: string): boolean => new RegExp(process.env.NUM_BENCH ?? '').test(name);
  const path = join(peers.folder, 'table.csv');
  const fourDecimals = (value: number): string => value.toFixed(4);
  const files: Record<string, () => string> = {
    'four decimals': () => csv(MILLION, fourDecimals),
    'full precision': () => csv(MILLION, String),
    'every cell quoted': () => csv(MILLION, (value) => `"${fourDecimals(value)}"`),
    'time stamps and labels': () => log(MILLION, 6),
  };
  for (const [name, make] of Object.entries(files)) {
    if (!isChosen(name)) continue;
    peers.provide({ 'table.csv': make() });
    const ours = measure('@num/table', () => readTable(path), allColumns, EFFORT);
    const inR = fread(peers);
    const inPython = name.includes('labels') ? [] : peers.python('numpy', 'table', 'loadtxt', EFFORT);
    // fread may be off in the last bit.
    report(`Reading a CSV file of 1e6 rows and 3 columns, ${name}`, ours, [...inR, ...inPython], {
      target: 1,
      tolerance: 4e-16,
    });
    console.log(
      `  first call of a new process: ${[firstCall(path), ...inR.map(({ first }) => first)].map(readableTime).join(', and fread ')}`,
    );
  }

  if (!isChosen('memory')) return;
  console.log('\nPeak memory for 1e6 rows');
  for (const [name, make] of Object.entries({
    'four decimals': files['four decimals'],
    'labels of 6 characters': () => log(MILLION, 6),
    'labels of 40 characters': () => log(MILLION, 40),
  })) {
    const text = make();
    peers.provide({ 'table.csv': text });
    const memory = peakBytes(IMPORT, `readTable(${JSON.stringify(path)})`) / MILLION;
    console.log(
      `  ${name}: ${memory.toFixed(0)} bytes a row, of which ${(text.length / MILLION).toFixed(0)} are the file`,
    );
  }
}
