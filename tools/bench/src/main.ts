import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Peers } from './peers';

/** Each file in `suites` exports one of these. */
interface Suite {
  bench(peers: Peers): void | Promise<void>;
}

const SUITES = new URL('suites/', import.meta.url);
const names = readdirSync(SUITES).map((file) => basename(file, '.js'));

const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
if (!chosen.every((name) => names.includes(name))) {
  console.error(`Usage: pnpm bench [${names.join('] [')}]`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus()[0]?.model}, one thread; times are medians`);
const folder = mkdtempSync(join(tmpdir(), 'num-bench-'));
try {
  const peers = new Peers(folder);
  for (const name of chosen) {
    const suite: Suite = await import(new URL(`${name}.js`, SUITES).href);
    await suite.bench(peers);
  }
} finally {
  rmSync(folder, { recursive: true });
}
