import { heightAbove, hullEdges, type Mesh, nextEdge } from './mesh';

/** The point a fraction of the way from one corner of the hull to the next, and its distance from where one asked. */
export interface HullPoint {
  from: number;
  to: number;
  fraction: number;
  u: number;
  v: number;
  distance: number;
}

/** The convex hull of a triangulation, as a ring of its edges. */
export class Hull {
  readonly #mesh: Mesh;
  readonly #leaving = new Map<number, number>();
  readonly #arriving = new Map<number, number>();

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    for (const edge of hullEdges(mesh)) {
      this.#leaving.set(mesh.triangles[edge], edge);
      this.#arriving.set(mesh.triangles[nextEdge(edge)], edge);
    }
  }

  /** The nearest point to a place beyond `edge`. From there the distance falls along the ring until that point. */
  nearest(edge: number, u: number, v: number): HullPoint {
    let point = this.#project(edge, u, v);
    const end = point.fraction;
    for (let left = this.#leaving.size; left > 0 && point.fraction === end && (end === 0 || end === 1); left--) {
      const next = end === 1 ? this.#leaving.get(point.to) : this.#arriving.get(point.from);
      point = this.#project(next as number, u, v);
    }
    return point;
  }

  #project(edge: number, u: number, v: number): HullPoint {
    const { coordinates, triangles } = this.#mesh;
    const from = triangles[edge];
    const to = triangles[nextEdge(edge)];
    const startU = coordinates[2 * from];
    const startV = coordinates[2 * from + 1];
    const du = coordinates[2 * to] - startU;
    const dv = coordinates[2 * to + 1] - startV;
    const fraction = Math.max(0, Math.min(1, ((u - startU) * du + (v - startV) * dv) / (du * du + dv * dv)));
    const footU = startU + fraction * du;
    const footV = startV + fraction * dv;
    const isCorner = fraction === 0 || fraction === 1;
    const distance = isCorner ? Math.sqrt((u - footU) ** 2 + (v - footV) ** 2) : heightAbove(this.#mesh, edge, u, v);
    return { from, to, fraction, u: footU, v: footV, distance };
  }
}
