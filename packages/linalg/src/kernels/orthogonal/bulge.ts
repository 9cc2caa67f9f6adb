import { clearEntries, imaginaryOffset, transposeEntries } from '../field';
import type { i32 } from '../integer';
import { get, set } from '../primitives';
import { least } from '../sizes';
import { reflectThree, reflectThreeComplex } from '../spectral-primitives';
import { copyEntries } from './columns';
import { makeReflector, reflect } from './householder';

export enum Chase {
  /** The steps whose reflectors are saved up for the columns further right. */
  Steps = 16,
  /** The columns that take them at a time, in a transposed copy that fits the first-level cache. */
  Strip = 128,
  /** The entries of scratch space: four for each reflector, and the copy. */
  Room = 4 * Steps + (Steps + 2) * Strip,
}

function reflectColumns(x: i32, stride: i32, count: i32, reflector: i32, sign: number): void {
  const im = imaginaryOffset();
  if (im === 0) reflectThree(x, stride, count, reflector);
  else reflectThreeComplex(x, stride, count, reflector, im, sign);
}

/** Applies one reflector from the left. Three real entries do not repay the loops of `reflect`. */
function reflectNearRows(x: i32, stride: i32, cols: i32, reflector: i32): void {
  if (imaginaryOffset() !== 0) {
    reflect(reflector, 3, reflector + 3, -1, x, stride, cols);
    return;
  }
  const v1 = get(reflector + 1);
  const v2 = get(reflector + 2);
  const tau = get(reflector + 3);
  for (let p = x; p < x + cols * stride; p += stride) {
    const step = tau * (get(p) + v1 * get(p + 1) + v2 * get(p + 2));
    set(p, get(p) - step);
    set(p + 1, get(p + 1) - v1 * step);
    set(p + 2, get(p + 2) - v2 * step);
  }
}

/** Applies `steps` reflectors from the left, each one row lower than the last. */
function reflectRows(x: i32, stride: i32, cols: i32, reflectors: i32, steps: i32): void {
  const copy = reflectors + 4 * Chase.Steps;
  for (let left = 0; left < cols; left += Chase.Strip) {
    const width = least(Chase.Strip, cols - left);
    transposeEntries(copy, Chase.Strip, x + left * stride, stride, width, steps + 2);
    for (let k = 0; k < steps; k++) reflectColumns(copy + k * Chase.Strip, Chase.Strip, width, reflectors + 4 * k, -1);
    transposeEntries(x + left * stride, stride, copy, Chase.Strip, steps + 2, width);
  }
}

/**
 * An implicit QR step on rows and columns `first` to `last` of a Hessenberg matrix (Francis 1961). It reflects the three
 * entries that start `scratch` onto the first axis, and chases the bulge that this makes out of the block. Unless `z` is
 * negative, the rest of the matrix and the columns at `z` follow. Both need two rows and a column of zeros to spare.
 */
export function chaseBulge(h: i32, stride: i32, n: i32, first: i32, last: i32, z: i32, scratch: i32): void {
  const top = z < 0 ? first : 0;
  const right = z < 0 ? last + 1 : n;
  for (let start = first; start < last; start += Chase.Steps) {
    const end = least(start + Chase.Steps, last);
    const near = least(end + 2, last + 1);
    for (let k = start; k < end; k++) {
      const reflector = scratch + 4 * (k - start);
      const bulge = h + (k - 1) * stride + k;
      if (k > first) copyEntries(reflector, bulge, 3);
      makeReflector(reflector, 3, reflector + 3);
      if (k > first) {
        copyEntries(bulge, reflector, 1);
        clearEntries(bulge + 1, 2);
      }
      reflectNearRows(bulge + stride, stride, near - k, reflector);
      reflectColumns(h + k * stride + top, stride, least(k + 4, last + 1) - top, reflector, 1);
      if (z >= 0) reflectColumns(z + k * stride, stride, n, reflector, 1);
    }
    reflectRows(h + near * stride + start, stride, right - near, scratch, end - start);
  }
}
