import { type Complex, type ComplexVector, NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { sameCircuit } from '../circuit/helpers';
import { checkEnergies, listEnergies } from '../energies';
import type { Field, Mesh } from './field';
import { ELEMENT_SIZE } from './layout';
import type { Spectral } from './result';
import { normOf } from './sample';
import type { Tracker } from './tracker';

/** A solution's values are of order 1, so anything near this is damage. */
const LARGEST_NORM = 1e6;

/** Whether the elements cover each of the wires from end to end. */
function isMesh(mesh: Mesh | undefined, wires: number): mesh is Mesh {
  const { firsts, lefts, rights, paths } = mesh ?? ({} as Mesh);
  if (![firsts, lefts, rights, paths].every(Array.isArray) || firsts.length !== wires + 1 || firsts[0] !== 0)
    return false;
  for (let wire = 0, e = 0; wire < wires; wire++) {
    for (let reached = 0; reached !== 1; reached = rights[e++]) {
      if (lefts[e] !== reached || !Number.isFinite(rights[e]) || !(rights[e] - reached >= 1e-16)) return false;
    }
    if (firsts[wire + 1] !== e) return false;
  }
  return [lefts, rights, paths].every((list) => list.length === firsts[wires]);
}

function isField(field: Field | undefined, wires: number): boolean {
  if (field?.values?.[Symbol.toStringTag] !== 'Float64Array' || !isMesh(field.mesh, wires)) return false;
  return field.values.length === ELEMENT_SIZE * field.mesh.lefts.length && normOf(field) < LARGEST_NORM;
}

/** Solves at any energy, with the help of an earlier result if there is one. */
export function fieldSource(
  tracker: Tracker,
  earlier: Spectral<Float64Array | ComplexVector> | undefined,
): (energy: Complex) => Field {
  if (earlier === undefined) return (energy) => tracker.solve(energy);
  const { circuit, branches } = tracker.network;
  if (!Array.isArray(earlier?.solutions) || !earlier.energies) {
    throw invalidArgument('spectral', 'a result of solveSpectral', earlier);
  }
  const isFinal =
    typeof earlier.tolerance === 'number' &&
    sameCircuit(circuit, earlier.circuit, { ignore: ['biases'] }) &&
    earlier.tolerance <= tracker.tolerance;
  const fields = earlier.solutions as Field[];
  if (fields.length > 2 ** 25 || !Array.from(fields).every((field) => isField(field, branches.length))) {
    throw new NumError(
      'invalid-input',
      `spectral must hold intact solutions for a circuit of ${branches.length} wires`,
    );
  }
  const key = ({ re, im }: Complex): number | string => (im === 0 ? re : `${re} ${im}`);
  const known = new Map(
    listEnergies(checkEnergies(tracker.network, earlier.energies)).map((at, i) => [key(at), fields[i]]),
  );
  return (energy) => {
    const field = known.get(key(energy));
    return field && isFinal ? field : tracker.solve(energy, field);
  };
}
