import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchInterp } from './interp';
import { RUNS } from './measure';
import { Peers } from './peers';
import { benchTable } from './table';

const SUITES: Record<string, (peers: Peers) => void> = { interp: benchInterp, table: benchTable };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
if (!chosen.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`Usage: pnpm bench [${Object.keys(SUITES).join('] [')}]`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus()[0]?.model}, one thread; medians of ${RUNS} runs`);
const folder = mkdtempSync(join(tmpdir(), 'num-bench-'));
try {
  const peers = new Peers(folder);
  for (const name of chosen) SUITES[name](peers);
} finally {
  rmSync(folder, { recursive: true });
}
