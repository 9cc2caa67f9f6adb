import type { ComplexMatrix, ComplexVector } from '@num/core';
import { euclideanNorm, exponentOf, timesPowerOfTwo } from '@num/core/numerics';
import { Block } from '../kernels/sizes';
import { checkFits } from '../operand';
import { indices } from '../order';
import { gatherPart, loadColumns, scaleIntoRange } from '../orthogonal/columns';
import { Layout } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';
import type { Balanced } from './balance';
import { takeWindow, toSchurForm } from './early-deflation';
import { Schur } from './schur';
import { takeSchurPlaces } from './schur-layout';
import { BackSubstitution, type IsNoise } from './substitution';

/** The eigenvalues of any square matrix, and its right eigenvectors. */
export interface Eigen {
  /** Ascending by real part, and then by the size of the imaginary part. Of a conjugate pair, the lower one is first. */
  values: ComplexVector;
  /** Columns of length 1, one for each value. The largest entry of each is real and positive. */
  vectors: ComplexMatrix;
}

/** The places on the diagonal that have a vector of their own: the second of a real matrix's pair has the conjugate. */
function leadingPlaces({ places, space, values }: Schur): number[] {
  return indices(places.n).filter((k) => space.im !== 0 || values.im[k] >= 0);
}

function sortedPlaces(schur: Schur): number[] {
  const { re, im } = schur.values;
  return leadingPlaces(schur)
    .sort((i, j) => re[i] - re[j] || Math.abs(im[i]) - Math.abs(im[j]) || im[i] - im[j])
    .flatMap((k) => (schur.space.im === 0 && im[k] > 0 ? [k + 1, k] : [k]));
}

/** Writes the vector at `from` as the one of the matrix before balancing, with a largest entry near 1. */
function unbalance(heap: Float64Array, to: number, from: number, im: number, { order, shifts }: Balanced): void {
  let highest = -Infinity;
  for (let i = 0; i < order.length; i++) {
    const size = Math.abs(heap[from + i]) + Math.abs(heap[from + im + i]);
    if (size > 0) highest = Math.max(highest, exponentOf(size) + shifts[i]);
  }
  for (let i = 0; i < order.length; i++) {
    heap[to + order[i]] = timesPowerOfTwo(heap[from + i], shifts[i] - highest);
    if (im) heap[to + im + order[i]] = timesPowerOfTwo(heap[from + im + i], shifts[i] - highest);
  }
}

/** A vector that grows more than this from its last entry is close to a combination of those before it. */
const SUSPECT_GROWTH = 100;

/** Picks out the quotients of two rounding errors that would make a vector grow. */
function noiseIn(schur: Schur, sizes: number[]): IsNoise {
  const levels = new Float64Array(schur.places.n);
  let first = 0;
  for (const size of sizes) {
    const lengths = indices(size).map((j) => schur.space.kernels.length(schur.place(first, first + j), size));
    // A block of one entry has not been rounded.
    if (size > 1) levels.fill(4 * Number.EPSILON * euclideanNorm(lengths), first, first + size);
    first += size;
  }
  return (j, pivot, entry) => entry <= levels[j] && entry > pivot;
}

/** Leaves the eigenvectors at `x`. A real matrix's pair has the real part in one column and the imaginary part in the next. */
function findVectors(schur: Schur, x: number, balanced: Balanced): void {
  const { space, values } = schur;
  const { h: start, z, stride, n } = schur.places;
  const isNoise = noiseIn(schur, balanced.sizes);
  const { heap, kernels, im } = space;
  for (const k of leadingPlaces(schur)) {
    const find = (test?: IsNoise): number =>
      new BackSubstitution(schur, x + k * stride, { re: values.re[k], im: values.im[k] }, test).findEigenvector(k);
    // Rounding can make the vectors of a repeated eigenvalue parallel. Only then are tiny entries distrusted, since those
    // of a graded matrix are accurate.
    if (find() > SUSPECT_GROWTH) find(isNoise);
  }
  for (const offset of im ? [0, im] : [0]) heap.fill(0, start + offset, start + offset + n * stride);
  for (let left = 0; left < n; left += Block.Reflectors) {
    const width = Math.min(Block.Reflectors, n - left);
    const depth = Math.min(left + width + 1, n);
    kernels.addColumnProduct(start + left * stride, stride, z, stride, x + left * stride, stride, n, depth, width, 1);
  }
  for (const k of leadingPlaces(schur)) {
    const [vector, offset] = [x + k * stride, im || (values.im[k] === 0 ? 0 : stride)];
    unbalance(heap, vector, start + k * stride, offset, balanced);
    kernels.useImaginaryOffset(offset);
    kernels.multiplyEntries(vector, n, 1 / kernels.length(vector, n), 0);
    kernels.fixPhase(vector, n, 0, 0);
  }
}

function gatherVectors(
  { space: { heap, im }, places: { stride, n }, values }: Schur,
  x: number,
  places: number[],
): ComplexMatrix {
  const starts = places.map((k) => x + (im === 0 && values.im[k] < 0 ? k - 1 : k) * stride);
  const signs = im ? undefined : places.map((k) => Math.sign(values.im[k]));
  const imaginary = gatherPart(
    heap,
    starts.map((start, k) => start + (signs?.[k] === 0 ? 0 : im || stride)),
    n,
    signs,
  );
  return { rows: n, cols: places.length, re: gatherPart(heap, starts, n), im: imaginary };
}

/** The eigenproblem of any square matrix. The vectors have no columns unless they are wanted. */
export function decomposeBalanced(balanced: Balanced, wantsVectors: boolean): Eigen {
  const a = balanced.matrix;
  const n = a.rows;
  const layout = new Layout(n, n, a.im !== undefined);
  const schurPlaces = takeSchurPlaces(layout, n, wantsVectors);
  const window = takeWindow(layout, n);
  const { h, stride } = schurPlaces;
  const x = layout.take(wantsVectors ? stride * n : 0);

  return withWorkspace(orthogonalModule, layout, (space) => {
    space.heap.fill(0, 0, layout.size + space.im);
    loadColumns(space, h, stride, a);
    const factor = scaleIntoRange(space, h, stride, n, n);
    const schur = new Schur(space, schurPlaces);
    toSchurForm(schur, window);

    const places = sortedPlaces(schur);
    const sorted = (part: Float64Array): Float64Array => part.map((_, k) => part[places[k]] / factor + 0);
    const values = { re: sorted(schur.values.re), im: sorted(schur.values.im) };
    checkFits('the largest eigenvalue', { rows: n, cols: 1, ...values });
    if (wantsVectors) findVectors(schur, x, balanced);
    return { values, vectors: gatherVectors(schur, x, wantsVectors ? places : []) };
  });
}
