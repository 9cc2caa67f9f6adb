import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Check } from './workspace';

const CHECKS = new URL('checks/', import.meta.url);
const names = readdirSync(CHECKS).map((file) => basename(file, '.js'));

const words = process.argv.slice(2).filter((word) => word !== '--update');
if (!words.every((word) => names.includes(word))) {
  console.error(`Usage: pnpm check [${names.join('] [')}] [--update]`);
  process.exit(2);
}

for (const name of words.length > 0 ? words : names) {
  const { check }: { check: Check } = await import(new URL(`${name}.js`, CHECKS).href);
  const scratch = mkdtempSync(join(tmpdir(), `num-${name}-`));
  try {
    console.log(`${name}: ${await check({ scratch, update: process.argv.includes('--update') })}`);
  } catch (error) {
    console.error(`${name} FAILED: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
