import { join } from 'node:path';
import { Application } from 'typedoc';
import { type Check, linkPackages, ROOT, readPackages, writeFiles } from '../workspace';

/** Generates the reference from the built declarations. With `--update` it is kept, in `reference/`. */
export const check: Check = async ({ scratch, update }) => {
  linkPackages(scratch);
  const specifiers = readPackages().flatMap(({ name, subpaths }) =>
    subpaths.map((subpath) => `@num/${name}${subpath}`),
  );
  const entries = specifiers.map((specifier, k) => [
    `${k}.ts`,
    `/** @module ${specifier} */\nexport * from '${specifier}';`,
  ]);
  const compilerOptions = { strict: true, module: 'node16', target: 'es2022', skipLibCheck: true, types: [] };
  writeFiles(scratch, { ...Object.fromEntries(entries), 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const typedoc = await Application.bootstrapWithPlugins({
    name: '@num',
    entryPoints: entries.map(([file]) => join(scratch, file)),
    tsconfig: join(scratch, 'tsconfig.json'),
    readme: 'none',
    disableSources: true,
    validation: { notExported: false },
    logLevel: 'Error',
  });
  const project = await typedoc.convert();
  if (project?.children?.length !== specifiers.length) throw new Error('TypeDoc did not document every package');
  await typedoc.generateDocs(project, join(update ? ROOT : scratch, 'reference'));
  const count = project.children.reduce((total, module) => total + (module.children?.length ?? 0), 0);
  return `${count} exports are documented${update ? ' in reference/index.html' : ''}`;
};
