import { crossing, oppositeSigns, RootList, roundingNoise, withTurningPoints } from '../root-search';
import { chebyshevPoints } from './chebyshev';
import type { Nodes } from './nodes';

/** A polynomial that is given by its values at nodes. */
interface NodalPolynomial {
  readonly nodes: Nodes;
  readonly values: Float64Array;
  readonly degree: number;
  atOffset(offset: number): number;
}

/**
 * Searches a mesh of the nodes and of Chebyshev points, four to each half wave that the degree allows. A cell that
 * small cannot hold more roots than the given derivatives separate, unless rounding has merged them already. O(n^2).
 */
export function polynomialRoots(
  polynomial: NodalPolynomial,
  derivatives: NodalPolynomial[],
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
