// The examples draw with the command's own plots, which it does not export.
import { parseHTML } from 'linkedom';
import { draw, type Figure } from '../../../packages/cli/src/plots/figures';

export { renderPage } from '../../../packages/cli/src/plots/page';
export type { Figure };

/** A plot with no legend, as a file of its own. */
export function renderSvg(figure: Figure): string {
  const svg = draw(parseHTML('<html></html>').document, figure);
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
