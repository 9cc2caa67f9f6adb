import { parseHTML } from 'linkedom';
import { draw, type Figure } from './figures';

const STYLE = `
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 960px; margin: 2rem auto; padding: 0 1rem }
  dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 0.2rem 1.5rem }
  dt, figcaption { color: #57606a }
  dd, figure { margin: 0 }
  figure { margin-top: 2rem }`;

/** An HTML page with inline SVG and no script. Text goes in through the DOM or is escaped, so none can become markup. */
export function renderPage(title: string, facts: [label: string, text: string][], figures: Figure[]): string {
  const { document } = parseHTML('<!doctype html><html lang="en"><head></head><body></body></html>');
  const element = (tag: string, ...children: (Node | string)[]): HTMLElement => {
    const node = document.createElement(tag);
    node.append(...children);
    return node;
  };
  const safeTitle = title.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const main = element(
    'main',
    element('h1', title),
    element('dl', ...facts.flatMap(([label, text]) => [element('dt', label), element('dd', text)])),
    ...figures.map((figure) => element('figure', draw(document, figure), element('figcaption', figure.caption))),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${safeTitle}</title>
<style>${STYLE}</style>
${main.outerHTML}
</html>
`;
}
