// Builds the root package `num`, which holds every package, for those who install from a git URL.
import { readdirSync } from 'node:fs';
import { kernelPlugin } from './kernels.js';

// pnpm also runs `prepare` after its own install in a checkout, which has no use for the bundle.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { build } = await import('tsup');
  const { library } = await import('./tsup.js');
  const entries = readdirSync('packages').flatMap((name) =>
    library(`packages/${name}`).entry.map((file) => [
      `${name}/${file.slice('src/'.length, -'.ts'.length)}`,
      `packages/${name}/${file}`,
    ]),
  );
  await build({
    ...library('packages/core'),
    entry: Object.fromEntries(entries),
    tsconfig: 'tsconfig.bundle.json',
    shims: true,
    esbuildPlugins: [kernelPlugin],
  });
}
