// Text goes in through the DOM only, so nothing in a file can become markup.
import type { Drawing } from '../../packages/cli/src/analysis/report';
import { draw, figureOf } from '../../packages/cli/src/plots/figures';

export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

export function partOf<Part extends HTMLElement>(root: HTMLElement, selector: string): Part {
  return root.querySelector(selector) as Part;
}

/** Plots in a box. They are drawn afresh when its width changes, since scaling would make their text too small. */
export function startPlots(
  box: HTMLElement,
  mostHeight = Infinity,
): { show(drawings: Drawing[]): void; close(): void } {
  let shown: Drawing[] = [];
  let width = 0;
  function show(drawings: Drawing[]): void {
    shown = drawings;
    width = box.clientWidth;
    const figures = drawings.map(figureOf).map(({ caption, plot }) => {
      const height = Math.min(plot.height ?? Infinity, mostHeight);
      return element(
        'figure',
        draw(document, { caption, plot: { ...plot, height } }, width),
        element('figcaption', caption),
      );
    });
    box.replaceChildren(...figures);
  }
  const observer = new ResizeObserver(() => {
    if (box.clientWidth > 0 && box.clientWidth !== width) requestAnimationFrame(() => show(shown));
  });
  observer.observe(box);
  return { show, close: () => observer.disconnect() };
}
