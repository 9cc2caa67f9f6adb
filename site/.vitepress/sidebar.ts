import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DefaultTheme } from 'vitepress';

/** A page goes in the first group that matches its path. Patterns are in the order in which their pages are listed. */
const GROUPS: { text: string; patterns: RegExp[]; collapsed?: boolean }[] = [
  { text: 'Start', patterns: [/^docs\/tutorial/, /^docs\/command/, /^docs\/choosing/] },
  { text: 'Try it', patterns: [/^try\/data/, /^try\//] },
  { text: 'Manual', patterns: [] },
  { text: 'Superconductors', patterns: [/^docs\/usadel\.md/, /^docs\/(usadel|stacks|propagator)/] },
  { text: 'Other libraries', patterns: [/^docs\/coming-from\/index/, /^docs\/coming-from\//], collapsed: true },
  { text: 'Packages', patterns: [/^packages\//], collapsed: true },
  {
    text: 'The project',
    patterns: [/^docs\/(accuracy|performance|formats)/, /^docs\/(architecture|development)|^CONTRIB/],
  },
];
/** Takes the pages that no group claims. */
const MANUAL = 2;

/** Every page in a folder but the two of the top bar, under its first heading. */
export function sidebarOf(folder: string): DefaultTheme.SidebarItem[] {
  const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.md') && !['index.md', 'exports.md'].includes(path))
    .map((path) => {
      const heading = /^# (.+)/m.exec(readFileSync(join(folder, path), 'utf8'))?.[1] ?? path;
      const ranks = GROUPS.map(({ patterns }) => patterns.findIndex((pattern) => pattern.test(path)));
      const claimed = ranks.findIndex((rank) => rank >= 0);
      const group = claimed < 0 ? MANUAL : claimed;
      return { text: heading.replaceAll('`', ''), link: `/${path}`, group, rank: ranks[group] };
    })
    .sort((a, b) => a.rank - b.rank || a.text.localeCompare(b.text, 'en'));
  return GROUPS.map(({ text, collapsed }, k) => ({
    text,
    collapsed,
    items: pages.filter(({ group }) => group === k).map(({ text, link }) => ({ text, link })),
  }));
}
