import { join } from 'node:path';
import { TYPICAL_USES } from './typical-uses';
import { bin, type Package, ROOT, run, writeFiles } from './workspace';

export function install(project: string, ...specs: string[]): void {
  writeFiles(project, { 'package.json': '{ "private": true }' });
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
}

/** Uses installed packages from ESM, CommonJS and strict TypeScript. `prefix` is what comes before a package's name. */
export function usePackages(project: string, prefix: string, packages: Package[]): void {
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
    'use.cjs': requires,
    'use.mts': imports,
    'use.cts': imports,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, types: [] },
      files: ['use.mts', 'use.cts'],
    }),
  });
  run(project, process.execPath, 'use.mjs');
  // Node 20.18 and earlier cannot require an ES module.
  run(project, process.execPath, '--no-experimental-require-module', 'use.cjs');
  run(ROOT, bin('tsc'), '--project', join(project, 'tsconfig.json'));
}
