import { fileURLToPath } from 'node:url';
import { slug } from 'github-slugger';
import { defineConfig } from 'vitepress';
import { sidebarOf } from './sidebar';

const inSite = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  title: '@num',
  description: 'Numerical computing for TypeScript',
  srcDir: '.gathered',
  outDir: 'dist',
  // The plots have a white ground.
  appearance: false,
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  // The manual is written for GitHub: its anchors are GitHub's, and braces in it are neither attributes nor Vue's.
  markdown: {
    anchor: { slugify: (heading) => slug(heading) },
    attrs: { disable: true },
    config(markdown) {
      for (const name of ['text', 'code_inline']) {
        const render = markdown.renderer.rules[name];
        markdown.renderer.rules[name] = (...args) => render?.(...args).replaceAll('{{', '{&#123;') ?? '';
      }
    },
  },
  // The plots need the room. Front matter would say so too, but the formatter breaks it.
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith('try/')) frontmatter.aside = false;
  },
  themeConfig: {
    nav: [
      { text: 'Fit your data', link: '/try/data' },
      { text: 'A junction', link: '/try/junction' },
      { text: 'Reference', link: '/exports' },
    ],
    sidebar: sidebarOf(inSite('.gathered')),
    search: { provider: 'local' },
  },
  vite: {
    resolve: { alias: [{ find: /^@num\/(\w+)$/, replacement: inSite('../packages/$1/dist/index.js') }] },
    build: { target: 'es2022', chunkSizeWarningLimit: 1000 },
    worker: { format: 'es' },
  },
});
