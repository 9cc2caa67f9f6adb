import { throws } from 'node:assert';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { useCommand } from '../command';
import { install, usePackages } from '../consumer';
import { bin, type Check, PNPM, ROOT, readPackages, run, withDependencies, writeFiles } from '../workspace';

const TWO_COPIES = `
  import assert from 'node:assert';
  import * as first from '@num/core';
  import * as second from 'second-core';
  import { inverse, multiply } from '@num/linalg';
  assert.notStrictEqual(first.NumError, second.NumError);
  const a = second.complexMatrix([[1, 2]], [[0, 1]]);
  assert.deepStrictEqual(second.toRows(multiply(a, second.matrix([[1], [1]]))), { re: [[3]], im: [[1]] });
  assert.throws(() => inverse(second.matrix([[0]])), (error) => second.isNumError(error) && error.code === 'singular');
  assert.throws(() => second.linspace(0, 1, -1), first.isNumError);`;

/** Errors and arrays pass between two copies of core, as when two packages need different versions of it. */
function useTwoCopies(project: string): void {
  cpSync(join(project, 'node_modules/@num/core'), join(project, 'node_modules/second-core'), { recursive: true });
  writeFiles(project, { 'copies.mjs': TWO_COPIES });
  run(project, process.execPath, 'copies.mjs');
}

/** Packing a package that has not been built must fail, and not give an empty tarball. */
function refuseUnbuilt(scratch: string): void {
  for (const path of ['packages/core/package.json', 'tools/config/check-built.js']) {
    cpSync(join(ROOT, path), join(scratch, 'unbuilt', path));
  }
  throws(() => run(join(scratch, 'unbuilt/packages/core'), 'npm', 'pack'), /pnpm build/);
}

export const check: Check = ({ scratch }) => {
  const packages = readPackages();
  const tarball = (name: string): string => join(scratch, `${name}.tgz`);
  // pnpm replaces the workspace ranges as it packs.
  for (const { name, folder } of packages) run(folder, PNPM, 'pack', '--out', tarball(name));

  for (const entry of packages) {
    run(ROOT, bin('publint'), 'run', tarball(entry.name), '--strict');
    run(ROOT, bin('attw'), tarball(entry.name));
    const project = join(scratch, entry.name);
    install(project, ...withDependencies(entry.name, packages).map(tarball));
    usePackages(project, '@num', [entry]);
  }
  useTwoCopies(join(scratch, 'linalg'));
  useCommand(join(scratch, 'cli'));
  refuseUnbuilt(scratch);
  return `${packages.length} packages work, each in an empty project, from ESM, CommonJS and TypeScript, and so does the command`;
};
