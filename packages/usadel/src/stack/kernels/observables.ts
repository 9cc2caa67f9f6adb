// What is read from a solution. `w` is the start of free numbers for the working matrices.

import { SINGULAR_NORM } from '../../kernels/circuit';
import type { i32 } from '../../kernels/integer';
import {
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
} from '../../kernels/primitives';
import {
  addCommutator,
  addProductOf,
  Block,
  loadMatrix,
  loadRow,
  toPartner,
  Work,
  writeDenominator,
  writeGreen,
} from './green';
import { determinant, invertMatrix, MATRIX, multiply, setMatrix, setZero, trace } from './matrix';

/** The square of the spectral norm: the larger eigenvalue of a† a. */
function squaredNorm(a: i32): number {
  const first = squaredSize(getPair(a)) + squaredSize(getPair(a + 6));
  const second = squaredSize(getPair(a + 2)) + squaredSize(getPair(a + 4));
  const cross = plus(times(conjugate(getPair(a)), getPair(a + 4)), times(conjugate(getPair(a + 6)), getPair(a + 2)));
  const spread = (first - second) / 2;
  return (first + second) / 2 + Math.sqrt(spread * spread + squaredSize(cross));
}

/** The square of the least singular value. */
function squaredClearance(a: i32): number {
  const largest = squaredNorm(a);
  return largest > 0 ? squaredSize(determinant(a)) / largest : largest;
}

export function measure(w: i32, to: i32, rows: i32, count: i32, half: i32): void {
  for (let k = 0; k < count; k++) {
    loadRow(w, rows + 2 * half * k, 0, half);
    writeDenominator(w, w + Work.First);
    set(to + 2 * k, Math.max(squaredNorm(w + Work.Own), squaredNorm(w + Work.Partner)));
    set(to + 2 * k + 1, squaredClearance(w + Work.First));
  }
}

/** For each sample: the singlets of N g and Ñ q, which are A and B of a circuit. */
export function writeAnomalous(w: i32, to: i32, samples: i32, count: i32, half: i32): void {
  for (let k = 0; k < count; k++) {
    loadRow(w, samples + 4 * half * k, 0, half);
    writeGreen(w);
    setPair(to + 4 * k, scaled(trace(w + Work.Green + Block.Right), 0.5));
    setPair(to + 4 * k + 2, scaled(trace(w + Work.Green + Block.Left), 0.5));
  }
}

/** Half the trace of σₖ a, for k from 0 to 3. */
function component(a: i32, k: i32): Pair {
  if (k === 0) return scaled(trace(a), 0.5);
  if (k === 1) return scaled(plus(getPair(a + 4), getPair(a + 6)), 0.5);
  if (k === 2) return scaled(timesI(minus(getPair(a + 4), getPair(a + 6))), 0.5);
  return scaled(minus(getPair(a), getPair(a + 2)), 0.5);
}

/** Loads a matrix in the user's spin axes. Those of a collinear stack have z along the vector at `axis`. */
function loadInAxes(to: i32, from: i32, half: i32, side: i32, axis: i32): void {
  loadMatrix(to, from, half);
  if (half === MATRIX) return;
  const singlet = component(to, 0);
  const triplet = component(to, 3);
  const along = scaled(triplet, get(axis + 2));
  const across = pair(get(axis), side === 0 ? get(axis + 1) : -get(axis + 1));
  setMatrix(to, plus(singlet, along), minus(singlet, along), times(triplet, conjugate(across)), times(triplet, across));
}

function setParts(re: i32, size: i32, value: Pair): void {
  set(re, realPart(value));
  set(re + size, imaginaryPart(value));
}

/** Writes factor · a Y, row by row, at one place in an array of real parts. That of imaginary parts is `size` further on. */
export function writeRiccati(
  w: i32,
  to: i32,
  size: i32,
  from: i32,
  half: i32,
  side: i32,
  axis: i32,
  factor: number,
): void {
  const a = w + Work.Change;
  loadInAxes(a, from, half, side, axis);
  setParts(to, size, scaled(getPair(a + 4), -factor));
  setParts(to + 1, size, scaled(getPair(a), factor));
  setParts(to + 2, size, scaled(getPair(a + 2), -factor));
  setParts(to + 3, size, scaled(getPair(a + 6), factor));
}

/** Where each array of `writeColumns` starts, in units of the number of samples. */
export enum Column {
  Density = 0,
  SpinDensity = 1,
  Singlet = 4,
  Triplet = 6,
  /** g, gt, dg and dgt, each with 4 real and 4 imaginary parts. */
  Riccati = 12,
  Count = 44,
}

/** Sorts the samples from `first` up to `end`, of `total`, into the arrays of a result. */
export function writeColumns(
  w: i32,
  to: i32,
  total: i32,
  samples: i32,
  first: i32,
  end: i32,
  half: i32,
  axis: i32,
  perLength: number,
): void {
  const normalizer = w + Work.Green;
  const pairs = w + Work.Out;
  for (let k = first; k < end; k++) {
    const row = samples + 4 * half * k;
    for (let part = 0; part < 4; part++) {
      writeRiccati(
        w,
        to + (Column.Riccati + 8 * part) * total + 4 * k,
        4 * total,
        row + part * half,
        half,
        part & 1,
        axis,
        part < 2 ? 1 : perLength,
      );
    }
    loadInAxes(w + Work.Own, row, half, 0, axis);
    loadInAxes(w + Work.Partner, row + half, half, 1, axis);
    toPartner(w + Work.Partner);
    writeDenominator(w, normalizer);
    const isPole = squaredClearance(normalizer) < SINGULAR_NORM;
    if (isPole) setZero(normalizer);
    else invertMatrix(normalizer);
    multiply(pairs, normalizer, w + Work.Own);
    set(to + k, isPole ? Infinity : Math.max(0, realPart(trace(normalizer)) - 1));
    setParts(to + Column.Singlet * total + k, total, isPole ? pair(Infinity, 0) : component(pairs, 0));
    for (let c = 0; c < 3; c++) {
      set(to + Column.SpinDensity * total + 3 * k + c, 2 * realPart(component(normalizer, c + 1)));
      setParts(to + Column.Triplet * total + 3 * k + c, 3 * total, component(pairs, c + 1));
    }
  }
}

/** The spectral currents of charge and spin at a sample on the Matsubara axis: -Im tr σₖ N (Dg q - g Dq) N. */
export function writeCurrents(w: i32, to: i32, sample: i32, half: i32, gauge: i32): void {
  const own = w + Work.Slope;
  const partner = w + Work.Change;
  const out = w + Work.Out;
  loadRow(w, sample, 0, half);
  writeGreen(w);
  loadMatrix(own, sample + 2 * half, half);
  loadMatrix(partner, sample + 3 * half, half);
  toPartner(partner);
  addCommutator(w, own, gauge, w + Work.Own, -1);
  addCommutator(w, partner, gauge, w + Work.Partner, -1);
  multiply(out, own, w + Work.Partner);
  addProductOf(w, out, w + Work.Own, partner, -1);
  multiply(out, w + Work.Green, out);
  multiply(out, out, w + Work.Green);
  for (let k = 0; k < 4; k++) set(to + k, -2 * imaginaryPart(component(out, k)));
}
