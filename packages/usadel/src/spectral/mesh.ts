import type { Network } from '../network';
import { POINTS } from '../numerics/basis';
import { elementAt, type Field, FieldReader, type Mesh } from './field';

function add(mesh: Mesh, left: number, right: number, path: number): void {
  mesh.lefts.push(left);
  mesh.rights.push(right);
  mesh.paths.push(path);
}

/** Halves the stretches between kinks for as long as `isTooWide` holds. */
export function buildMesh(network: Network, isTooWide: (wire: number, left: number, right: number) => boolean): Mesh {
  const mesh: Mesh = { firsts: [0], lefts: [], rights: [], paths: [] };
  network.branches.forEach(({ kinks }, wire) => {
    const cover = (left: number, right: number, path: number): void => {
      if (right - left > 1e-14 && isTooWide(wire, left, right)) {
        cover(left, (left + right) / 2, 2 * path);
        cover((left + right) / 2, right, 2 * path + 1);
      } else add(mesh, left, right, path);
    };
    for (let k = 1; k < kinks.length; k++) cover(kinks[k - 1], kinks[k], 1);
    mesh.firsts.push(mesh.lefts.length);
  });
  return mesh;
}

/** A mesh for this network that is about as fine as one made for another. */
export function meshLike(network: Network, model: Mesh): Mesh {
  return buildMesh(network, (wire, left, right) => {
    for (let e = elementAt(model, wire, left); e < model.firsts[wire + 1] && model.lefts[e] < right; e++) {
      if (right - left > 1.5 * (model.rights[e] - model.lefts[e])) return true;
    }
    return false;
  });
}

/**
 * Halves each element whose error is above what is allowed (`excess` above 1), and joins two halves that are both below
 * `slack`. Returns the same mesh if nothing changes.
 */
export function adaptMesh(old: Mesh, excess: Float64Array, slack: number): Mesh {
  const { firsts, lefts, rights, paths } = old;
  const isSpare = (e: number): boolean =>
    excess[e] < slack && excess[e + 1] < slack && paths[e] % 2 === 0 && paths[e + 1] === paths[e] + 1;
  if (!paths.some((_, e) => excess[e] > 1 || isSpare(e))) return old;
  const mesh: Mesh = { firsts: [0], lefts: [], rights: [], paths: [] };
  for (let wire = 1; wire < firsts.length; wire++) {
    for (let e = firsts[wire - 1]; e < firsts[wire]; e++) {
      const middle = (lefts[e] + rights[e]) / 2;
      if (excess[e] > 1) {
        add(mesh, lefts[e], middle, 2 * paths[e]);
        add(mesh, middle, rights[e], 2 * paths[e] + 1);
      } else if (isSpare(e)) add(mesh, lefts[e], rights[++e], (paths[e] - 1) / 2);
      else add(mesh, lefts[e], rights[e], paths[e]);
    }
    mesh.firsts.push(mesh.lefts.length);
  }
  return mesh;
}

/** The values of a field on another mesh: exact where elements are only split. */
export function transfer(field: Field, mesh: Mesh): Float64Array {
  if (field.mesh === mesh) return field.values;
  const { firsts, lefts, rights } = mesh;
  const values = new Float64Array(40 * lefts.length);
  const reader = new FieldReader().use(field);
  for (let wire = 0; wire + 1 < firsts.length; wire++) {
    for (let e = firsts[wire]; e < firsts[wire + 1]; e++) {
      const old = elementAt(field.mesh, wire, lefts[e]);
      if (field.mesh.lefts[old] === lefts[e] && field.mesh.rights[old] === rights[e]) {
        for (let k = 0; k < 40; k++) values[40 * e + k] = field.values[40 * old + k];
        continue;
      }
      const width = rights[e] - lefts[e];
      values.set(reader.read(wire, lefts[e]), 40 * e);
      values.set(reader.read(wire, rights[e]), 40 * e + 4);
      for (let j = 0; j < 8; j++) {
        reader.writeCurvature(wire, lefts[e] + width * POINTS[j], width, values, 40 * e + 8 + 4 * j);
      }
    }
  }
  return values;
}
