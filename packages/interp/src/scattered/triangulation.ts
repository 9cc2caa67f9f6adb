import { Delaunator } from '../vendor/delaunator';
import { type Mesh, PEELED, peelSlivers } from './mesh';

/** The Delaunay triangulation of points in the square from -0.5 to 0.5, and the search for the triangle at a place. */
export class Triangulation implements Mesh {
  readonly coordinates: Float64Array;
  readonly triangles: Uint32Array;
  readonly twins: Int32Array;
  /** The weight on each corner of the last place that `locate` found in a triangle. */
  readonly weights = new Float64Array(3);
  readonly #side: number;
  /** For each cell of a square table, the first edge of a triangle near it. */
  readonly #starts: Int32Array;

  constructor(coordinates: Float64Array, rounding: number) {
    const { triangles, halfedges } = new Delaunator(coordinates);
    this.coordinates = coordinates;
    this.triangles = triangles;
    this.twins = halfedges;
    peelSlivers(this, rounding);
    // About two points to a cell, so that a walk takes a step or two.
    this.#side = Math.ceil(Math.sqrt(coordinates.length / 4));
    const starts = new Int32Array(this.#side ** 2).fill(-1);
    for (let edge = 0; edge < triangles.length; edge += 3) {
      if (halfedges[edge] === PEELED) continue;
      starts[this.#cellOf(coordinates[2 * triangles[edge]], coordinates[2 * triangles[edge] + 1])] = edge;
    }
    // An empty cell borrows from the one before it.
    let last = starts.find((start) => start >= 0) ?? 0;
    for (let cell = 0; cell < starts.length; cell++) {
      if (starts[cell] < 0) starts[cell] = last;
      last = starts[cell];
    }
    this.#starts = starts;
  }

  #cellOf(u: number, v: number): number {
    const side = this.#side;
    const row = Math.max(0, Math.min(side - 1, (u + 0.5) * side)) | 0;
    return row * side + (Math.max(0, Math.min(side - 1, (v + 0.5) * side)) | 0);
  }

  /**
   * The first edge of the triangle that holds (u, v), or the complement (~) of a hull edge that it lies beyond. The walk
   * crosses any edge that has the place on its far side, which in a Delaunay triangulation never leads in a circle
   * (Devillers, Pion and Teillaud 2002, "Walking in a triangulation").
   */
  locate(u: number, v: number): number {
    const { coordinates, triangles, twins, weights } = this;
    let first = this.#starts[this.#cellOf(u, v)];
    // Only rounding can make a walk longer than the list of triangles, and then among triangles that all touch the place.
    for (let left = triangles.length; ; left--) {
      const a = 2 * triangles[first];
      const b = 2 * triangles[first + 1];
      const c = 2 * triangles[first + 2];
      const au = coordinates[a] - u;
      const av = coordinates[a + 1] - v;
      const bu = coordinates[b] - u;
      const bv = coordinates[b + 1] - v;
      const cu = coordinates[c] - u;
      const cv = coordinates[c + 1] - v;
      // Twice the area between the place and each edge. From the other side of an edge it is exactly the opposite.
      const ab = av * bu - au * bv;
      const bc = bv * cu - bu * cv;
      const ca = cv * au - cu * av;
      const area = ab + bc + ca;
      if ((ab >= 0 && bc >= 0 && ca >= 0 && area > 0) || left === 0) {
        const total = Math.abs(ab) + Math.abs(bc) + Math.abs(ca) || 1;
        weights[0] = Math.abs(bc) / total;
        weights[1] = Math.abs(ca) / total;
        weights[2] = Math.abs(ab) / total;
        return first;
      }
      // A triangle of no area is left by each edge in turn.
      const exit = first + (ab < 0 ? 0 : bc < 0 ? 1 : ca < 0 ? 2 : left % 3);
      if (twins[exit] < 0) return ~exit;
      first = twins[exit] - (twins[exit] % 3);
    }
  }

  /** The first point that is no corner, as it repeats another to within rounding, or -1. */
  firstUnused(): number {
    const isUsed = new Uint8Array(this.coordinates.length / 2);
    for (let edge = 0; edge < this.triangles.length; edge++) isUsed[this.triangles[edge]] = 1;
    return isUsed.indexOf(0);
  }
}
