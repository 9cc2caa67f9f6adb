import type { Network } from '../network';
import { elementAt, type Mesh } from './field';
import type { Model } from './model';

/** Positions near 1 are 1e-16 apart, so a narrower element has no interior. */
const NARROWEST = 1e-15;
/** What a wire may have beyond a few elements between each two kinks. It bounds the time that a failure takes. */
const MAX_ELEMENTS_PER_WIRE = 2000;
const MAX_ELEMENTS_PER_KINK = 16;

function add(mesh: Mesh, left: number, right: number, path: number): void {
  mesh.lefts.push(left);
  mesh.rights.push(right);
  mesh.paths.push(path);
}

/** Halves the stretches between kinks for as long as `isTooWide` holds. */
function buildMesh(network: Network, isTooWide: (wire: number, left: number, right: number) => boolean): Mesh {
  const mesh: Mesh = { firsts: [0], lefts: [], rights: [], paths: [] };
  network.branches.forEach(({ kinks }, wire) => {
    const cover = (left: number, right: number, path: number): void => {
      if (right - left > 10 * NARROWEST && isTooWide(wire, left, right)) {
        cover(left, (left + right) / 2, 2 * path);
        cover((left + right) / 2, right, 2 * path + 1);
      } else add(mesh, left, right, path);
    };
    for (let k = 1; k < kinks.length; k++) cover(kinks[k - 1], kinks[k], 1);
    mesh.firsts.push(mesh.lefts.length);
  });
  return mesh;
}

/** A first mesh for a frequency: elements of four decay lengths at the ends of each wire, which double inwards. */
export function gradedMesh(network: Network, model: Model, frequency: number): Mesh {
  return buildMesh(network, (wire, left, right) => {
    const decayLength = 1 / Math.sqrt(2 * (frequency / network.branches[wire].thouless + model.decayRate(wire)));
    return right - left > Math.max(4 * decayLength, 2 * Math.min(left, 1 - right));
  });
}

/** Whether a mesh is within the limits of refinement. */
export function canRefine({ branches }: Network, { lefts, rights }: Mesh): boolean {
  const most = branches.reduce(
    (sum, { kinks }) => sum + MAX_ELEMENTS_PER_WIRE + MAX_ELEMENTS_PER_KINK * kinks.length,
    0,
  );
  return lefts.length <= most && lefts.every((left, e) => rights[e] - left >= NARROWEST);
}

/** A mesh for this network that is about as fine as one made for another. */
export function meshLike(network: Network, other: Mesh): Mesh {
  return buildMesh(network, (wire, left, right) => {
    for (let e = elementAt(other, wire, left); e < other.firsts[wire + 1] && other.lefts[e] < right; e++) {
      if (right - left > 1.5 * (other.rights[e] - other.lefts[e])) return true;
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
  let first = 0;
  while (first < paths.length && !(excess[first] > 1 || (excess[first] < slack && isSpare(first)))) first++;
  if (first === paths.length) return old;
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
