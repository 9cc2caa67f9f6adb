// A file `src/vendor/<library>.ts` re-exports a library that is built into its package, because CommonJS or a browser
// could not load it as it is. The library is a devDependency, of the package and of the root.
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** As entries they stay files of their own, which a bundler drops where they are not used. */
export function vendoredEntries(folder) {
  const files = existsSync(`${folder}/src/vendor`) ? readdirSync(`${folder}/src/vendor`) : [];
  return files.map((file) => `src/vendor/${file}`);
}

function installedAt(from, name) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed`);
  return installedAt(dirname(from), name);
}

function copyLicence(from, name) {
  const folder = installedAt(from, name);
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file to pass on`);
  cpSync(join(folder, licence), `dist/licenses/${name}.txt`);
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const dependency of Object.keys(dependencies)) copyLicence(folder, dependency);
}

/** Their licences, and those of what they import, go with them. */
export function copyLicences(folder) {
  for (const entry of vendoredEntries(folder)) copyLicence(realpathSync(folder), basename(entry, '.ts'));
}
