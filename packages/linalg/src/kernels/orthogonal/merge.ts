// The step of divide and conquer that joins two solved halves, which differ from the whole by a matrix of rank one. It
// serves the symmetric eigenproblem, and the SVD, which has left vectors besides.

import type { i32 } from '../integer';
import { clear, get, getInteger, scale, scaleEach, set } from '../primitives';
import { addRealProduct } from '../product';
import { Block, least } from '../sizes';
import { realDot } from './columns';
import { EPSILON } from './deflation';
import { cos, makeRotation, rotateColumns, sin } from './rotation';
import { solveSecular } from './secular';

/** The halves of the rows in which a vector can be other than zero. Products skip the other half. */
enum Support {
  Deflated = 0,
  Upper = 1,
  Lower = 2,
  Both = 3,
}

// Arrays with an entry for each column.
let supports: i32 = 0;
let ascending: i32 = 0;
// Arrays with an entry for each column that is not deflated, ascending.
let poles: i32 = 0;
let weights: i32 = 0;
let roots: i32 = 0;
let slots: i32 = 0;
let spare: i32 = 0;
// Arrays with an entry for each slot. The slots group those columns by support: upper, both, lower.
let sources: i32 = 0;
let slotPoles: i32 = 0;
/** The eigenvectors of the matrix of rank one plus diagonal, with a row for each slot. */
let mixing: i32 = 0;
let gathered: i32 = 0;

let size: i32 = 0;
let kept: i32 = 0;

export function roomToMerge(n: i32): i32 {
  return n * (10 + n + least(n + 1, Block.Packed));
}

/** Shares out that room, and returns the part of it where a merge expects z. */
export function useMergeArea(scratch: i32, n: i32): i32 {
  supports = scratch + n;
  ascending = supports + n;
  poles = ascending + n;
  weights = poles + n;
  roots = weights + n;
  slots = roots + n;
  spare = slots + n;
  sources = spare + n;
  slotPoles = sources + n;
  mixing = slotPoles + n;
  gathered = mixing + n * n;
  return scratch;
}

/** Lists the columns by d, with `lowest` first if it is one of them. */
function sortColumns(d: i32, lowest: i32): void {
  for (let j = 0; j < size; j++) {
    const key = j === lowest ? -1 : get(d + j);
    let place = j;
    for (; place > 0 && get(spare + place - 1) > key; place--) {
      set(spare + place, get(spare + place - 1));
      set(ascending + place, get(ascending + place - 1));
    }
    set(spare + place, key);
    set(ascending + place, j);
  }
}

/**
 * Sets aside the columns that are solved already: those with no weight, and one of each two whose poles are close, once
 * a rotation has given its weight to the other (Dongarra and Sorensen 1987, A fully parallel algorithm for the symmetric
 * eigenvalue problem). d and z are near 1 at most.
 */
function deflate(d: i32, z: i32, v: i32, vStride: i32, u: i32, uStride: i32, zeroPole: i32): void {
  const tolerance = 2 * EPSILON;
  const vRows = u < 0 ? size : size + 1;
  const leastWeight = u < 0 ? tolerance / Math.sqrt(realDot(z, z, size)) : tolerance;
  let previous = -1;
  for (let place = 0; place < size; place++) {
    const j = getInteger(ascending + place);
    if (Math.abs(get(z + j)) <= leastWeight) {
      // The zero pole stands for the row that holds z, and has to stay.
      if (j === zeroPole) set(z + j, leastWeight);
      else set(supports + j, Support.Deflated);
    } else if (u >= 0 && j !== zeroPole && get(d + j) <= tolerance) {
      set(z + zeroPole, makeRotation(get(z + zeroPole), get(z + j)));
      rotateColumns(v, vStride, vRows, zeroPole, j);
      set(supports + j, Support.Deflated);
    } else if (j !== zeroPole) {
      const gap = previous < 0 ? 0 : get(d + j) - get(d + previous);
      const joined = previous < 0 ? 0 : makeRotation(get(z + j), get(z + previous));
      if (previous >= 0 && Math.abs(gap * cos * sin) <= tolerance) {
        rotateColumns(v, vStride, vRows, j, previous);
        if (u >= 0) rotateColumns(u, uStride, size, j, previous);
        set(z + j, joined);
        set(d + j, get(d + j) - sin * sin * gap);
        set(d + previous, get(d + previous) + sin * sin * gap);
        set(supports + j, getInteger(supports + j) | getInteger(supports + previous));
        set(supports + previous, Support.Deflated);
      }
      previous = j;
    }
  }
}

