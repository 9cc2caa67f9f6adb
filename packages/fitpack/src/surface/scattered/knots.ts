import { type Extent, type SplineSpace, splineSpace } from '../../basis/space';

/** Knots may crowd by about this factor. Closer ones would make the penalty too uneven for the normal equations. */
const MOST_CROWDING = 4;

/** Half of the knots are spread evenly, and half as the points are, so that both clusters and holes get some. O(points). */
export function spreadKnots(extent: Extent, positions: Float64Array, intervals: number, degree: number): SplineSpace {
  const { start, end } = extent;
  const bins = 2 * intervals;
  const counts = new Float64Array(bins);
  for (let i = 0; i < positions.length; i++)
    counts[Math.min(bins - 1, ((positions[i] - start) / (end - start)) * bins) | 0]++;
  const densities = counts.map((count) => Math.min(MOST_CROWDING, (1 + (count * bins) / positions.length) / 2));
  const step = densities.reduce((total, density) => total + density) / intervals;
  const interior: number[] = [];
  let below = 0;
  densities.forEach((density, bin) => {
    for (let next = interior.length + 1; next < intervals && next * step < below + density; next++) {
      interior.push(start + ((end - start) * (bin + (next * step - below) / density)) / bins);
    }
    below += density;
  });
  // Positions that differ in their last bits only leave no room for all of them.
  return splineSpace(
    extent,
    interior.filter((knot, k) => knot > (interior[k - 1] ?? start) && knot < end),
    degree,
  );
}
