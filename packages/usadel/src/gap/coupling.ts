// A coupling λ given as many samples bends at each of them, and so does the gap λF. But F, the sum over the frequencies,
// feels the gap only after two integrations. So a cell may span slight bends: its equations take the polynomial nearest
// to λ, and the result is λ itself times F.

import { kinksOf, peakOf } from '../circuit/profile';
import type { Profile } from '../circuit/types';
import { POINTS, TO_LEGENDRE, WEIGHTS } from '../numerics/basis';
import { legendreValues } from '../numerics/gauss';
import { POINT_COUNT } from '../spectral/layout';

type CouplingAt = (position: number) => number;

/** A stretch of a wire, and the positions inside it at which the coupling bends. */
export interface Span {
  left: number;
  right: number;
  bends: number[];
}

/** The polynomial must stay within this fraction of the coupling, because the result is divided by it. */
const LARGEST_MISFIT = 0.1;

/** The kinks of a profile, without the samples that lie on a straight line between their neighbours. */
export function bendsOf(profile: Profile): number[] {
  if (typeof profile === 'number' || (profile.degree ?? 1) > 1) return kinksOf(profile);
  const { positions: x, values: y } = profile;
  const rounding = 4 * Number.EPSILON * peakOf(profile);
  return x.filter((_, i) => {
    const line = y[i - 1] + ((y[i + 1] - y[i - 1]) * (x[i] - x[i - 1])) / (x[i + 1] - x[i - 1]);
    return !(Math.abs(y[i] - line) <= rounding);
  });
}

/** Gauss points on each straight piece of a span, with t from 0 to 1 over the whole. */
function quadratureOf(couplingAt: CouplingAt, { left, right, bends }: Span) {
  const joints = [left, ...bends, right];
  return joints.slice(1).flatMap((end, k) =>
    Array.from(POINTS, (point, j) => {
      const position = joints[k] + (end - joints[k]) * point;
      const t = (position - left) / (right - left);
      const weight = (WEIGHTS[j] * (end - joints[k])) / (right - left);
      return { t, weight, coupling: couplingAt(position), legendre: legendreValues(POINT_COUNT - 1, 2 * t - 1) };
    }),
  );
}

/** The integrals of the coupling times each Legendre polynomial. */
function momentsOf(quadrature: ReturnType<typeof quadratureOf>): number[] {
  return Array.from(POINTS, (_, k) =>
    quadrature.reduce((sum, { weight, coupling, legendre }) => sum + weight * coupling * legendre[k], 0),
  );
}

/** At the Gauss points of a span: the polynomial nearest to the coupling, by least squares. */
export function projectedCoupling(couplingAt: CouplingAt, span: Span): Float64Array {
  const moments = momentsOf(quadratureOf(couplingAt, span));
  return WEIGHTS.map(
    (weight, j) => moments.reduce((sum, moment, k) => sum + TO_LEGENDRE[POINT_COUNT * k + j] * moment, 0) / weight,
  );
}

/**
 * The relative error of F from taking that polynomial. The misfit r changes a by F times its double integral at every
 * frequency, up to the Debye energy, which is given in Thouless energies.
 */
export function projectionError(couplingAt: CouplingAt, span: Span, debye: number): number {
  const quadrature = quadratureOf(couplingAt, span);
  const moments = momentsOf(quadrature);
  let mass = 0;
  let leverage = 0;
  let largest = 0;
  for (const { t, weight, coupling, legendre } of quadrature) {
    const misfit = coupling - moments.reduce((sum, moment, k) => sum + (2 * k + 1) * moment * legendre[k], 0);
    if (!(Math.abs(misfit) < LARGEST_MISFIT * coupling)) return Infinity;
    mass += weight * misfit;
    leverage += weight * misfit * t;
    largest = Math.max(largest, Math.abs(t * mass - leverage));
  }
  return 2 * debye * largest * (span.right - span.left) ** 2;
}
