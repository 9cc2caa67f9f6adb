import type { Matrix } from '@num/core';
import { eigenSymmetric } from '@num/linalg';
import type { SplineSpace } from '../../basis/space';
import type { Axis } from '../../data/samples';
import { interpolationSpace } from '../../fit/least-squares';
import { penalizedOrder, roughnessPenalty } from '../../penalized/roughness';
import { penalizedSystem, solvePenalized } from '../../qr/penalized-system';
import { backSubstitute } from '../../qr/triangle';
import { type Design, designAt, expand } from '../design';
import { reduce, triangleDesign, withRightSides } from './reduction';

/**
 * The basis of Demmler and Reinsch (1975) along one axis: splines that are orthonormal over its positions, and whose
 * roughness has no cross terms. In the product of two such bases, smoothing damps each coefficient by itself.
 */
export interface Modes {
  design: Design;
  /** Column k holds the B-spline coefficients of mode k. */
  vectors: Matrix;
  roughness: Float64Array;
}

/** The modes cost the cube of their number: about a second for this many. */
const MOST_MODES = 1024;

function spaceOf(axis: Axis, degree: number): SplineSpace {
  const count = axis.x.length;
  if (count <= MOST_MODES) return interpolationSpace(axis, degree);
  const x = new Float64Array(MOST_MODES).map((_, k) => axis.x[Math.round((k * (count - 1)) / (MOST_MODES - 1))]);
  return interpolationSpace({ ...axis, x }, degree);
}

/**
 * The modes are the eigenvectors of the smoother at any one lambda. One in the middle of the range keeps digits of both
 * the least and the greatest roughness, where the penalty's own eigenvalues would lose the least.
 */
export function modesOf(axis: Axis, degree: number): Modes {
  const space = spaceOf(axis, degree);
  const { size } = space;
  const order = penalizedOrder(degree);
  const design = designAt(space, axis.x);
  const { qr } = reduce(design, new Float64Array(0));
  const lambda = axis.x.length / (Math.PI * Math.PI * size) ** order;
  const identity = new Float64Array(size * size).map((_, k) => +(k % (size + 1) === 0));
  const { coefficients } = solvePenalized(
    penalizedSystem(withRightSides(qr, identity), roughnessPenalty(space, lambda)),
    1,
  );
  const data = expand(triangleDesign(qr), coefficients);
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) data[i * size + j] = data[j * size + i];
  const { values, vectors } = eigenSymmetric({ rows: size, cols: size, data });
  // The last modes are the polynomials that the penalty leaves free.
  const roughness = values.map((kept, k) =>
    k >= size - order ? 0 : Math.max(0, 1 - kept) / (lambda * Math.max(kept, Number.EPSILON)),
  );
  return { design, vectors: { ...vectors, data: backSubstitute(withRightSides(qr, vectors.data)) }, roughness };
}
