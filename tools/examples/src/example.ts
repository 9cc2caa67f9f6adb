import type { Figure } from './page';

/** What the `run` function of each file in `examples` returns. */
export interface Example {
  title: string;
  facts: [label: string, text: string][];
  figures: Figure[];
}
