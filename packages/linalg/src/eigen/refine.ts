// Balancing helps the eigenvalues, but undoing it can magnify the errors of the eigenvectors (Watkins 2006, A case where
// balancing is harmful). So those are checked against the matrix as it was given, and mended with its own Schur form.

import type { Complex } from '@num/core';
import { euclideanNorm, largestMagnitude } from '@num/core/numerics';
import { productOf } from '../basic/multiply';
import { probeEntry } from '../condition';
import { unitScale } from '../kernels/primitives';
import { signedMagnitudes } from '../magnitudes';
import { type Dense, mapParts } from '../operand';
import { indices } from '../order';
import { loadColumns, scaleIntoRange } from '../orthogonal/columns';
import { Layout } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';
import { takeWindow, toSchurForm } from './early-deflation';
import { Schur } from './schur';
import { takeSchurPlaces } from './schur-layout';
import { BackSubstitution } from './substitution';
import type { Eigen } from './unsymmetric';

/** One step of inverse iteration fails only from a start that is nearly orthogonal to the left singular vector. */
const STARTS = 4;

/** The residual that a decomposition without balancing could leave, for a matrix of this order and Frobenius norm. */
function allowedResidual(n: number, norm: number): number {
  return 2 * n * Number.EPSILON * norm;
}

/** The length of a v - value · v for each column, over what is allowed. */
function excessesOf(a: Dense, { values, vectors }: Eigen): number[] {
  const n = a.rows;
  const unit = unitScale(largestMagnitude(signedMagnitudes(a)));
  const scaled = mapParts(a, n, n, (part) => part.map((entry) => entry * unit));
  const images = productOf(scaled, vectors) as typeof vectors;
  const allowed = allowedResidual(n, euclideanNorm(signedMagnitudes(scaled)));
  return indices(n).map((k) => {
    const [re, im] = [values.re[k] * unit, values.im[k] * unit];
    let square = 0;
    for (let p = k; p < n * n; p += n) {
      square += (images.re[p] - re * vectors.re[p] + im * vectors.im[p]) ** 2;
      square += (images.im[p] - re * vectors.im[p] - im * vectors.re[p]) ** 2;
    }
    return Math.sqrt(square) / allowed;
  });
}

/**
 * One step of inverse iteration on the Schur form, which leaves a unit vector at y and returns the length of its residual.
 * Each seed gives another start, so that the vectors of a repeated eigenvalue differ. The column after y is used up.
 */
function inverseIteration(schur: Schur, y: number, value: Complex, seed: number): number {
  const { heap, kernels, im } = schur.space;
  const { n, stride, h } = schur.places;
  for (let i = 0; i < n; i++) [heap[y + i], heap[y + im + i]] = [probeEntry(seed * n + i), 0];
  new BackSubstitution(schur, y, value).solve(n);
  kernels.multiplyEntries(y, n, 1 / kernels.length(y, n), 0);
  const residual = y + stride;
  kernels.copyEntries(residual, y, n);
  kernels.multiplyEntries(residual, n, -value.re, -value.im);
  kernels.addColumns(residual, h, stride, n, n, y, 1);
  return kernels.length(residual, n);
}

/** Mends, in place, the vectors that balancing has spoilt. */
export function refineVectors(a: Dense, eigen: Eigen): void {
  const { values, vectors } = eigen;
  const excesses = excessesOf(a, eigen);
  // The second of a real matrix's pair follows the first.
  const poor = indices(a.rows).filter((k) => excesses[k] > 1 && (a.im || values.im[k] <= 0));
  if (poor.length === 0) return;
  const n = a.rows;
  const layout = new Layout(n, n, true);
  const places = takeSchurPlaces(layout, n, true);
  const window = takeWindow(layout, n);
  const { h, z, stride } = places;
  const [x, y] = [layout.take(n), layout.take(2 * stride)];

  withWorkspace(orthogonalModule, layout, (space) => {
    const { heap, kernels, im } = space;
    heap.fill(0, 0, 2 * im);
    loadColumns(space, h, stride, a);
    const factor = scaleIntoRange(space, h, stride, n, n);
    const allowed = allowedResidual(n, kernels.length(h, n * stride));
    // A real matrix keeps to real arithmetic until the vectors come in.
    const own = { ...space, im: a.im ? im : 0 };
    kernels.useImaginaryOffset(own.im);
    toSchurForm(new Schur(own, places), window);
    kernels.useImaginaryOffset(im);

    const schur = new Schur(space, places);
    const keep = (k: number): void => {
      kernels.clearEntries(x, n);
      kernels.addColumns(x, z, stride, n, n, y, 1);
      kernels.fixPhase(x, n, 0, 0);
      for (let i = 0, p = k; i < n; i++, p += n) {
        [vectors.re[p], vectors.im[p]] = [heap[x + i] + 0, heap[x + im + i] + 0];
        if (!a.im && values.im[k] < 0) [vectors.re[p + 1], vectors.im[p + 1]] = [vectors.re[p], 0 - vectors.im[p]];
      }
    };
    for (const k of poor) {
      const value = { re: values.re[k] * factor, im: values.im[k] * factor };
      for (let start = 0; start < STARTS && excesses[k] > 1; start++) {
        const excess = inverseIteration(schur, y, value, k * STARTS + start) / allowed;
        if (excess < excesses[k]) keep(k);
        excesses[k] = Math.min(excesses[k], excess);
      }
    }
  });
}
