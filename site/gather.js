// Copies the manual, the live pages and the reference into .gathered/, from which VitePress builds the site.
// Pages keep their places in the repository, so that most links need no change.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const SITE = dirname(fileURLToPath(import.meta.url));
const ROOT = dirname(SITE);
const TARGET = join(SITE, '.gathered');
const REFERENCE = join(ROOT, 'reference');

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((path) => `docs/${path.replaceAll('\\', '/')}`),
  ...readdirSync(join(SITE, 'pages/try')).map((name) => `site/pages/try/${name}`),
  ...readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((path) => path.endsWith('.md') && existsSync(join(ROOT, path)));

const onSite = (path) => path.replace(/^site\/pages\//, '').replace(/README\.md$/, 'index.md');

/** A link to a README or its folder goes to the index. One to a file that is no page, such as source, becomes text. */
function withMendedLinks(page, markdown) {
  const codeOrLink = /^```[\s\S]*?^```|`[^`\n]*`|(?<!!)\[([^\]]*)\]\(([^):#]+)(#[^)]*)?\)/gm;
  return markdown.replace(codeOrLink, (match, text, path, anchor = '') => {
    if (path === undefined) return match;
    const target = posix.join(posix.dirname(page), path);
    const found = [target, posix.join(target, 'README.md')].find((candidate) => pages.includes(candidate));
    if (found) return `[${text}](/${onSite(found)}${anchor})`;
    if (!existsSync(join(ROOT, target))) console.warn(`${page} links to ${path}, which does not exist`);
    return text;
  });
}

/** A list of TypeDoc's pages, through which the site's search finds every export. */
function listOfExports() {
  const linksIn = (file) => {
    const html = readFileSync(join(REFERENCE, 'modules', file), 'utf8');
    const links = html.matchAll(/class="tsd-member-summary-name">.*?<a href="\.\.\/([^"]+)">(.*?)<\/a>/g);
    const items = Array.from(links, ([, path, name]) => [name.replaceAll('<wbr/>', ''), path]);
    if (items.length === 0) return '';
    // A target keeps VitePress's router from taking the page for one of its own.
    const list = items.map(([name, path]) => `<a href="reference/${path}" target="_self">${name}</a>`);
    return `## ${/<title>(\S+)/.exec(html)[1]}\n\n${list.join(', ')}\n`;
  };
  const opening = '# Reference\n\nEvery export, by package. Each link leads to its signature, options and examples.\n';
  return [opening, ...readdirSync(join(REFERENCE, 'modules')).map(linksIn)].join('\n');
}

if (!existsSync(REFERENCE)) throw new Error('the reference is missing; pnpm site generates it first');
rmSync(TARGET, { recursive: true, force: true });
cpSync(join(SITE, 'pages/public'), join(TARGET, 'public'), { recursive: true });
cpSync(join(ROOT, 'docs/images'), join(TARGET, 'docs/images'), { recursive: true });
cpSync(REFERENCE, join(TARGET, 'public/reference'), { recursive: true });
writeFileSync(join(TARGET, 'exports.md'), listOfExports());
for (const page of pages) {
  const path = join(TARGET, onSite(page));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, withMendedLinks(page, readFileSync(join(ROOT, page), 'utf8')));
}