/** Gives slots from `first` on to the columns with this support, and returns the next free one. */
function assignSlots(d: i32, z: i32, support: i32, first: i32): i32 {
  let slot = first;
  for (let place = 0, k = 0; place < size; place++) {
    const j = getInteger(ascending + place);
    if (getInteger(supports + j) === support) {
      set(poles + k, get(d + j));
      set(weights + k, get(z + j));
      set(slots + k, slot);
      set(slotPoles + slot, get(d + j));
      set(sources + slot++, j);
    }
    if (getInteger(supports + j) !== Support.Deflated) k++;
  }
  return slot;
}

/** Moves deflated columns out of the first `kept` places, to the later places of columns that are not. */
function vacate(x: i32, stride: i32, rows: i32): void {
  for (let from = 0, to = kept; from < kept; from++) {
    if (getInteger(supports + from) !== Support.Deflated) continue;
    while (getInteger(supports + to) === Support.Deflated) to++;
    scale(x + to++ * stride, x + from * stride, rows, 1);
  }
}

/** Replaces some rows of the first columns with combinations of the columns in the slots `from` up to `to`. */
function combine(x: i32, stride: i32, rows: i32, from: i32, to: i32): void {
  for (let top = x; top < x + rows; top += Block.Packed) {
    const height = least(Block.Packed, x + rows - top);
    for (let slot = from; slot < to; slot++) {
      scale(gathered + (slot - from) * height, top + getInteger(sources + slot) * stride, height, 1);
    }
    vacate(top, stride, height);
    for (let k = 0; k < kept; k++) clear(top + k * stride, height);
    addRealProduct(top, stride, mixing + from, kept, gathered, height, kept, to - from, height, 1);
  }
}

/** Writes x over its length, and returns the reciprocal of that length. */
function normalize(to: i32, x: i32): number {
  const factor = 1 / Math.sqrt(realDot(x, x, kept));
  scale(to, x, kept, factor);
  return factor;
}

/**
 * Joins n values d, in no order, whose vectors are the columns at `v`; the first `upper` rows and columns are one half.
 * If `u` is negative, the matrix to solve is diag(d) + z zᵀ. Otherwise it is diag(d) with z in its row `upper` - 1, where
 * d is 0, and the columns at `v` have one more row.
 */
export function merge(d: i32, z: i32, n: i32, upper: i32, v: i32, vStride: i32, u: i32, uStride: i32): void {
  const zeroPole = u < 0 ? -1 : upper - 1;
  size = n;
  for (let j = 0; j < n; j++)
    set(supports + j, j === zeroPole ? Support.Both : j < upper ? Support.Upper : Support.Lower);
  sortColumns(d, zeroPole);
  deflate(d, z, v, vStride, u, uStride, zeroPole);
  const lowerStart = assignSlots(d, z, Support.Upper, 0);
  const upperEnd = assignSlots(d, z, Support.Both, lowerStart);
  kept = assignSlots(d, z, Support.Lower, upperEnd);
  if (kept === 0) return;

  solveSecular(poles, weights, kept, u >= 0, roots, mixing, spare);
  vacate(d, 1, 1);
  scale(d, roots, kept, 1);
  const factors = roots;
  for (let k = 0; k < kept; k++) {
    const column = mixing + k * kept;
    for (let j = 0; j < kept; j++) set(spare + getInteger(slots + j), get(weights + j) / get(column + j));
    set(factors + k, normalize(column, spare));
  }
  combine(v, vStride, upper, 0, upperEnd);
  combine(v + upper, vStride, (u < 0 ? n : n + 1) - upper, lowerStart, kept);
  if (u < 0) return;

  // A left vector is the matrix times the right one, and by the secular equation the row of z gives -1.
  for (let k = 0; k < kept; k++) {
    const column = mixing + k * kept;
    scaleEach(column, column, kept, 1, slotPoles);
    set(column + getInteger(slots), -get(factors + k));
    normalize(column, column);
  }
  combine(u, uStride, upper, 0, upperEnd);
  combine(u + upper, uStride, n - upper, lowerStart, kept);
}
