import type { SplineSpace } from '../../basis/space';
import { roughnessPenalty } from '../../penalized/roughness';
import { type Band, emptyBand } from './band';

/** An axis's part in the penalty: the band of its roughness, and the integral of each B-spline, on a length of 1. */
export interface AxisPenalty {
  roughness: Band;
  areas: Float64Array;
}

export function axisPenalty(space: SplineSpace): AxisPenalty {
  const { knots, degree, size } = space;
  const { triangle, stride } = roughnessPenalty(space, 1);
  const roughness = emptyBand(size, degree);
  for (let r = 0; r < size; r++) {
    for (let i = r; i <= Math.min(r + degree, size - 1); i++) {
      for (let j = r; j <= i; j++) {
        roughness.entries[(i + 1) * degree + j] += triangle[r * stride + i - r] * triangle[r * stride + j - r];
      }
    }
  }
  const length = knots[size] - knots[degree];
  return {
    roughness,
    areas: new Float64Array(size).map((_, j) => (knots[j + degree + 1] - knots[j]) / length / (degree + 1)),
  };
}
