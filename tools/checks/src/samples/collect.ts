import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { filesIn, type Package, ROOT, readPackages } from '../workspace';

export interface Sample {
  /** File and line. */
  origin: string;
  code: string;
}

function find(file: string, pattern: RegExp): Sample[] {
  const text = readFileSync(file, 'utf8');
  return [...text.matchAll(pattern)].map(({ 1: code, index }) => ({
    origin: `${relative(ROOT, file)}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
}

/** Each block of TypeScript in the manual is a whole program. */
export function samplesInPages(): Sample[] {
  const pages = [
    ...['README.md', 'CONTRIBUTING.md'].map((name) => join(ROOT, name)),
    ...filesIn(join(ROOT, 'docs'), '.md'),
    ...readPackages().map(({ folder }) => join(folder, 'README.md')),
  ];
  // What the git install calls num/core is the same code as @num/core.
  return pages
    .flatMap((page) => find(page, /^```(?:ts|js)\n(.*?)^```/gms))
    .map(({ origin, code }) => ({ origin, code: code.replaceAll("from 'num/", "from '@num/") }));
}

async function exportsOf({ name, folder, subpaths }: Package): Promise<[name: string, from: string][]> {
  const lists = subpaths.map(async (subpath) => {
    const module = await import(pathToFileURL(join(folder, 'dist', `${subpath || 'index'}.js`)).href);
    return Object.keys(module).map((key): [string, string] => [key, `@num/${name}${subpath}`]);
  });
  return (await Promise.all(lists)).flat();
}

/** An `@example` in a doc comment may use, without importing it, what any package exports: its own before the others. */
export async function samplesInComments(): Promise<Sample[]> {
  const packages = readPackages();
  const exported = await Promise.all(packages.map(exportsOf));
  return packages.flatMap(({ folder }, k) => {
    const sources = new Map([...exported.flat(), ...exported[k]]);
    const examples = filesIn(join(folder, 'src'), '.ts').flatMap((file) => find(file, /\* @example\n(.*?)\s*\*\//gs));
    return examples.map(({ origin, code: commented }) => {
      const code = commented.replace(/^\s*\* ?/gm, '');
      const uses = (name: string): boolean => new RegExp(`(?<![.\\w])(?<!(const|let) )${name}\\b(?!:)`).test(code);
      const imports = [...sources]
        .filter(([name]) => uses(name))
        .map(([name, from]) => `import { ${name} } from '${from}';`);
      return { origin, code: [...imports, code].join('\n') };
    });
  });
}
