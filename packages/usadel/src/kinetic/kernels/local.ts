// The kinetic coefficients at a point, from a and b there.

import { Table } from '../../kernels/areas';
import { SINGULAR_NORM } from '../../kernels/circuit';
import type { i32 } from '../../kernels/integer';
import {
  applyTable,
  conjugate,
  copy,
  get,
  getPair,
  imaginaryPart,
  minus,
  type Pair,
  pair,
  plus,
  realPart,
  scaled,
  set,
  setPair,
  squaredSize,
  times,
} from '../../kernels/primitives';
import { ELEMENT_SIZE, endIndex, ROW_COUNT, ROW_SIZE } from '../../spectral/layout';
import { Area, BATCH, Column } from './heap-map';

function complexAt(at: i32, stride: i32): Pair {
  return pair(get(at), get(at + stride));
}

/** The derivative of |z|². */
function growthOf(z: Pair, slope: Pair): number {
  return 2 * realPart(times(conjugate(z), slope));
}

/**
 * Writes columns of coefficients that are `stride` apart. The eight parts of a, b, a' and b' are `partStride` apart, and
 * their points `pointStride`. The gaps are in the units of the derivatives.
 */
export function writeCoefficients(
  to: i32,
  stride: i32,
  from: i32,
  partStride: i32,
  pointStride: i32,
  gaps: i32,
  count: i32,
): void {
  for (let p = 0; p < count; p++) {
    const at = from + p * pointStride;
    const a = complexAt(at, partStride);
    const b = complexAt(at + 2 * partStride, partStride);
    const da = complexAt(at + 4 * partStride, partStride);
    const db = complexAt(at + 6 * partStride, partStride);
    const divisor = minus(pair(1, 0), times(a, b));
    const perNorm = 1 / Math.max(squaredSize(divisor), SINGULAR_NORM);
    // q = 1 / (1 - ab).
    const q = scaled(conjugate(divisor), perNorm);
    const aa = squaredSize(a);
    const bb = squaredSize(b);
    const DL = Math.max(0, 1 - aa) * Math.max(0, 1 - bb) * perNorm;
    const DT = (1 + aa) * (1 + bb) * perNorm;
    const TT = (bb - aa) * perNorm;
    const out = to + p;
    set(out + Column.DL * stride, DL);
    set(out + Column.DT * stride, DT);
    set(out + Column.TT * stride, TT);

    const bda = times(b, da);
    const adb = times(a, db);
    const twist = times(minus(bda, adb), times(q, q));
    set(out + Column.rjE * stride, -2 * imaginaryPart(twist));
    set(out + Column.ijE * stride, 2 * realPart(twist));

    const daa = growthOf(a, da);
    const dbb = growthOf(b, db);
    const growth = 2 * realPart(times(q, plus(bda, adb)));
    set(out + Column.dDL * stride, DL * growth - (daa * (1 - bb) + dbb * (1 - aa)) * perNorm);
    set(out + Column.dDT * stride, DT * growth + (daa * (1 + bb) + dbb * (1 + aa)) * perNorm);
    set(out + Column.dTT * stride, TT * growth + (dbb - daa) * perNorm);

    const gap = getPair(gaps + 2 * p);
    const gapA = times(conjugate(gap), a);
    const gapB = times(gap, b);
    const slopeJE = scaled(times(minus(gapA, gapB), q), 2);
    set(out + Column.cTL * stride, imaginaryPart(slopeJE));
    set(out + Column.cTT * stride, -2 * imaginaryPart(times(plus(gapA, gapB), q)));
    set(out + Column.drjE * stride, realPart(slopeJE));
    set(out + Column.dijE * stride, imaginaryPart(slopeJE));
  }
}

/** Whether every number is smaller than the bound, which NaN is not. */
export function isWithin(from: i32, count: i32, bound: number): boolean {
  for (let k = 0; k < count; k++) if (!(Math.abs(get(from + k)) < bound)) return false;
  return true;
}

/**
 * Without a gap, jE is constant along a wire. It is most accurate at the end of an element where its terms are smallest,
 * and this writes the coefficients there as the first of the batch. The wire has the elements from `first` up to `last`.
 */
export function sampleBestEnd(values: i32, lefts: i32, rights: i32, first: i32, last: i32): void {
  let best = 2 * first;
  let least: number = Infinity;
  for (let k = best; k < 2 * last; k++) {
    const a = getPair(values + endIndex(k >> 1, k & 1));
    const b = getPair(values + endIndex(k >> 1, k & 1) + 2);
    const width = get(rights + (k >> 1)) - get(lefts + (k >> 1));
    const terms = (squaredSize(a) + squaredSize(b)) / squaredSize(minus(pair(1, 0), times(a, b))) / width;
    if (terms < least) {
      best = k;
      least = terms;
    }
  }
  const element = best >> 1;
  const slopes = Area.Riccati + ROW_SIZE;
  const table = Table.EndSlopes + (best & 1) * ROW_COUNT;
  copy(Area.Riccati, values + endIndex(element, best & 1), ROW_SIZE);
  applyTable(slopes, table, 1, ROW_COUNT, values + element * ELEMENT_SIZE, ROW_SIZE, ROW_SIZE);
  const perWidth = 1 / (get(rights + element) - get(lefts + element));
  for (let k = 0; k < ROW_SIZE; k += 2) setPair(slopes + k, scaled(getPair(slopes + k), perWidth));
  writeCoefficients(Area.Coefficients, BATCH, Area.Riccati, 1, 2 * ROW_SIZE, Area.Gaps, 1);
}
