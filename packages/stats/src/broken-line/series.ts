import { ascendingOrder, exponentOf, powerOfTwo } from '@num/core/numerics';
import type { Observations } from '../fit/observations';
import { exponentOfRange, type Range } from '../scaling';
import { Moments, MomentTree } from './moments';

/** The data in order of x, scaled to about 1, less a straight line: that changes no break, and spares digits. */
export interface Series {
  /** The distinct x, as given and as scaled. Pieces are cut between them, and each is a leaf of the tree. */
  places: Float64Array;
  x: Float64Array;
  tree: MomentTree;
  /** The number of points. */
  count: number;
  /** Sums of squares below this are rounding. */
  leastCost: number;
  xUnit: number;
  yUnit: number;
  /** What was taken from the scaled y. */
  trend: Moments;
}

export function seriesOf(given: Float64Array, across: Range, { y, range, weights }: Observations): Series {
  const xUnit = powerOfTwo(-exponentOf(across.most - across.least));
  const yUnit = powerOfTwo(-exponentOfRange(range));
  const scaled = (value: number): number => value * xUnit - across.least * xUnit;
  const weightOf = (i: number): number => (weights ? weights[i] ** 2 : 1);
  const trend = new Moments();
  for (let i = 0; i < y.length; i++) trend.add(weightOf(i), scaled(given[i]), y[i] * yUnit);

  const order = ascendingOrder(given);
  const places = Float64Array.from(order, (i) => given[i]).filter((value, k, all) => value !== all[k - 1]);
  const x = places.map(scaled);
  let next = 0;
  const tree = new MomentTree(places.length, (moments, leaf) => {
    for (; given[order[next]] === places[leaf]; next++) {
      moments.add(weightOf(order[next]), x[leaf], y[order[next]] * yUnit - trend.at(x[leaf]));
    }
  });
  // A cost is a difference of sums that gather some tens of roundings, and each y has its own.
  const whole = tree.addRun(new Moments(), 0, x.length);
  const leastCost = 256 * Number.EPSILON * whole.yy + whole.weight * (4 * Number.EPSILON) ** 2;
  return { places, x, tree, count: y.length, leastCost, xUnit, yUnit, trend };
}
