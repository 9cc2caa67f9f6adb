import { writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { isNumError } from '@num/core';
import type { ParseOptions } from '@num/table';
import { readTable } from '@num/table/node';
import { analyse } from './analysis';
import { figuresFor } from './figures';
import { renderPage } from './page';
import { seriesFrom } from './series';
import { summarise } from './summary';

const USAGE = `Usage: pnpm demo [file] [x column] [y column] [--out page.html] [--options '{"missing":[-99.99]}']
Columns are names, or indices from 0. --options takes the options of parseTable as JSON.`;
const CO2_CREDIT = 'Scripps CO2 Program (CC BY 4.0), from the vega-datasets package; CO2 in ppm';

function run(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { out: { type: 'string' }, options: { type: 'string' }, help: { type: 'boolean' } },
  });
  if (values.help || positionals.length > 3) {
    console.log(USAGE);
    process.exitCode = values.help ? 0 : 1;
    return;
  }
  const [file, xKey, yKey] = positionals;
  // pnpm runs scripts in the root, but paths are meant from where the command was typed.
  const here = process.env.INIT_CWD ?? process.cwd();
  const path = file
    ? resolve(here, file)
    : new URL('../data/co2-concentration.csv', import.meta.resolve('vega-datasets'));
  const series = seriesFrom(readTable(path, JSON.parse(values.options ?? '{}') as ParseOptions), xKey, yKey);
  const analysis = analyse(series);

  const title = file ? basename(file) : 'Atmospheric CO2 at Mauna Loa';
  const facts = summarise(series, analysis);
  if (!file) facts.unshift(['Source', CO2_CREDIT]);
  const page = resolve(here, values.out ?? 'demo.html');
  writeFileSync(page, renderPage(title, facts, figuresFor(series, analysis)));
  console.log(title);
  for (const [label, text] of [...facts, ['Plots', page]]) console.log(`  ${label.padEnd(16)}${text}`);
}

try {
  run();
} catch (error) {
  // Bad arguments and an unwritable page have a code, like a NumError; bad JSON is a SyntaxError.
  if (!(error instanceof Error && ('code' in error || error instanceof SyntaxError))) throw error;
  console.error(`${isNumError(error) ? `${error.code}: ` : ''}${error.message}\n\n${USAGE}`);
  process.exitCode = 1;
}
