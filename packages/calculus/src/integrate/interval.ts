import { spacingAt } from '../arguments';
import { NODES } from './kronrod';

/**
 * A part of the range, as the image of t in (0, 1). `start` is the side of t = 0.
 *
 * - linear: x runs evenly from `start` to `end`.
 * - squared: x = start + (end - start) t², which makes a square-root singularity at `start` smooth.
 * - tail: x = start + (end - start) / t², from infinity to `end`; `start` is only the origin of the map.
 */
export class Interval {
  // NaN tells V8 from the outset that these hold doubles, even if the first limits are whole numbers.
  readonly start: number = NaN;
  readonly end: number = NaN;

  constructor(
    readonly map: 'linear' | 'squared' | 'tail',
    start: number,
    end: number,
    /** f at t = 0 and at t = 1. Absent at a limit or break point, where f is never called. */
    readonly atStart: number[] | undefined,
    readonly atEnd: number[] | undefined,
  ) {
    this.start = start;
    this.end = end;
  }
}

export function linear(start: number, end: number, atStart?: number[], atEnd?: number[]): Interval {
  return new Interval('linear', start, end, atStart, atEnd);
}

export function mapped(map: 'squared' | 'tail', start: number, end: number, atEnd?: number[]): Interval {
  return new Interval(map, start, end, undefined, atEnd);
}

/** The x of a node on [-1, 1]. */
export function positionOf({ map, start, end }: Interval, node: number): number {
  const half = end / 2 - start / 2;
  if (map === 'linear') return node < 0 ? start + half * (1 + node) : end - half * (1 - node);
  const square = ((1 + node) / 2) ** 2;
  return start + 2 * (map === 'squared' ? half * square : half / square);
}

/** The inverse of `positionOf`. It tells where rounding x has really put a node. */
export function nodeOf({ map, start, end }: Interval, x: number): number {
  const fraction = (x / 2 - start / 2) / (end / 2 - start / 2);
  if (map === 'linear') return 2 * fraction - 1;
  return (map === 'squared' ? 2 * Math.sqrt(fraction) : 2 / Math.sqrt(fraction)) - 1;
}

/** |dx / d node| at x. */
export function jacobianAt({ map, start, end }: Interval, x: number): number {
  if (map === 'linear') return Math.abs(end / 2 - start / 2);
  const root = Math.sqrt((x - start) / (end - start));
  return Math.abs(map === 'squared' ? end - start : x - start) * root;
}

/** Whether doubles are dense enough, and reach far enough, to sample the interval. */
export function canSample(interval: Interval): boolean {
  const { map, start, end, atStart, atEnd } = interval;
  const first = positionOf(interval, NODES[0]);
  if (map === 'tail') return Number.isFinite(jacobianAt(interval, first));
  if (map === 'squared') return Math.abs(first - start) > Math.max(4 * spacingAt(start), 2 ** -1000);
  if (Math.abs(end - start) < 4 * spacingAt(start)) return false;
  return (!!atStart || first !== start) && (!!atEnd || positionOf(interval, -NODES[0]) !== end);
}

/**
 * Cuts at the central node, where f is `atCentre`. The first part keeps the side of t = 0. A part is squared if its
 * outer end is singular.
 */
export function halves(interval: Interval, atCentre: number[], singular: [boolean, boolean]): [Interval, Interval] {
  const { map, start, end, atStart, atEnd } = interval;
  const centre = positionOf(interval, 0);
  const part = (outer: number, atOuter: number[] | undefined, isSingular: boolean): Interval => {
    const squared = mapped('squared', outer, centre, atCentre);
    return isSingular && canSample(squared) ? squared : linear(outer, centre, atOuter, atCentre);
  };
  const first =
    map === 'tail' ? mapped(map, start, centre, atCentre) : part(start, atStart, map === 'squared' || singular[0]);
  return [first, part(end, atEnd, singular[1])];
}
