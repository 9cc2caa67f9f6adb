import { readdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Example } from './example';
import { renderPage, renderSvg } from './page';

const EXAMPLES = new URL('examples/', import.meta.url);
const names = readdirSync(EXAMPLES).map((file) => basename(file, '.js'));

const chosen = process.argv.slice(2).filter((word) => word !== '--images');
if (chosen.length === 0 || !chosen.every((name) => names.includes(name))) {
  console.error(`Usage: pnpm example [${names.join('] [')}] [--images]`);
  process.exit(2);
}

for (const name of chosen) {
  const { run }: { run(): Example | Promise<Example> } = await import(new URL(`${name}.js`, EXAMPLES).href);
  const { title, facts, figures } = await run();
  const path = `example-${name}.html`;
  writeFileSync(path, renderPage(title, facts, figures));
  if (process.argv.includes('--images')) {
    for (const [k, figure] of figures.entries()) writeFileSync(`docs/images/${name}-${k + 1}.svg`, renderSvg(figure));
  }
  console.log([title, ...facts.map(([label, text]) => `  ${label}: ${text}`), `  Plots: ${path}`].join('\n'));
}
