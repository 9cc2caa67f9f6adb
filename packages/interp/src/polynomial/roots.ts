import { crossing, oppositeSigns, RootList, roundingNoise, withTurningPoints } from '../root-search';
import type { BarycentricPolynomial } from './barycentric';
import { chebyshevPoints } from './chebyshev';

/**
 * Searches a mesh of the nodes and of Chebyshev points, four to each half wave that the degree allows. A cell that
 * small cannot hold more roots than the given derivatives separate, unless rounding has merged them already. O(n^2).
 */
export function polynomialRoots(
  polynomial: BarycentricPolynomial,
  derivatives: BarycentricPolynomial[],
  level: number,
): Float64Array {
  const { values, degree } = polynomial;
  const { offsets, origin } = polynomial.nodes;
  const mesh = [
    ...Array.from(offsets.positions, (x) => ({ x, rank: Infinity })),
    ...Array.from(chebyshevPoints(offsets.first, offsets.last, 4 * degree), (x) => ({ x, rank: 0 })),
  ].sort((a, b) => a.x - b.x);
  const stations = withTurningPoints(
    mesh,
    derivatives.map((derivative) => (offset) => derivative.atOffset(offset)),
  );

  const f = (offset: number): number => polynomial.atOffset(offset) - level;
  const noise = roundingNoise(Math.max(...values.map((value) => Math.abs(value - level))), level);
  const roots = new RootList();
  let before = 0;
  stations.forEach(({ x, rank }, k) => {
    const value = roots.visit(origin + x, rank, f(x), noise);
    if (oppositeSigns(before, value)) roots.add(origin + crossing(f, stations[k - 1].x, before, x, value));
    before = value;
  });
  return roots.finish();
}
