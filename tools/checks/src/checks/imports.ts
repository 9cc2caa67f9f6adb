import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { type Check, failOn, filesIn, type Package, ROOT, readPackages } from '../workspace';

const PAGE = 'docs/architecture.md';

/** The table of which package may import which, from a Markdown page. */
function allowedIn(page: string): Record<string, string[]> {
  const rows = readFileSync(page, 'utf8').matchAll(/^\| `@num\/(\w+)` .*\| ([\w, ]+?) *\|$/gm);
  return Object.fromEntries([...rows].map(([, name, list]) => [name, list === 'nothing' ? [] : list.split(', ')]));
}

function faultsOf({ name, folder, dependencies, peers }: Package, allowed: string[] = []): string[] {
  const source = join(folder, 'src');
  const unused = new Set(dependencies);
  const faults = filesIn(source, '.ts').flatMap((file) =>
    ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles.flatMap(({ fileName: specifier }) => {
      const fault = (reason: string): string => `${relative(ROOT, file)} imports ${specifier}, ${reason}`;
      if (specifier.startsWith('node:') || dirname(file) === join(source, 'vendor')) return [];
      if (specifier.startsWith('.')) {
        return resolve(dirname(file), specifier).startsWith(source + sep) ? [] : fault('which is outside its package');
      }
      const imported = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
      unused.delete(imported);
      if (imported.startsWith('@num/') && !allowed.includes(imported.slice(5))) return fault('which the table forbids');
      return dependencies.includes(imported) || imported in peers ? [] : fault('which is not a declared dependency');
    }),
  );
  return [
    ...faults,
    ...[...unused].map((dependency) => `@num/${name} depends on ${dependency}, but does not import it`),
  ];
}

export const check: Check = () => {
  const allowed = allowedIn(join(ROOT, PAGE));
  failOn(readPackages().flatMap((entry) => faultsOf(entry, allowed[entry.name])));
  return `every import is declared, and allowed by the table in ${PAGE}`;
};
