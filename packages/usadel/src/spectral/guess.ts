import type { Complex } from '@num/core';
import type { Field, Mesh } from './field';
import { END_ROWS, ROW_COUNT } from './layout';
import { combine, rowSizeOf, transfer } from './sample';

export interface Solved {
  energy: Complex;
  field: Field;
}

/** How many solutions a guess is extrapolated from. */
export const HISTORY = 4;
/** Earlier steps must be this close to the next in length: shorter ones amplify errors, and longer ones say little. */
const SHORTEST_STEP = 0.3;
const LONGEST_STEP = 10;
/** Energies lie on one line if they miss it by less than this fraction of a step, as rounding may make them. */
const STRAIGHT = 1e-6;

/**
 * How many steps before the energy each of the solutions lies, newest first, for as long as they lead to it along a line
 * in steps like the next.
 */
export function offsetsOf(solved: readonly Solved[], energy: Complex): number[] {
  const stepRe = energy.re - solved[0].energy.re;
  const stepIm = energy.im - solved[0].energy.im;
  const isLevel = Math.abs(stepRe) > Math.abs(stepIm);
  const offsets = [1];
  for (let j = 1; j < solved.length && j < HISTORY; j++) {
    const re = energy.re - solved[j].energy.re;
    const im = energy.im - solved[j].energy.im;
    const offset = isLevel ? re / stepRe : im / stepIm;
    const aside = isLevel ? (im - offset * stepIm) / stepRe : (re - offset * stepRe) / stepIm;
    const spacing = offset - offsets[j - 1];
    if (!(spacing > SHORTEST_STEP && spacing < LONGEST_STEP && Math.abs(aside) < STRAIGHT)) break;
    offsets.push(offset);
  }
  return offsets;
}

/** Lagrange's extrapolation to the offset 0. */
export function extrapolate(mesh: Mesh, solved: readonly Solved[], offsets: readonly number[]): Field {
  const fields: Field[] = [];
  const weights: number[] = [];
  for (let j = 0; j < offsets.length; j++) {
    let weight = 1;
    for (let k = 0; k < offsets.length; k++) if (k !== j) weight *= offsets[k] / (offsets[k] - offsets[j]);
    fields.push(solved[j].field);
    weights.push(weight);
  }
  return combine(mesh, fields, weights);
}

/** The largest change of a function at the ends of the elements. */
export function changeBetween(old: Field, next: Field): number {
  const before = transfer(old, next.mesh);
  const row = rowSizeOf(next);
  let most = 0;
  for (let at = 0; at < before.length; at += ROW_COUNT * row) {
    for (let k = at; k < at + END_ROWS * row; k++) most = Math.max(most, Math.abs(before[k] - next.values[k]));
  }
  return most;
}
