/** The edge after this one in its triangle. Edge e starts at point `triangles[e]`, and belongs to triangle e / 3. */
export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export interface Mesh {
  /** The two coordinates of each point in turn. */
  readonly coordinates: Float64Array;
  /** Three points for each triangle, clockwise if y points up. */
  readonly triangles: Uint32Array;
  /** The same edge in the next triangle; -1 on the hull, and `PEELED` in a triangle that no longer counts. */
  readonly twins: Int32Array;
}

export const PEELED = -2;

/** How far (u, v) is beyond the line of an edge, seen from its triangle. */
export function heightAbove({ coordinates, triangles }: Mesh, edge: number, u: number, v: number): number {
  const from = 2 * triangles[edge];
  const to = 2 * triangles[nextEdge(edge)];
  const du = coordinates[to] - coordinates[from];
  const dv = coordinates[to + 1] - coordinates[from + 1];
  return (du * (v - coordinates[from + 1]) - dv * (u - coordinates[from])) / Math.sqrt(du * du + dv * dv);
}

export function hullEdges({ twins }: Mesh): number[] {
  const edges: number[] = [];
  for (let edge = twins.indexOf(-1); edge >= 0; edge = twins.indexOf(-1, edge + 1)) edges.push(edge);
  return edges;
}

/**
 * Rounding bends a straight side of the data, and the triangulation fills each dent with a long sliver. A value on that
 * side would then come from two distant points, and skip those between. So such slivers are taken off the hull.
 */
export function peelSlivers(mesh: Mesh, rounding: number): void {
  const { coordinates, triangles, twins } = mesh;
  const waiting = hullEdges(mesh);
  const onHull = new Set(waiting.map((edge) => triangles[edge]));
  for (const edge of waiting) {
    if (twins[edge] === PEELED) continue;
    const others = [nextEdge(edge), nextEdge(nextEdge(edge))];
    const apex = triangles[others[1]];
    if (onHull.has(apex) || heightAbove(mesh, edge, coordinates[2 * apex], coordinates[2 * apex + 1]) < -rounding)
      continue;
    onHull.add(apex);
    for (const other of others) {
      twins[twins[other]] = -1;
      waiting.push(twins[other]);
    }
    twins.fill(PEELED, edge - (edge % 3), edge - (edge % 3) + 3);
  }
}
