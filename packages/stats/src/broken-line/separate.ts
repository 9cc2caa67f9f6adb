import { Moments } from './moments';
import type { Break, Partition, Pieces } from './pieces';

/** The programme takes the square of this for each count, which is then about a millisecond. */
const MOST_CELLS = 500;

/**
 * The best partitions into 1 to `most` separate lines, by dynamic programming (Bellman and Roth 1969; Bai and Perron
 * 2003). Long data is cut only at the edges of equal cells. Entry k has k breaks, and the list ends where none fit.
 */
export function separatePartitions({ series: { x, tree }, shortest }: Pieces, most: number): Partition[] {
  const cells = Math.min(x.length, MOST_CELLS);
  const edges = Array.from({ length: cells + 1 }, (_, k) => Math.round((k * x.length) / cells));
  const inCell = edges.slice(1).map((end, k) => tree.addRun(new Moments(), edges[k], end));
  const runCosts = edges.map((edge, end) => {
    const run = new Moments();
    const costs = new Float64Array(end);
    for (let start = end - 1; start >= 0; start--) {
      run.merge(inCell[start]);
      costs[start] = edge - edges[start] < shortest ? Infinity : run.cost;
    }
    return costs;
  });

  const partitions: Partition[] = [];
  // For each edge, the best partition of what lies before it.
  let best = runCosts.map((costs) => ({ breaks: [] as Break[], cost: costs[0] ?? Infinity }));
  while (best[cells].cost < Infinity && partitions.push(best[cells]) < most) {
    const before = best;
    const totals = Float64Array.from(before, ({ cost }) => cost);
    best = runCosts.map((costs) => {
      let start = 0;
      let cost = Infinity;
      for (let k = 1; k < costs.length; k++) {
        if (totals[k] + costs[k] >= cost) continue;
        start = k;
        cost = totals[k] + costs[k];
      }
      const cut = edges[start];
      return { breaks: [...before[start].breaks, { cut, x: (x[cut - 1] + x[cut]) / 2 }], cost };
    });
  }
  return partitions;
}
