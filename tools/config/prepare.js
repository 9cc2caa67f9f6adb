// Sees that an install from a git URL builds the root package once, whichever package manager runs it.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BUILD = 'tools/config/root-package.js';
const { npm_config_user_agent: manager = '', npm_execpath: managerPath, npm_lifecycle_event: script } = process.env;

/** npm runs `prepare` twice. */
function isBuilt() {
  const builtAt = statSync('dist/types/package.json', { throwIfNoEntry: false })?.mtimeMs;
  const isOlder = (folder) =>
    readdirSync(folder, { recursive: true }).every((file) => statSync(join(folder, file)).mtimeMs < builtAt);
  return builtAt !== undefined && readdirSync('packages').every((name) => isOlder(`packages/${name}/src`));
}

/** Bun installs no build tools for a dependency. They go in a copy, where they cannot hide the user's own peers. */
function buildInCopy() {
  const cwd = mkdtempSync(join(tmpdir(), 'num-'));
  try {
    for (const path of ['package.json', 'tsconfig.bundle.json', 'packages', 'tools/config']) {
      cpSync(path, join(cwd, path), { recursive: true });
    }
    execFileSync(managerPath, ['install', '--ignore-scripts'], { cwd, stdio: 'inherit' });
    execFileSync(process.execPath, [BUILD], { cwd, stdio: 'inherit' });
    cpSync(join(cwd, 'dist'), 'dist', { recursive: true });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

// pnpm runs `prepare` in every checkout, which has no use for the root package. For a dependency it runs `prepack` too.
const isWanted = !(manager.startsWith('pnpm') && script === 'prepare');
if (isWanted && !isBuilt()) {
  if (manager.startsWith('bun') && !existsSync('node_modules/tsup')) buildInCopy();
  else await import('./root-package.js');
}
