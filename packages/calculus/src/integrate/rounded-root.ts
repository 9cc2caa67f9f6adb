import { spacingAt } from '../arguments';
import type { Integrand } from './integrand';
import { jacobianAt } from './interval';
import { NODES } from './kronrod';
import type { Panel } from './panel';

/**
 * Squaring makes 1 / sqrt(x) flat, and with it a peak that is rounded off closer in than the first node, such as a
 * broadened band edge. One more call, as close as the tolerance cares, tells them apart. If the peak is rounded, a few
 * more find where, and the mass within that distance is added to the error.
 */
export function allowForRoundedRoot(f: Integrand, { interval, samples, estimates }: Panel, tolerance: number): void {
  const { map, start, end } = interval;
  if (map !== 'squared') return;
  const firstT = (1 + NODES[0]) / 2;
  const leastT = Math.max(tolerance / 4, Number.EPSILON, Math.sqrt((64 * spacingAt(start)) / Math.abs(end - start)));
  const flat = estimates.map((_, c) => c).filter((c) => Math.abs(samples[21 * c] / samples[21 * c + 1] - 1) < 0.25);
  const sunkAt = (t: number, components: number[]): number[] => {
    if (components.length === 0) return [];
    const x = start + (end - start) * t * t;
    const values = f.probe(x);
    // An exact 0 this close is cancellation in f.
    return components.filter((c) => values?.[c] && (values[c] * jacobianAt(interval, x)) / samples[21 * c] < 0.7);
  };
  let open = leastT < firstT ? sunkAt(leastT, flat) : [];
  for (let t = firstT; open.length > 0; t /= 16) {
    const sunk = t / 16 > leastT ? sunkAt(t / 16, open) : open;
    for (const c of sunk) estimates[c].error += 4 * t * Math.abs(samples[21 * c]);
    open = open.filter((c) => !sunk.includes(c));
  }
}
