// The physics of a circuit, whose two functions are a and b. Each formula for a gives that for b on swapping a with b
// and the gap with its conjugate.

import { POINT_COUNT, ROW_SIZE } from '../spectral/layout';
import { Slot, slot } from './areas';
import { reciprocal } from './dense';
import type { i32 } from './integer';
import {
  clear,
  conjugate,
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
  timesI,
} from './primitives';

/** Where |1 - ab|² is below this, it is 0 but for rounding: at a terminal, exactly on its gap edge. */
export const SINGULAR_NORM: number = 1e-26;
/** The numbers in a complex 2 by 2 matrix. */
const MATRIX_SIZE: i32 = 2 * ROW_SIZE;

/** An element's coefficients, each times twice its squared width and in its wire's Thouless energy. */
export enum Coefficient {
  /** The unit of energy. */
  Energy,
  Inelastic,
  SpinFlip,
  Count,
}

function oneLess(p: Pair): Pair {
  return minus(pair(1, 0), p);
}

/**
 * The second derivative of a by t is F = e a + s a (2q - 1) + i (d + d* a²) - 2 b q p², where p is the slope of a and
 * q = 1 / (1 - ab). e = -2iε, s = 2 Γsf and d = Δ all carry the element's squared width.
 */
export function writeTerms(energyRe: number, energyIm: number, linearize: boolean): void {
  const unknowns = slot(Slot.Unknowns);
  const points = slot(Slot.Points);
  const gaps = slot(Slot.Gaps);
  const terms = slot(Slot.Terms);
  const derivatives = slot(Slot.Derivatives);
  for (let element = 0; element < slot(Slot.ElementCount); element++) {
    const coefficients = slot(Slot.Coefficients) + Coefficient.Count * element;
    const unit = get(coefficients + Coefficient.Energy);
    const e = pair(energyIm * unit + get(coefficients + Coefficient.Inelastic), -energyRe * unit);
    const s = get(coefficients + Coefficient.SpinFlip);
    for (let point = POINT_COUNT * element; point < POINT_COUNT * (element + 1); point++) {
      const u = points + 2 * ROW_SIZE * point;
      const q = reciprocal(oneLess(times(getPair(u), getPair(u + 2))));
      const linear = plus(e, scaled(minus(q, oneLess(q)), s));
      for (let own = 0; own < unknowns; own += 2) {
        const a = getPair(u + own);
        const p = getPair(u + ROW_SIZE + own);
        const d = own === 0 ? getPair(gaps + 2 * point) : conjugate(getPair(gaps + 2 * point));
        const qp = times(q, p);
        const bqp = times(getPair(u + 2 - own), qp);
        const pairing = timesI(times(conjugate(d), a));
        const factor = plus(linear, pairing);
        setPair(terms + ROW_SIZE * point + own, minus(plus(times(factor, a), timesI(d)), scaled(times(bqp, p), 2)));
        if (!linearize) continue;
        const row = derivatives + 2 * MATRIX_SIZE * point + own;
        const aq = times(a, q);
        const bending = plus(scaled(times(q, oneLess(q)), s), times(bqp, bqp));
        setPair(row + 2 * own, minus(plus(factor, pairing), scaled(bending, 2)));
        setPair(row + ROW_SIZE - 2 * own, scaled(minus(scaled(times(aq, aq), s), times(qp, qp)), 2));
        setPair(row + MATRIX_SIZE + 2 * own, scaled(bqp, -4));
        setPair(row + MATRIX_SIZE + ROW_SIZE - 2 * own, pair(0, 0));
      }
    }
  }
}

/** What a barrier lets through from the row `far` to the row `near` (Kupriyanov and Lukichev 1988). */
export function writeBarrier(boundary: i32, near: i32, far: i32, conductance: number): void {
  const flux = slot(Slot.Fluxes) + (ROW_SIZE + 2 * MATRIX_SIZE) * boundary;
  const q = reciprocal(oneLess(times(getPair(far), getPair(far + 2))));
  clear(flux + ROW_SIZE, MATRIX_SIZE);
  for (let own = 0; own < ROW_SIZE; own += 2) {
    const a = getPair(near + own);
    const farB = getPair(far + 2 - own);
    const jump = times(minus(a, getPair(far + own)), q);
    const overlap = oneLess(times(a, farB));
    const ratio = times(overlap, q);
    const shortfall = times(jump, farB);
    const row = flux + ROW_SIZE + own;
    setPair(flux + own, scaled(times(jump, overlap), conductance));
    // This is ratio - shortfall, in a form that cancels the far derivative exactly when the two sides are alike.
    setPair(row + 2 * own, scaled(minus(times(ratio, ratio), times(shortfall, shortfall)), conductance));
    setPair(row + MATRIX_SIZE + 2 * own, scaled(times(ratio, ratio), -conductance));
    setPair(row + MATRIX_SIZE + ROW_SIZE - 2 * own, scaled(times(jump, jump), -conductance));
  }
}

/** For each row: the larger of |a|² and |b|², and |1 - ab|². */
export function measure(to: i32, rows: i32, count: i32): void {
  for (let k = 0; k < count; k++) {
    const a = getPair(rows + ROW_SIZE * k);
    const b = getPair(rows + ROW_SIZE * k + 2);
    set(to + 2 * k, Math.max(squaredSize(a), squaredSize(b)));
    set(to + 2 * k + 1, squaredSize(oneLess(times(a, b))));
  }
}

/** For each sample of values and slopes: A = a / (1 - ab) and B = b / (1 - ab). */
export function writeAnomalous(to: i32, samples: i32, count: i32): void {
  for (let k = 0; k < count; k++) {
    const a = getPair(samples + 2 * ROW_SIZE * k);
    const b = getPair(samples + 2 * ROW_SIZE * k + 2);
    const divisor = oneLess(times(a, b));
    const norm = squaredSize(divisor);
    const q = scaled(conjugate(divisor), 1 / Math.max(norm, SINGULAR_NORM));
    setPair(to + 4 * k, times(a, q));
    setPair(to + 4 * k + 2, times(b, q));
  }
}

/** The density of states Re (1 + ab) / (1 - ab), from the two parts of ab. */
export function densityFrom(re: number, im: number): number {
  const norm = (1 - re) * (1 - re) + im * im;
  const excess = 1 - re * re - im * im;
  return norm < SINGULAR_NORM ? Infinity : Math.max(excess, 0) / norm;
}

/** Sorts samples into nine columns, `stride` apart: the parts of a, b and their derivatives, and the density of states. */
export function writeColumns(to: i32, stride: i32, samples: i32, count: i32, perLength: number): void {
  for (let k = 0; k < count; k++) {
    const u = samples + 2 * ROW_SIZE * k;
    for (let part = 0; part < ROW_SIZE; part++) {
      set(to + part * stride + k, get(u + part));
      set(to + (ROW_SIZE + part) * stride + k, get(u + ROW_SIZE + part) * perLength);
    }
    const product = times(getPair(u), getPair(u + 2));
    set(to + 2 * ROW_SIZE * stride + k, densityFrom(realPart(product), imaginaryPart(product)));
  }
}
