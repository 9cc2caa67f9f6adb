import { match, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, writeFiles } from './workspace';

const ROWS = Array.from({ length: 9000 }, (_, i) => `${i / 100},${2 + i / 50 + 0.01 * Math.sin(i * i)}`);

/** Runs every subcommand of the `num` that is installed in a project, as from a shell. */
export function useCommand(project: string): void {
  writeFiles(project, { 'data.csv': `t [s],v [m]\n${ROWS.join('\n')}\n` });
  const shell = (line: string): string =>
    run(project, 'bash', '-o', 'pipefail', '-c', `PATH=node_modules/.bin:$PATH; ${line}`);
  match(shell('num info data.csv'), /9000 rows, 2 columns/);
  match(shell('num fit data.csv --plot page.html'), /slope +(1\.99999|2\.00000)\d* ± [\d.]+ m per s/);
  match(readFileSync(join(project, 'page.html'), 'utf8'), /<svg/);
  match(shell("num fit data.csv --model 'a+b*x'"), /b +(1\.99999|2\.00000)/);
  match(shell('num resample data.csv --at 1.005 --csv'), /^1\.005,4\.0/m);
  strictEqual(Math.round(JSON.parse(shell('num integrate - --to 10 --json < data.csv')).integral), 120);
  // The output is longer than a pipe holds, so this closes it early.
  strictEqual(shell('num smooth data.csv --csv | head -1'), 't [s],v [m],smooth,lower,upper,residual\n');
  strictEqual(
    shell('num smooth missing.csv 2>&1; echo $?'),
    'num: cannot read missing.csv: no such file or directory\n1\n',
  );
}
