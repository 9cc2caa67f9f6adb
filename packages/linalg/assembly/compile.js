import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const FLAGS = '-O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory --use abort='.split(' ');
const INLINED = /^(export )?function (?!addTile|addProduct|divideComplex|subtractCombination)/gm;

/** The files of src/kernels, with the SIMD primitives in place of the plain ones. */
function readSources() {
  const folder = here('../src/kernels');
  const sources = new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  for (const [name, source] of sources) sources.set(name, source.replace("import type { i32 } from './integer';", ''));
  sources.set('primitives.ts', readFileSync(here('primitives.ts'), 'utf8'));
  // V8 inlines no WebAssembly call, and AssemblyScript's decorator on a function is not TypeScript.
  for (const name of ['primitives.ts', 'field.ts']) sources.set(name, sources.get(name).replace(INLINED, '@inline $&'));
  return sources;
}

async function compile(sources) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main(['index.ts', '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile: (path) => sources.get(basename(path)) ?? null,
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return binary;
}

/** The JavaScript module that an import of `kernels.wasm` stands for. It is compiled once for each state of the source. */
export async function kernelModule() {
  const sources = readSources();
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const state = JSON.stringify([version, FLAGS, ...sources]);
  const folder = here('../node_modules/.cache');
  const path = join(folder, `${createHash('sha256').update(state).digest('hex')}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    // Several packages may be tested at once, and none may see half a file.
    writeFileSync(`${path}.${process.pid}`, await compile(sources));
    renameSync(`${path}.${process.pid}`, path);
  }
  return `export const base64 = '${readFileSync(path, 'base64')}';`;
}

/** Supplies that module to esbuild. */
export const kernelPlugin = {
  name: 'kernels',
  setup(build) {
    build.onResolve({ filter: /\/kernels\.wasm$/ }, () => ({ path: 'kernels.wasm', namespace: 'kernels' }));
    build.onLoad({ filter: /./, namespace: 'kernels' }, async () => ({ contents: await kernelModule() }));
  },
};
