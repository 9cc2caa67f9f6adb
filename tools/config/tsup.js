import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { copyLicences, vendoredEntries } from './vendored.js';

/** Builds a published package: `src/<name>.ts` for each subpath that its package.json exports, and for each command. */
export function library(folder = '.') {
  const { exports, bin = {} } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const entry = Object.keys(exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => `src/${subpath === '.' ? 'index' : subpath.slice(2)}.ts`);
  const commands = Object.values(bin).map((file) => `src/${basename(file, '.js')}.ts`);
  return {
    entry: [...new Set([...entry, ...commands, ...vendoredEntries(folder)])],
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: { entry },
    sourcemap: true,
    clean: true,
    removeNodeProtocol: false,
    onSuccess: async () => copyLicences(folder),
  };
}

/** Builds a private tool, which Node runs as `dist/main.js` against the built packages. */
export function tool(...otherEntries) {
  const entry = ['src/main.ts', ...otherEntries];
  return { entry, format: ['esm'], target: 'node20', clean: true, removeNodeProtocol: false };
}
