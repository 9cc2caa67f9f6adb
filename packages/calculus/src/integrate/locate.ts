import { spacingAt } from '../arguments';
import type { Integrand, KnownPoint } from './integrand';
import { positionOf } from './interval';
import { NODES } from './kronrod';
import { type Panel, valuesAt } from './panel';

// Halving a panel around a jump, kink or singularity costs 42 calls for each bit of its position. These searches cost one or two.

/** Where to cut, with f on the side of the panel's start and of its end. At a singularity there is neither. */
export interface Break {
  x: number;
  before?: number[];
  after?: number[];
  /** How well the position of a jump is known. */
  uncertainty: number;
}

/** Enough to reach adjacent doubles, except next to 0, where the bracket is negligible by then. */
const MOST_BISECTIONS = 64;
const MOST_GOLDEN_STEPS = 120;
const GOLDEN_SECTION = 0.381966;
/** The slope must change this many times as much at one place as anywhere else in the panel. */
const ISOLATION = 4;

function slopesOf({ values }: Panel, c: number): number[] {
  const nodes = NODES;
  const slopes = values.slice(21 * c, 21 * c + 20);
  for (let i = 0; i < 20; i++) slopes[i] = (values[21 * c + i + 1] - slopes[i]) / (nodes[i + 1] - nodes[i]);
  return slopes;
}

/** The i such that the slope changes abruptly between nodes i and i + 1, and nowhere else. */
function abruptGap(slopes: number[]): number | undefined {
  const bend = (node: number): number => Math.abs(slopes[node] - slopes[node - 1]);
  let gap = 1;
  for (let i = 2; i < 19; i++) if (bend(i) + bend(i + 1) > bend(gap) + bend(gap + 1)) gap = i;
  const limit = (bend(gap) + bend(gap + 1)) / ISOLATION;
  for (let node = 1; node < 20; node++)
    if ((node < gap - 1 || node > gap + 2) && !(bend(node) < limit)) return undefined;
  return gap;
}

/** Bisects between the inner two of four points, giving each new point to the side whose straight line predicts it. */
function findJumpOrKink(f: Integrand, c: number, points: KnownPoint[]): Break | number {
  let [farLeft, left, right, farRight] = points;
  for (let step = 0, doubts = 0, streak = 0; step < MOST_BISECTIONS; step++) {
    const x = left.x / 2 + right.x / 2;
    if (x === left.x || x === right.x) break;
    const values = f.optionalProbe(x);
    if (!values) return x;
    const miss = (near: KnownPoint, far: KnownPoint): number =>
      Math.abs(values[c] - near.values[c] - (near.values[c] - far.values[c]) * ((x - near.x) / (near.x - far.x)));
    const leftMiss = miss(left, farLeft);
    const rightMiss = miss(right, farRight);
    // The two lines meet here: a kink.
    if (Math.max(leftMiss, rightMiss) <= 16 * spacingAt(values[c]))
      return { x, before: values, after: values, uncertainty: 0 };
    // On a smooth f, both lines miss by about as much, time after time.
    doubts = Math.min(leftMiss, rightMiss) > Math.max(leftMiss, rightMiss) / 8 ? doubts + 1 : Math.max(doubts - 0.5, 0);
    if (doubts >= 3) {
      // This deep, it is the rounding of f that hides the rest of a kink.
      return step > 30 ? { x, before: values, after: values, uncertainty: 0 } : x;
    }
    if (leftMiss < rightMiss) [farLeft, left, streak] = [left, { x, values }, Math.min(streak, 0) - 1];
    else [farRight, right, streak] = [right, { x, values }, Math.max(streak, 0) + 1];
    // The line of a side that has not moved is a long chord, which would lose for ever on a smooth f. It is drawn anew.
    if (Math.abs(streak) < 3) continue;
    const beyond = streak > 0 ? left.x - (right.x - left.x) : right.x + (right.x - left.x);
    const there = f.optionalProbe(beyond);
    if (!there) return x;
    if (streak > 0) farLeft = { x: beyond, values: there };
    else farRight = { x: beyond, values: there };
    streak = 0;
  }
  // The upper point is exact for x < a and for floor(x).
  return {
    x: Math.max(left.x, right.x),
    before: left.values,
    after: right.values,
    uncertainty: Math.abs(right.x - left.x),
  };
}

