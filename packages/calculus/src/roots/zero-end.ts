import { noConvergence } from '@num/core/checks';
import { type Point, type RealFunction, SMALLEST_NORMAL, spacingAt, trialValueAt } from '../arguments';

// f may be 0 at an end of a bracket because that is a root, or only because f has underflowed, as (1 - x) exp(-x) has at 1000.

/** An end is a root if f is no longer 0 this fraction of the bracket away. Even (x - 1)^50 passes. */
const NEARBY = 2 ** -20;
/** How finely a bracket with two underflowed ends is searched for a value. */
const SEARCH_POINTS = 256;

function isIsolatedZero(f: RealFunction, end: number, other: number): boolean {
  const distance = Math.max(NEARBY * Math.abs(other / 2 - end / 2), spacingAt(end));
  return distance >= Math.abs(other - end) || trialValueAt(f, end + Math.sign(other - end) * distance) !== 0;
}

/** Bisects from `live` towards an end around which f is 0, for a change of sign. Without one, tells why f is 0 there. */
function searchTowards(f: RealFunction, live: Point, end: number): [Point, Point] | 'underflow' | 'zero' {
  let last = live;
  let zero = end;
  for (let x = last.x / 2 + zero / 2; x !== last.x && x !== zero; x = last.x / 2 + zero / 2) {
    const value = trialValueAt(f, x);
    if (!value) zero = x;
    else if (value < 0 !== live.value < 0) return [last, { x, value }];
    else last = { x, value };
  }
  // A function such as max(0, -x) reaches 0 by itself, though through tiny values if that happens at x = 0.
  const isTiny = Math.abs(last.value) < SMALLEST_NORMAL * Math.max(1, Math.abs(live.value));
  return isTiny && Math.abs(last.x) > NEARBY * Math.abs(live.x - end) && end !== 0 ? 'underflow' : 'zero';
}

function nonzeroPoint(f: RealFunction, a: number, b: number): Point | undefined {
  for (let k = 1; k <= SEARCH_POINTS; k++) {
    // Multiples of the golden ratio fill an interval evenly, however many are taken.
    const fraction = (k * 0.6180339887498949) % 1;
    const x = a * (1 - fraction) + b * fraction;
    const value = trialValueAt(f, x);
    if (value) return { x, value };
  }
  return undefined;
}

/** For a bracket with f = 0 at one end or both: the two points to go on from, of which the first may be the root. */
export function resolveZeroEnd(f: RealFunction, p: Point, q: Point): [Point, Point] {
  const ends = [p, q].filter(({ value }) => value === 0);
  const opposite = (end: Point): Point => (end === p ? q : p);
  const root = ends.find((end) => isIsolatedZero(f, end.x, opposite(end).x));
  if (root) return [root, opposite(root)];
  const live = ends.length === 1 ? opposite(ends[0]) : nonzeroPoint(f, p.x, q.x);
  if (!live) return [p, q];
  const outcomes = ends.map((end) => searchTowards(f, live, end.x));
  const bracket = outcomes.find((outcome) => typeof outcome !== 'string');
  if (bracket) return bracket;
  const end = ends[outcomes.indexOf('zero')];
  if (end) return [end, opposite(end)];
  throw noConvergence(
    `f(${ends[0].x}) is 0 only by underflow, and no change of sign was found between a and b; choose another interval`,
    ends[0].x,
  );
}
