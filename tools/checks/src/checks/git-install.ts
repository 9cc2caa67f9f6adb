import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useCommand } from '../command';
import { install, usePackages } from '../consumer';
import { snapshot } from '../snapshot';
import { type Check, PNPM, readPackages, run, writeFiles } from '../workspace';

/** Installed for this check alone, since they would slow every install of the workspace. */
const TOOLS = ['node@24', 'bun@1', 'npm11@npm:npm@11', 'npm12@npm:npm@12'];

/** A project that already has an older optional peer must still be able to install. */
const MANIFEST = { private: true, dependencies: { ioredis: '^5' } };

/** The README's install lines. */
function commands(tools: string, url: string): Record<string, string[]> {
  const node24 = ['env', `PATH=${join(tools, '.bin')}${delimiter}${process.env.PATH}`];
  const npm = (version: number): string[] => ['node', join(tools, `npm${version}/bin/npm-cli.js`), 'install'];
  return {
    'npm 11': [...npm(11), url],
    'npm 12 on Node 24': [...node24, ...npm(12), '--allow-git=root', url],
    pnpm: [PNPM, 'add', `--allow-build=num@${url}`, url],
    Bun: [join(tools, '.bin/bun'), 'add', '--trust', url],
  };
}

export const check: Check = ({ scratch }) => {
  const repository = snapshot(join(scratch, 'num'));
  const url = `git+${pathToFileURL(repository)}#${run(repository, 'git', 'rev-parse', 'HEAD').trim()}`;
  install(join(scratch, 'tools'), ...TOOLS);
  const tools = join(scratch, 'tools/node_modules');
  const times = Object.entries(commands(tools, url)).map(([name, [command, ...args]], k) => {
    const project = join(scratch, `project-${k}`);
    writeFiles(project, { 'package.json': JSON.stringify(MANIFEST) });
    const start = performance.now();
    run(project, command, ...args);
    const seconds = Math.round((performance.now() - start) / 1000);
    if (!existsSync(join(project, 'node_modules/num/dist'))) throw new Error(`${name} installed no dist/`);
    usePackages(project, 'num', readPackages(), name.includes('Node 24') ? join(tools, '.bin/node') : undefined);
    useCommand(project);
    return `${name} (${seconds} s)`;
  });
  return `the root package installs from a git URL, and offers every package, with ${times.join(', ')}`;
};
