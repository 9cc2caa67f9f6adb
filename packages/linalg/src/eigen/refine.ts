// Balancing helps the eigenvalues, but undoing it can magnify the errors of the eigenvectors (Watkins 2006, A case where
// balancing is harmful). So those are checked against the matrix as it was given, and mended with its own Schur form.

import type { Complex } from '@num/core';
import { euclideanNorm, largestMagnitude } from '@num/core/numerics';
import { productOf } from '../basic/multiply';
import { probeEntry } from '../condition';
import { unitScale } from '../kernels/primitives';
import { signedMagnitudes } from '../magnitudes';
import { type Dense, mapParts, partsOf } from '../operand';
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

/** What an unbalanced decomposition could leave of a v - value · v. */
function allowedResidual(a: Dense): number {
  return 2 * a.rows * Number.EPSILON * euclideanNorm(partsOf(a).map((part) => euclideanNorm(part)));
}

/** The columns whose residual is more than that. */
function poorColumns(a: Dense, { values, vectors }: Eigen): number[] {
  const n = a.rows;
  const unit = unitScale(largestMagnitude(signedMagnitudes(a)));
  const scaled = mapParts(a, n, n, (part) => part.map((entry) => entry * unit));
  const images = productOf(scaled, vectors) as typeof vectors;
  const allowed = allowedResidual(scaled);
  return indices(n).filter((k) => {
    const [re, im] = [values.re[k] * unit, values.im[k] * unit];
    let square = 0;
    for (let p = k; p < n * n; p += n) {
      square += (images.re[p] - re * vectors.re[p] + im * vectors.im[p]) ** 2;
      square += (images.im[p] - re * vectors.im[p] - im * vectors.re[p]) ** 2;
    }
    return square > allowed ** 2;
  });
}

/**
 * Replaces y, in the basis of the Schur vectors, with an eigenvector. The first try only takes out what causes the
 * residual, which keeps apart the vectors of tiny eigenvalues. The others are steps of inverse iteration. The two columns
 * after y are used up.
 */
function refineVector(schur: Schur, y: number, value: Complex, allowed: number, seed: number): void {
  const { heap, kernels, im } = schur.space;
  const { n, stride, h } = schur.places;
  const [trial, residual] = [y + stride, y + 2 * stride];
  const writeResidual = (to: number, x: number): number => {
    kernels.copyEntries(to, x, n);
    kernels.multiplyEntries(to, n, -value.re, -value.im);
    kernels.addColumns(to, h, stride, n, n, x, 1);
    return kernels.length(to, n);
  };
  const isNoise = (_: number, pivot: number, entry: number): boolean =>
    pivot <= allowed && entry <= allowed / Math.sqrt(n);
  let least = writeResidual(trial, y);
  for (let start = 0; start <= STARTS && least > allowed; start++) {
    for (let i = 0; start > 0 && i < n; i++) {
      heap[trial + i] = probeEntry((seed * STARTS + start) * n + i) * allowed;
      heap[trial + im + i] = 0;
    }
    new BackSubstitution(schur, trial, value, start === 0 ? isNoise : undefined).solve(n);
    if (start === 0) kernels.addScaled(trial, y, n, -1, 0);
    kernels.multiplyEntries(trial, n, 1 / kernels.length(trial, n), 0);
    const reached = writeResidual(residual, trial);
    if (reached < least) {
      least = reached;
      kernels.copyEntries(y, trial, n);
    }
  }
}

/** Mends, in place, the vectors that balancing has spoilt. */
export function refineVectors(a: Dense, eigen: Eigen): void {
  const { values, vectors } = eigen;
  // The second of a real matrix's pair follows the first.
  const poor = poorColumns(a, eigen).filter((k) => a.im || values.im[k] <= 0);
  if (poor.length === 0) return;
  const n = a.rows;
  const layout = new Layout(n, n, true);
  const places = takeSchurPlaces(layout, n, true);
  const window = takeWindow(layout, n);
  const { h, z, stride } = places;
  const x = layout.take(4 * stride);
  const y = x + stride;

  withWorkspace(orthogonalModule, layout, (space) => {
    const { heap, kernels, im } = space;
    heap.fill(0, 0, 2 * im);
    loadColumns(space, h, stride, a);
    const factor = scaleIntoRange(space, h, stride, n, n);
    const allowed = 2 * n * Number.EPSILON * kernels.length(h, n * stride);
    // A real matrix keeps to real arithmetic until the vectors come in.
    const own = { ...space, im: a.im ? im : 0 };
    kernels.useImaginaryOffset(own.im);
    toSchurForm(new Schur(own, places), window);
    kernels.useImaginaryOffset(im);

    const schur = new Schur(space, places);
    for (const k of poor) {
      for (let i = 0; i < n; i++) {
        [heap[x + i], heap[x + im + i]] = [vectors.re[i * n + k], vectors.im[i * n + k]];
        heap[y + i] = heap[y + im + i] = 0;
      }
      kernels.addInnerProducts(y, z, stride, n, n, x, 1);
      refineVector(schur, y, { re: values.re[k] * factor, im: values.im[k] * factor }, allowed, k);
      kernels.multiplyEntries(x, n, 0, 0);
      kernels.addColumns(x, z, stride, n, n, y, 1);
      kernels.fixPhase(x, n, 0, 0);
      for (let i = 0, p = k; i < n; i++, p += n) {
        [vectors.re[p], vectors.im[p]] = [heap[x + i] + 0, heap[x + im + i] + 0];
        if (!a.im && values.im[k] < 0) [vectors.re[p + 1], vectors.im[p + 1]] = [vectors.re[p], 0 - vectors.im[p]];
      }
    }
  });
}
