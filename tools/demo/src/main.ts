import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { run } from '@num/cli';

const USAGE = `Usage: pnpm demo [file] [x column] [y column] [--out page.html] [--options '{"missing":[-99.99]}']
Columns are names, or indices from 0. --options takes the options of parseTable as JSON.
It calls \`num smooth\`; \`pnpm num --help\` lists what else that command does.`;

/** The trend of the Mauna Loa record, its growth rate, and its yearly cycle. */
function co2(): string[] {
  const file = fileURLToPath(new URL('../data/co2-concentration.csv', import.meta.resolve('vega-datasets')));
  const title = 'Atmospheric CO2 at Mauna Loa, in ppm (Scripps CO2 Program, CC BY 4.0)';
  return [file, '--period', 'year', '--correlated', '--title', title];
}

function flagsOf(options: Record<string, unknown>): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`;
    return (key === 'widths' ? [value] : [value].flat()).map((item) => `--${name}=${item}`);
  });
}

function argumentsOfNum(): string[] | undefined {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { out: { type: 'string' }, options: { type: 'string' }, help: { type: 'boolean' } },
  });
  if (values.help) return undefined;
  if (positionals.length > 3) throw new Error('there are too many arguments');
  const [file, ...columns] = positionals;
  return [
    'smooth',
    ...(file ? [file] : co2()),
    ...columns.flatMap((column, k) => [k === 0 ? '-x' : '-y', column]),
    ...flagsOf(JSON.parse(values.options ?? '{}')),
    ...['--plot', values.out ?? 'demo.html'],
  ];
}

// pnpm runs scripts in the root, but paths are meant from where the command was typed.
process.chdir(process.env.INIT_CWD ?? '.');
try {
  const args = argumentsOfNum();
  if (args) process.exitCode = await run(args);
  else console.log(USAGE);
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exitCode = 2;
}
