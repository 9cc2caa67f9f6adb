import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { install, usePackages } from '../consumer';
import { bin, type Check, ROOT, readPackages, run, withDependencies, writeFiles } from '../workspace';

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

export const check: Check = ({ scratch }) => {
  const packages = readPackages();
  const tarball = (name: string): string => join(scratch, `${name}.tgz`);
  // pnpm, which runs this check, replaces the workspace ranges as it packs.
  const pnpm = process.env.npm_execpath ?? 'pnpm';
  for (const { name, folder } of packages) run(folder, pnpm, 'pack', '--out', tarball(name));

  for (const entry of packages) {
    run(ROOT, bin('publint'), 'run', tarball(entry.name), '--strict');
    run(ROOT, bin('attw'), tarball(entry.name), '--profile', 'node16');
    const project = join(scratch, entry.name);
    install(project, ...withDependencies(entry.name, packages).map(tarball));
    usePackages(project, '@num', [entry]);
  }
  useTwoCopies(join(scratch, 'linalg'));
  return `${packages.length} packages work, each in an empty project, from ESM, CommonJS and TypeScript`;
};
