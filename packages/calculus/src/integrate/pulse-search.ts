import { largestMagnitude } from '@num/core/numerics';
import { spacingAt } from '../arguments';
import type { Integrand, KnownPoint } from './integrand';

/** Keeps the grid off round numbers, where a function may have a lone value of its own. */
const OFFSET = 0.381966;

/** An even grid, and ever closer to the ends and at 0, where f lives if the range is far too wide for it. */
function finiteGrid(low: number, high: number, count: number): number[] {
  const half = high / 2 - low / 2;
  const grid = Array.from({ length: count }, (_, k) => low + half + half * ((2 * (k + OFFSET)) / count - 1));
  if (low < 0 && high > 0) grid.push(0);
  for (let octaves = Math.log2(count); octaves < 1100; octaves += octaves < 48 ? 1024 / count : octaves / 2) {
    const distance = half * 2 ** -octaves;
    if (distance > 2 ** 12 * spacingAt(low)) grid.push(low + distance);
    if (distance > 2 ** 12 * spacingAt(high)) grid.push(high - distance);
  }
  return grid;
}

/** A geometric grid of distances from 1e-7 to 1e12. */
function infiniteGrid(origin: number, direction: number, count: number): number[] {
  return Array.from({ length: 2 * count }, (_, k) => origin + direction * 2 ** ((32 * (k + OFFSET)) / count - 24));
}

/**
 * Scans a range on which f has been `level` at every node, with about `count` calls, or twice that if it is infinite.
 * Gives the point farthest from it in each run of other values, ascending.
 */
export function findDepartures(f: Integrand, level: number[], low: number, high: number, count: number): KnownPoint[] {
  const grid =
    low === -Infinity
      ? infiniteGrid(high, -1, count)
      : high === Infinity
        ? infiniteGrid(low, 1, count)
        : finiteGrid(low, high, count);
  const peaks: KnownPoint[] = [];
  let runHeight = 0;
  for (const x of new Set(grid.filter((at) => at > low && at < high).sort((p, q) => p - q))) {
    const values = f.optionalProbe(x) ?? [];
    const height = largestMagnitude(values.map((value, c) => value - level[c]));
    if (height > runHeight) {
      if (runHeight > 0) peaks.pop();
      peaks.push({ x, values });
    }
    runHeight = height && Math.max(height, runHeight);
  }
  return peaks;
}
