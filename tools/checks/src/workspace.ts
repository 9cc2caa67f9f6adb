import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** What each file in `checks` exports. It throws what is wrong, or returns a line on what it checked. */
export type Check = (context: { scratch: string; update: boolean }) => string | Promise<string>;

/** `pnpm check` runs here. */
export const ROOT = resolve('.');

/** The pnpm that runs the checks. */
export const PNPM = process.env.npm_execpath ?? 'pnpm';

export interface Package {
  /** Without the scope. */
  name: string;
  folder: string;
  version: string;
  /** The subpaths that it exports, with '' for the package itself, as in '/node'. */
  subpaths: string[];
  dependencies: string[];
  peers: Record<string, string>;
}

export function readPackages(root = ROOT): Package[] {
  return readdirSync(join(root, 'packages')).map((name) => {
    const folder = join(root, 'packages', name);
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return {
      name,
      folder,
      version: manifest.version,
      subpaths: Object.keys(manifest.exports).flatMap((key) => (key === './package.json' ? [] : key.slice(1))),
      dependencies: Object.keys(manifest.dependencies ?? {}),
      peers: manifest.peerDependencies ?? {},
    };
  });
}

/** The names of a package and of all the @num packages that it needs. */
export function withDependencies(name: string, packages: Package[]): string[] {
  const direct = packages.filter((other) =>
    packages.find((p) => p.name === name)?.dependencies.includes(`@num/${other.name}`),
  );
  return [...new Set([name, ...direct.flatMap((other) => withDependencies(other.name, packages))])];
}

export function filesIn(folder: string, ending: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith(ending))
    .sort()
    .map((path) => join(folder, path));
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

/** Lets programs in `folder` import the built packages. */
export function linkPackages(folder: string): void {
  symlinkSync(join(ROOT, 'tools/checks/node_modules'), join(folder, 'node_modules'), 'junction');
  writeFiles(folder, { 'package.json': '{ "type": "module" }' });
}

export function bin(name: string, folder = 'tools/checks'): string {
  return join(ROOT, folder, 'node_modules/.bin', name);
}

/** Runs a command as from a new shell, without what pnpm tells its scripts, and returns what it printed. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const isFromPnpm = /^(npm_(package|lifecycle|command|execpath|config_(user_agent|verify))|pnpm_|INIT_CWD|NODE_PATH)/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !isFromPnpm.test(key)));
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

export function failOn(faults: string[]): void {
  if (faults.length > 0) throw new Error(`\n${faults.join('\n')}`);
}
