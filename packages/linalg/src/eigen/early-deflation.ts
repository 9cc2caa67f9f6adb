// Aggressive early deflation (Braman, Byers and Mathias 2002, The multishift QR algorithm, part II). In the Schur form of a
// window at the end of the matrix, the one entry that links it to the rest becomes a column, the spike. Many of its last
// entries are negligible long before any entry of the subdiagonal is, and the other eigenvalues make good shifts.

import type { Complex } from '@num/core';
import type { Layout } from '../workspace/layout';
import { Schur, type Shifts, sizeOf, UNDERFLOW } from './schur';
import { type SchurPlaces, takeSchurPlaces } from './schur-layout';

/** A window that deflates more than this fraction of itself is worth another before any QR step. */
const FRUITFUL = 0.14;
/** Up to this order, a block is finished sooner by plain steps. */
const LARGEST_PLAIN = 100;

/** The room for early deflation. */
export interface Window {
  /** The window, with the spike as a column before it. */
  outer: SchurPlaces;
  vectors: number;
  product: number;
}

export function takeWindow(layout: Layout, n: number): Window | undefined {
  if (n <= LARGEST_PLAIN) return undefined;
  // A wider window saves more steps, which cost n² each, but itself costs the cube of its width.
  const outer = takeSchurPlaces(layout, Math.min(Math.round(2.4 * Math.sqrt(n)), LARGEST_PLAIN), true);
  layout.allowProducts(n, n);
  return { outer, vectors: layout.take(outer.stride * outer.n), product: layout.take(n * outer.n) };
}

function copyBlock(
  { space }: Schur,
  to: number,
  toStride: number,
  from: number,
  fromStride: number,
  rows: number,
  cols: number,
): void {
  for (let j = 0; j < cols; j++) space.kernels.copyEntries(to + j * toStride, from + j * fromStride, rows);
}

/** The eigenvalues before `end` in twos, each of which is real or conjugate if the matrix is real. */
function pairUp({ space, values }: Schur, end: number): Shifts[] {
  const pairs: Shifts[] = [];
  let single: Complex | undefined;
  for (let k = end - 1; k >= 0; k--) {
    const value = { re: values.re[k], im: values.im[k] };
    if (!space.im && value.im !== 0) pairs.push([value, { re: value.re, im: values.im[--k] }]);
    else if (single) {
      pairs.push([single, value]);
      single = undefined;
    } else single = value;
  }
  return pairs;
}

/** Carries the change of basis `u` of the window, which starts at `top`, over to the rest of the matrix and its vectors. */
function transformRest(schur: Schur, { outer, product }: Window, u: number, first: number, top: number): void {
  const { kernels } = schur.space;
  const { n, stride, z } = schur.places;
  const size = outer.n - 1;
  const fromRight = (x: number, rows: number): void => {
    kernels.clearEntries(product, rows * size);
    kernels.addColumnProduct(product, rows, x, stride, u, outer.stride, rows, size, size, 1);
    copyBlock(schur, x, stride, product, rows, rows, size);
  };
  if (z < 0) {
    fromRight(schur.place(first, top), top - first);
    return;
  }
  fromRight(schur.place(0, top), top);
  fromRight(z + top * stride, n);
  const [right, cols, adjoint] = [schur.place(top, top + size), n - top - size, outer.z];
  for (let j = 0; j < size; j++) kernels.copyConjugates(adjoint + j, size, u + j * outer.stride, 1, size);
  kernels.clearEntries(product, size * cols);
  kernels.addColumnProduct(product, size, adjoint, size, right, stride, size, size, cols, 1);
  copyBlock(schur, right, stride, product, size, size, cols);
}

/** Splits off what it can from the end of the block from `first` to `last`, and returns shifts for the steps to come. */
function deflateEarly(schur: Schur, window: Window, first: number, last: number): Shifts[] {
  const { space } = schur;
  const { kernels } = space;
  const { outer, vectors } = window;
  const { stride } = outer;
  const size = outer.n - 1;
  const top = last + 1 - size;
  const inner = new Schur(space, { ...outer, n: size, h: outer.h + stride + 1, z: vectors });
  kernels.clearEntries(outer.h, stride * (size + 2));
  copyBlock(schur, inner.places.h, stride, schur.place(top, top), schur.places.stride, size, size);
  kernels.clearEntries(vectors + stride * size, stride);
  kernels.setIdentity(vectors, stride, size);
  inner.iterate();

  const [spike, link] = [outer.h + 1, schur.at(top, top - 1)];
  kernels.copyConjugates(spike, 1, vectors, stride, size);
  kernels.multiplyEntries(spike, size, link.re, link.im);
  let kept = size;
  while (kept > 0) {
    const width = kept > 1 && inner.size(kept - 1, kept - 2) !== 0 ? 2 : 1;
    const value = sizeOf({ re: inner.values.re[kept - 1], im: inner.values.im[kept - 1] });
    if (kernels.largestPart(spike + kept - width, width) > Math.max(UNDERFLOW, Number.EPSILON * value)) break;
    kept -= width;
  }
  const count = size - kept;
  // The half of the shifts that the window found first are the nearest to eigenvalues.
  const shifts = count > FRUITFUL * size ? [] : pairUp(inner, kept).slice(0, size >> 2);
  if (count === 0) return shifts;

  kernels.clearEntries(spike + kept, count);
  new Schur(space, outer).reduce();
  copyBlock(schur, schur.place(top, top - 1), schur.places.stride, spike, stride, size, size + 1);
  kernels.clearEntries(outer.h, stride * size);
  kernels.addColumnProduct(outer.h, stride, vectors, stride, outer.z + stride + 1, stride, size, size, size, 1);
  transformRest(schur, window, outer.h, first, top);
  return shifts;
}

/** Takes a matrix that was loaded at its place to its Schur form. */
export function toSchurForm(schur: Schur, window: Window | undefined): void {
  schur.reduce();
  schur.iterate((first, last) =>
    window && last - first >= LARGEST_PLAIN ? deflateEarly(schur, window, first, last) : undefined,
  );
}