/** Climbs the extremum at the middle of three points by golden section, for as long as its top does not round off. */
function findSingularity(f: Integrand, c: number, points: KnownPoint[]): Break | number {
  const sign = Math.sign(points[1].values[c] - points[0].values[c]);
  let [a, top, b] = points.map(({ x, values }) => ({ x, height: sign * values[c] }));
  let largestDrop = 0;
  for (let step = 0; step < MOST_GOLDEN_STEPS; step++) {
    if (Math.abs(a.x - top.x) > Math.abs(b.x - top.x)) [a, b] = [b, a];
    const x = top.x + GOLDEN_SECTION * (b.x - top.x);
    const next = x === top.x ? top.x / 2 + b.x / 2 : x;
    if (next === top.x || next === b.x) break;
    const values = f.optionalProbe(next);
    // Only deep in the search is a value that is not finite the singularity itself, and not a hole in the domain.
    if (!values) return step > 16 ? { x: next, uncertainty: 0 } : next;
    const point = { x: next, height: sign * values[c] };
    if (point.height > top.height) [a, top] = [top, point];
    else b = point;
    // Even beside a logarithm, the drop from the top to the bracket's ends never fades.
    const drop = top.height - Math.min(a.height, b.height);
    largestDrop = Math.max(largestDrop, Math.min(drop, 2 * (largestDrop || drop)));
    if (drop < largestDrop / 64) return top.x;
  }
  if (Math.sign(a.x) !== Math.sign(b.x)) return { x: 0, uncertainty: 0 };
  // f may be given a finite value at the singularity, or on one side of it.
  const lower = a.height < b.height ? a : b;
  if (Math.abs(lower.height) >= Math.abs(top.height) / 1024) return { x: top.x, uncertainty: 0 };
  const isBounded = top.height - sign * points[1].values[c] < Math.abs(points[1].values[c]);
  return isBounded ? top.x : { x: lower.x, uncertainty: 0 };
}

/**
 * The jump, kink or singularity of component c inside a panel, if its samples suggest just one. Where a search comes to
 * nothing, the place is added to `smoothPlaces`, and is not searched again.
 */
export function locateBreak(f: Integrand, panel: Panel, c: number, smoothPlaces: number[]): Break | undefined {
  if (panel.interval.map !== 'linear') return undefined;
  const slopes = slopesOf(panel, c);
  const gap = abruptGap(slopes);
  // Next to a limit, a steep bend is more likely a singularity at the limit.
  if (gap === undefined || (gap < 3 && !panel.interval.atStart) || (gap > 16 && !panel.interval.atEnd))
    return undefined;
  const pointAt = (i: number): KnownPoint => ({ x: positionOf(panel.interval, NODES[i]), values: valuesAt(panel, i) });
  const points = [gap - 1, gap, gap + 1, gap + 2].map(pointAt);
  if (smoothPlaces.some((x) => x < points[0].x !== x < points[3].x)) return undefined;
  // A flank that steepens towards an extremum tells a singularity from a kink.
  const steepens = (near: number, far: number): boolean => slopes[near] / slopes[far] > 1.2;
  const spike = [gap, gap + 1]
    .filter((i) => slopes[i - 1] * Math.sign(slopes[i]) < 0 && (steepens(i - 1, i - 2) || steepens(i, i + 1)))
    .sort((i, k) => Math.abs(panel.values[21 * c + k]) - Math.abs(panel.values[21 * c + i]))[0];
  let found = spike === undefined ? NaN : findSingularity(f, c, [spike - 1, spike, spike + 1].map(pointAt));
  if (typeof found === 'number') {
    if (spike !== undefined) smoothPlaces.push(found);
    found = findJumpOrKink(f, c, points);
  }
  if (typeof found !== 'number') return found;
  smoothPlaces.push(found);
  return undefined;
}
