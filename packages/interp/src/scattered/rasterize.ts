import type { Knots } from '../knots';
import { between } from '../lerp';
import { type Mesh, PEELED } from './mesh';

/** The index of the first position that is at least x. */
function firstFrom(knots: Knots, x: number): number {
  const i = knots.locate(x);
  return x > knots.last ? i + 2 : i + +(knots.positions[i] < x);
}

/** The corners of a triangle in ascending u. */
function sortCorners({ coordinates, triangles }: Mesh, first: number, corners: Int32Array): void {
  for (let k = 0; k < 3; k++) {
    const point = triangles[first + k];
    let place = k;
    for (; place > 0 && coordinates[2 * corners[place - 1]] > coordinates[2 * point]; place--)
      corners[place] = corners[place - 1];
    corners[place] = point;
  }
}

/**
 * Writes the linear interpolant at the points of a grid that lie in a triangle, and leaves the others. Going triangle by
 * triangle, as in computer graphics, needs no search. O(triangles + points of the grid), if the two are alike in shape.
 */
export function rasterize(mesh: Mesh, z: Float64Array, us: Knots, vs: Knots, out: Float64Array): void {
  const { coordinates, twins } = mesh;
  const rows = us.positions;
  const cols = vs.positions;
  const corners = new Int32Array(3);
  for (let first = 0; first < twins.length; first += 3) {
    if (twins[first] === PEELED) continue;
    sortCorners(mesh, first, corners);
    const a = corners[0];
    const b = corners[1];
    const c = corners[2];
    const au = coordinates[2 * a];
    const bu = coordinates[2 * b];
    const cu = coordinates[2 * c];
    for (let i = firstFrom(us, au); i < rows.length && rows[i] < cu; i++) {
      // The row crosses the long side, from a to c, and one of the short ones.
      const u = rows[i];
      const from = u < bu ? a : b;
      const to = u < bu ? b : c;
      const long = (u - au) / (cu - au);
      const short = (u - coordinates[2 * from]) / (coordinates[2 * to] - coordinates[2 * from]);
      const longV = between(coordinates[2 * a + 1], coordinates[2 * c + 1], long);
      const shortV = between(coordinates[2 * from + 1], coordinates[2 * to + 1], short);
      if (longV === shortV) continue;
      const longZ = between(z[a], z[c], long);
      const shortZ = between(z[from], z[to], short);
      const end = Math.max(longV, shortV);
      for (let j = firstFrom(vs, Math.min(longV, shortV)); j < cols.length && cols[j] <= end; j++) {
        out[i * cols.length + j] = between(longZ, shortZ, (cols[j] - longV) / (shortV - longV));
      }
    }
  }
}
