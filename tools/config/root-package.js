// Builds the root package `num`, which holds every package, for those who install from a git URL.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { build } from 'tsup';
import ts from 'typescript';
import { kernelPlugin } from './kernels.js';
import { library } from './tsup.js';
import { copyLicences } from './vendored.js';

const packages = readdirSync('packages');

/** The chosen source files of each package, by their places in dist/. */
function entriesOf(choose) {
  const pairs = packages.flatMap((name) =>
    choose(library(`packages/${name}`)).map((file) => [
      `${name}/${file.slice('src/'.length, -'.ts'.length)}`,
      `packages/${name}/${file}`,
    ]),
  );
  return Object.fromEntries(pairs);
}

const entries = entriesOf(({ dts }) => dts.entry);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * One declaration file for each source file, which is many times quicker than bundling them. They are marked as
 * CommonJS, so that both kinds of module can import them, and their own imports need no extension.
 */
function writeTypes() {
  const { config } = ts.readConfigFile('tsconfig.bundle.json', (path) => readFileSync(path, 'utf8'));
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const { diagnostics } = ts.createProgram(Object.values(entries), options).emit(undefined, (path, text) => {
    const folder = posix.dirname(path.slice(path.lastIndexOf('dist/types/')));
    const sibling = (_, before, name, subpath = 'index') =>
      `${before}'./${posix.relative(folder, `dist/types/${name}/src/${subpath}`)}'`;
    write(path, text.replace(/^(?!\s*\*)(.*?(?:from |import\())['"]@num\/(\w+)(?:\/(\w+))?['"]/gm, sibling));
  });
  if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
  write('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const entry of Object.keys(entries)) {
    const stub = `export * from '../types/${entry.replace('/', '/src/')}.js';\n`;
    for (const extension of ['d.ts', 'd.cts']) write(`dist/${entry}.${extension}`, stub);
  }
}

const common = {
  ...library('packages/core'),
  dts: false,
  clean: false,
  silent: true,
  tsconfig: 'tsconfig.bundle.json',
  shims: true,
  esbuildPlugins: [kernelPlugin],
};
rmSync('dist', { recursive: true, force: true });
await build({ ...common, format: 'esm', entry: entriesOf(({ entry }) => entry) });
// Each CommonJS entry holds all that it imports, so their maps would repeat the source many times over.
await build({ ...common, format: 'cjs', entry: entries, sourcemap: false });
for (const name of packages) copyLicences(`packages/${name}`);
writeTypes();
