import { deepStrictEqual } from 'node:assert';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, snapshot } from '../snapshot';
import { bin, type Check, ROOT, readPackages, run, withDependencies, writeFiles } from '../workspace';

/** Applies the waiting changesets, and returns the packages whose version changed. */
function release(repository: string): string[] {
  const before = readPackages(repository);
  run(repository, bin('changeset', '.'), 'version');
  commitAll(repository);
  return readPackages(repository).flatMap(({ name, version }, k) => (version === before[k].version ? [] : name));
}

export const check: Check = ({ scratch }) => {
  snapshot(scratch);
  symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  release(scratch);
  const releaseOf = (name: string, bump: string): string[] => {
    writeFiles(scratch, { '.changeset/trial.md': `---\n'@num/${name}': ${bump}\n---\n\nA trial.\n` });
    return release(scratch);
  };
  const packages = readPackages();
  const dependents = packages
    .map(({ name }) => name)
    .filter((name) => withDependencies(name, packages).includes('interp'));

  deepStrictEqual(releaseOf('interp', 'patch'), ['interp']);
  deepStrictEqual(releaseOf('steam', 'major'), ['steam']);
  const bumped = releaseOf('interp', 'major');
  const direct = packages.flatMap(({ name, dependencies }) =>
    name === 'interp' || dependencies.includes('@num/interp') ? name : [],
  );
  deepStrictEqual(bumped, direct);
  return `a patch of interp releases it alone; a major release takes ${bumped.length - 1} of its ${dependents.length - 1} dependents along, those whose range it leaves`;
};
