import { powerOfTwo } from '@num/core/numerics';
import type { Axis } from './axis';

interface Equation {
  /** The polynomial less the level. */
  f: (x: number) => number;
  level: number;
  degree: number;
  axis: Axis;
}

/** The double nearest to the one sign change between `low` and `high`. */
function bisect(f: Equation['f'], low: number, high: number): number {
  let [left, right] = [low, high];
  const sign = Math.sign(f(left));
  for (;;) {
    const middle = left < 0 && right > 0 ? 0 : left / 2 + right / 2;
    if (middle <= left || middle >= right) return Math.abs(f(left)) < Math.abs(f(right)) ? left : right;
    const value = f(middle);
    if (value === 0) return middle;
    if (Math.sign(value) === sign) left = middle;
    else right = middle;
  }
}

/** How far rounding of the data alone can move the polynomial. */
function roundingNoise({ f, level, degree, axis }: Equation): number {
  let largest = 0;
  for (let k = 0; k <= degree; k++) {
    largest = Math.max(largest, Math.abs(f(axis.least * (1 - k / degree) + axis.most * (k / degree)) + level));
  }
  return 2 * Number.EPSILON * largest;
}

/**
 * The real roots of a polynomial, given those of its derivative: by Rolle's theorem it is monotonic between them. A
 * turning point that is on the level to within rounding is a multiple root, and counts once.
 */
export function realRoots(equation: Equation, turns: number[]): number[] {
  const { f, axis } = equation;
  const noise = roundingNoise(equation);
  const signAtTurn = (x: number): number => {
    // The true turning point lies between doubles, which are far apart at a timestamp.
    const spacing = Number.EPSILON * Math.max(Math.abs(x), powerOfTwo(axis.exponent));
    const value = f(x);
    const isZero = Number.isFinite(value) && Math.abs(value) <= noise + Math.abs(f(x + spacing) - value);
    return isZero ? 0 : Math.sign(value);
  };
  const stations = [-Number.MAX_VALUE, ...turns, Number.MAX_VALUE];
  const signs = [Math.sign(f(stations[0])), ...turns.map(signAtTurn), Math.sign(f(Number.MAX_VALUE))];
  const roots: number[] = [];
  for (let k = 1; k < stations.length; k++) {
    if (signs[k - 1] * signs[k] < 0) roots.push(bisect(f, stations[k - 1], stations[k]));
    else if (signs[k] === 0 && signs[k - 1] !== 0) roots.push(stations[k]);
  }
  return roots.filter((root, k) => root !== roots[k - 1]);
}
