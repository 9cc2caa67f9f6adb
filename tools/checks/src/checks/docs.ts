import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { claim, withClaims } from '../samples/claims';
import { type Sample, samplesInComments, samplesInPages } from '../samples/collect';
import { type Check, failOn, filesIn, linkPackages, ROOT, run, writeFiles } from '../workspace';

function typeFaults(samples: Sample[], folder: string): string[] {
  writeFiles(folder, Object.fromEntries(samples.map(({ code }, k) => [`${k}.ts`, code])));
  const program = ts.createProgram(
    samples.map((_, k) => join(folder, `${k}.ts`)),
    {
      strict: true,
      module: ts.ModuleKind.Node16,
      target: ts.ScriptTarget.ES2023,
      skipLibCheck: true,
      typeRoots: [join(ROOT, 'node_modules/@types')],
    },
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, messageText }) => {
    const origin = samples[Number.parseInt(basename(file?.fileName ?? ''), 10)]?.origin;
    return `${origin}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

function brokenLinks(): string[] {
  const pages = [
    ...run(ROOT, 'git', 'ls-files', '*.md')
      .trim()
      .split('\n')
      .map((page) => join(ROOT, page)),
    ...filesIn(join(ROOT, 'docs'), '.md'),
  ];
  const anchorsOf = (page: string): string[] =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  return [...new Set(pages)].filter(existsSync).flatMap((page) => {
    const prose = readFileSync(page, 'utf8').replace(/^```.*?^```|`[^`\n]*`/gms, '');
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${relative(ROOT, page)}: ${link} leads nowhere`;
    });
  });
}

/** Stands in for NASA's table, which the README has its reader download. It has the same layout, and made-up values. */
function gistemp(): string {
  const rows = Array.from(
    { length: 143 },
    (_, k) => `${1880 + k},${k === 0 ? '***' : (k * k) / 2e4 + 0.1 * Math.sin(k * k)}`,
  );
  return ['Land-Ocean: Global Means', 'Year,D-N', ...rows].join('\n');
}

export const check: Check = async ({ scratch }) => {
  linkPackages(scratch);
  const samples = [...samplesInPages(), ...(await samplesInComments())];
  const faults = [...typeFaults(samples, scratch), ...brokenLinks()];
  let claims = 0;
  Object.assign(globalThis, { claim });
  // Samples write their files where they run.
  writeFiles(scratch, { 'gistemp.csv': gistemp() });
  process.chdir(scratch);
  for (const [k, { origin, code }] of samples.entries()) {
    try {
      const { program, count } = withClaims(code);
      writeFiles(scratch, { [`${k}.js`]: transformSync(program, { loader: 'ts' }).code });
      await import(pathToFileURL(join(scratch, `${k}.js`)).href);
      claims += count;
    } catch (error) {
      faults.push(`${origin}: ${(error as Error).message}`);
    }
  }
  process.chdir(ROOT);
  failOn(faults);
  return `${samples.length} samples compile and run, the ${claims} values that they show are right, and the links lead somewhere`;
};
