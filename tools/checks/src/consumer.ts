import { join } from 'node:path';
import { TYPICAL_USES } from './typical-uses';
import { bin, type Package, ROOT, run, writeFiles } from './workspace';

const ONE_ERROR_CLASS = `require('node:assert').throws(
  () => require('PREFIX/core/checks').checkNumber('x', null),
  (error) => error instanceof require('PREFIX/core').NumError,
);`;

export function install(project: string, ...specs: string[]): void {
  writeFiles(project, { 'package.json': '{ "private": true }' });
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
}

/** Uses installed packages from ESM, CommonJS and strict TypeScript. `prefix` is what comes before a package's name. */
export function usePackages(project: string, prefix: string, packages: Package[], node = process.execPath): void {
  const program = (load: (names: string, from: string) => string): string =>
    packages
      .flatMap(({ name, subpaths }) => {
        const [imported, condition] = TYPICAL_USES[name];
        return [
          load(`{ ${imported} }`, `${prefix}/${name}`),
          ...subpaths.map((subpath) => load('', `${prefix}/${name}${subpath}`)),
          `if (!(${condition})) throw new Error('${imported} gave a wrong result');`,
        ];
      })
      .join('\n');
  const imports = program((names, from) => `import ${names && `${names} from `}'${from}';`);
  const requires = program((names, from) => `${names && `const ${names} = `}require('${from}');`);
  const compilerOptions = { strict: true, noEmit: true, module: 'node16', target: 'es2022', skipDefaultLibCheck: true };
  writeFiles(project, {
    'use.mjs': imports,
    'use.cjs': `${requires}\n${ONE_ERROR_CLASS.replaceAll('PREFIX', prefix)}`,
    'use.ts': imports,
    'use.mts': imports,
    'use.cts': imports,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, types: [] },
      files: ['use.mts', 'use.cts'],
    }),
    // This older setting reads no `exports`.
    'tsconfig.commonjs.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, module: 'commonjs', types: [], noUncheckedSideEffectImports: true },
      files: ['use.ts'],
    }),
  });
  run(project, node, 'use.mjs');
  // Node 20.18 and earlier cannot require an ES module.
  run(project, node, '--no-experimental-require-module', 'use.cjs');
  for (const config of ['tsconfig.json', 'tsconfig.commonjs.json'])
    run(ROOT, bin('tsc'), '--project', join(project, config));
}
