import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Figure {
  caption: string;
  plot: Plot.PlotOptions;
}

const STYLE = `
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 960px; margin: 2rem auto; padding: 0 1rem }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.2rem 1.5rem }
  dt, figcaption { color: #57606a }
  dd, figure { margin: 0 }
  figure { margin-top: 2rem }`;

function draw(document: Document, plot: Plot.PlotOptions): Element {
  const style = { fontSize: '13px', background: 'white', color: '#1c2128' };
  return Plot.plot({
    document,
    width: 960,
    marginLeft: 60,
    marginTop: 30,
    marginBottom: 40,
    style,
    grid: true,
    ...plot,
  });
}

/** A plot with no legend, as a file of its own. */
export function renderSvg({ plot }: Figure): string {
  const svg = draw(parseHTML('<html></html>').document, plot);
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}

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
    ...figures.map(({ caption, plot }) => element('figure', draw(document, plot), element('figcaption', caption))),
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
