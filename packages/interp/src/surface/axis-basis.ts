import type { Outside } from '@num/core';
import { outOfRange } from '../curve/extension';
import type { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { area, differentiate, horner } from '../power-basis';

/** Piecewise polynomials along one axis, of which `count` in a row are not zero on each interval. */
export interface AxisBasis {
  knots: Knots;
  count: number;
  /** Those of interval i start at function i * step. */
  step: number;
  /** Coefficients in each polynomial. */
  terms: number;
  /** By interval, function and ascending power of (x - left knot) / width. */
  powers: Float64Array;
  /** Each axis has its own, since the slope of a clamped surface is zero along one axis and clamped along the other. */
  outside: Outside;
}

export function basisSize({ knots, step, count }: Pick<AxisBasis, 'knots' | 'step' | 'count'>): number {
  return (knots.intervals - 1) * step + count;
}

/** Writes the values at x of the functions that are not zero there, and returns the index of the first. */
export function basisAt(basis: AxisBasis, name: string, x: number, out: Float64Array, start = 0): number {
  const { knots, count, terms, powers, outside } = basis;
  let place = x;
  if (!(x >= knots.first && x <= knots.last)) {
    if (Number.isNaN(x) || outside === 'nan' || outside === 'zero') {
      out.fill(outside === 'zero' && !Number.isNaN(x) ? 0 : NaN, start, start + count);
      return 0;
    }
    if (outside === 'throw') throw outOfRange(name, x, knots.first, knots.last);
    if (outside === 'clamp') place = x < knots.first ? knots.first : knots.last;
  }
  const i = knots.locate(place);
  const t = (place - knots.positions[i]) / (knots.positions[i + 1] - knots.positions[i]);
  for (let j = 0; j < count; j++) out[start + j] = horner(powers, t, (i * count + j) * terms, terms);
  return i * basis.step;
}

export function differentiatedBasis(basis: AxisBasis, order: number): AxisBasis {
  if (order === 0) return basis;
  const { knots, count } = basis;
  const terms = Math.max(basis.terms - order, 1);
  const powers = new Float64Array(knots.intervals * count * terms);
  for (let row = 0; row < knots.intervals * count; row++) {
    const i = Math.floor(row / count);
    const width = knots.positions[i + 1] - knots.positions[i];
    differentiate(basis.powers, row * basis.terms, basis.terms, order, width, powers, row * terms);
  }
  if (!powers.every(Number.isFinite)) throw curveOverflowed();
  return { ...basis, terms, powers, outside: basis.outside === 'clamp' ? 'zero' : basis.outside };
}

/** The integral of each function between two limits. O(intervals between them). */
export function basisIntegrals(basis: AxisBasis, name: string, from: number, to: number): Float64Array {
  if (from > to) return basisIntegrals(basis, name, to, from).map((integral) => -integral);
  const { knots, count, step, terms, powers, outside } = basis;
  const integrals = new Float64Array(basisSize(basis));
  const values = new Float64Array(count);
  /** Beyond the domain, unless it is extrapolated, each function is a constant. */
  const addTail = (limit: number, width: number): void => {
    const first = basisAt(basis, name, limit, values);
    for (let j = 0; j < count; j++) if (values[j] !== 0) integrals[first + j] += values[j] * width;
  };
  const inside = (x: number): number =>
    outside === 'extrapolate' ? x : Math.max(knots.first, Math.min(knots.last, x));
  if (Number.isNaN(from) || Number.isNaN(to)) return integrals.fill(NaN);
  if (from < inside(from)) addTail(from, Math.min(to, knots.first) - from);
  if (to > inside(to)) addTail(to, to - Math.max(from, knots.last));

  const end = inside(to);
  let start = inside(from);
  for (let i = knots.locate(start), last = knots.locate(end); i <= last && start < end; i++) {
    const left = knots.positions[i];
    const width = knots.positions[i + 1] - left;
    const stop = i === last ? end : knots.positions[i + 1];
    for (let j = 0; j < count; j++) {
      const row = (i * count + j) * terms;
      integrals[i * step + j] += area(powers, (start - left) / width, (stop - left) / width, stop - start, row, terms);
    }
    start = stop;
  }
  return integrals;
}
