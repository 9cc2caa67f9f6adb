// Compiles TypeScript that is also AssemblyScript to WebAssembly, when a build or a test imports it.
//
// An import of `name.wasm` stands for `name.ts` beside it, or else for the package's `src/name/index.ts`, with all that
// this file imports. It exports the module as `base64`. In the package's folder `assembly`,
//   any.ts        takes the place of the source file of that name
//   inline.json   names the files whose functions are inlined, each with a list of the exceptions
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, posix, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const FLAGS = '-O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory --use abort='.split(' ');
const WASM_IMPORT = /^\..*\.wasm$/;

const packageOf = (folder) => (existsSync(join(folder, 'package.json')) ? folder : packageOf(dirname(folder)));

function toAssemblyScript(source, notInlined) {
  const plain = source
    // AssemblyScript has `i32` built in, and imports a type like a value.
    .replace(/^import type \{ i32 \} .*$/m, '')
    .replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, ''));
  // V8 inlines no WebAssembly call, and AssemblyScript's decorator on a function is not TypeScript.
  return plain.replace(/^(?:export )?function (\w+)/gm, (start, name) =>
    !notInlined || notInlined.includes(name) ? start : `@inline ${start}`,
  );
}

/** The entry, and then all that it imports, by their paths from the package's root. */
function readSources(root, entry) {
  const inlined = JSON.parse(readFileSync(join(root, 'assembly/inline.json'), 'utf8'));
  const sources = new Map([[entry, '']]);
  for (const path of sources.keys()) {
    const twin = join(root, 'assembly', basename(path));
    const text = readFileSync(existsSync(twin) ? twin : join(root, path), 'utf8');
    const source = toAssemblyScript(text, inlined[basename(path)]);
    sources.set(path, source);
    for (const [, imported] of source.matchAll(/from '(\.[^']*)';/g)) {
      const next = posix.join(posix.dirname(path), `${imported}.ts`);
      if (!sources.has(next)) sources.set(next, '');
    }
  }
  return sources;
}

async function compile(compiler, entry, sources) {
  const { main } = await import(pathToFileURL(join(compiler, 'dist/asc.js')).href);
  let binary;
  const { error, stderr } = await main([entry, '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile: (path) => sources.get(posix.normalize(path)) ?? null,
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernels of ${entry} do not compile:\n${stderr}`);
  return binary;
}

/** The JavaScript module that the path of a `.wasm` file stands for. It is compiled once for each state of the source. */
async function kernelModule(wasm) {
  const root = packageOf(dirname(wasm));
  const beside = wasm.replace(/wasm$/, 'ts');
  const entry = existsSync(beside)
    ? relative(root, beside).replaceAll('\\', '/')
    : `src/${basename(wasm, '.wasm')}/index.ts`;
  const sources = readSources(root, entry);
  const manifest = createRequire(wasm).resolve('assemblyscript/package.json');
  const state = JSON.stringify([JSON.parse(readFileSync(manifest, 'utf8')).version, FLAGS, ...sources]);
  const folder = join(root, 'node_modules/.cache');
  const path = join(folder, `${createHash('sha256').update(state).digest('hex')}.wasm`);
  if (!existsSync(path)) {
    const binary = await compile(dirname(manifest), entry, sources);
    mkdirSync(folder, { recursive: true });
    // Several packages may be tested at once, and none may see half a file.
    const draft = `${path}.${process.pid}.${Math.random()}`;
    writeFileSync(draft, binary);
    renameSync(draft, path);
  }
  return `export const base64 = '${readFileSync(path, 'base64')}';`;
}

/** Supplies those modules to esbuild. */
export const kernelPlugin = {
  name: 'kernels',
  setup(build) {
    // The path is relative because esbuild writes it into the bundle, as a comment.
    build.onResolve({ filter: WASM_IMPORT }, ({ path, resolveDir }) => ({
      path: relative('.', join(resolveDir, path)),
      namespace: 'kernels',
    }));
    build.onLoad({ filter: /./, namespace: 'kernels' }, async ({ path }) => ({
      contents: await kernelModule(resolve(path)),
    }));
  },
};

const VIRTUAL = '\0kernels:';

/** Supplies them to Vite, which would treat a name that ends in `.wasm` in its own way. */
export const viteKernelPlugin = {
  name: 'kernels',
  enforce: 'pre',
  resolveId: (id, importer) => (WASM_IMPORT.test(id) ? `${VIRTUAL}${join(dirname(importer), id)}.js` : undefined),
  load: (id) => (id.startsWith(VIRTUAL) ? kernelModule(id.slice(VIRTUAL.length, -'.js'.length)) : undefined),
};
