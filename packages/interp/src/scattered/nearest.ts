import { hullEdges, type Mesh, nextEdge } from './mesh';
import type { Points } from './points';
import type { ScatteredRule } from './rule';

/** For each point, a linked list of its neighbours: the first entries, the neighbour in each entry, and the next entries. */
function neighbourLists(mesh: Mesh): [Int32Array, Int32Array, Int32Array] {
  const { triangles, coordinates } = mesh;
  const hull = hullEdges(mesh);
  const heads = new Int32Array(coordinates.length / 2).fill(-1);
  const size = triangles.length + hull.length;
  const neighbours = new Int32Array(size);
  const links = new Int32Array(size);
  let entry = 0;
  const add = (point: number, neighbour: number): void => {
    neighbours[entry] = neighbour;
    links[entry] = heads[point];
    heads[point] = entry++;
  };
  for (let edge = 0; edge < triangles.length; edge++) add(triangles[edge], triangles[nextEdge(edge)]);
  for (const edge of hull) add(triangles[nextEdge(edge)], triangles[edge]);
  return [heads, neighbours, links];
}

/**
 * The value of the nearest point, and of several that are equally near, the first. In a Delaunay triangulation a point
 * that is not the nearest has a neighbour that is nearer.
 */
export function nearestRule({ coordinates, z }: Points, mesh: Mesh): ScatteredRule {
  const [heads, neighbours, links] = neighbourLists(mesh);
  const nearestFrom = (start: number, u: number, v: number): number => {
    const square = (point: number): number => (coordinates[2 * point] - u) ** 2 + (coordinates[2 * point + 1] - v) ** 2;
    let least = square(start);
    let ties = [start];
    for (let k = 0; k < ties.length; ) {
      for (let entry = heads[ties[k++]]; entry >= 0; entry = links[entry]) {
        const point = neighbours[entry];
        const distance = square(point);
        if (distance < least) [least, ties, k] = [distance, [point], 0];
        else if (distance === least && !ties.includes(point)) ties.push(point);
      }
    }
    return z[ties.reduce((first, point) => Math.min(first, point))];
  };
  return {
    inside: (first, u, v) => nearestFrom(mesh.triangles[first], u, v),
    beyond: (foot, u, v) => nearestFrom(foot.from, u, v),
  };
}
