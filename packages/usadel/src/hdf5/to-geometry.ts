import { linspace } from '@num/core';
import { gapFunction, profileFunction } from '../circuit/profile';
import type { Circuit, CircuitNode, Profile, Wire } from '../circuit/types';
import { CHARGE_IMBALANCE_CODE, NODE_CODES, NODE_FIELDS, PROFILE_FIELDS, WIRE_FIELDS, WIRE_TYPES } from './geometry';
import { writeInstance } from './pickle';
import type { Writer } from './writer';

/** As many as a profile may have, so that /geometry can be read on its own. */
const MAX_POSITIONS = 10_001;
const MAX_SAMPLES = 2 ** 21;

/** usadel1 has one grid for all profiles, and solves on it too. This one has all their samples, if that is not vast. */
function commonPositions({ wires }: Circuit): Float64Array {
  const profiles = wires.flatMap((wire) => Object.values(PROFILE_FIELDS).map((field) => wire[field]));
  const samples = new Set(profiles.flatMap((profile) => (typeof profile === 'number' ? [] : profile.positions)));
  const even = linspace(0, 1, 101);
  const given = Float64Array.from(samples).sort();
  const most = Math.min(MAX_POSITIONS, MAX_SAMPLES / wires.length);
  if (given.length + even.length > most) return given.length <= most ? given : even;
  const added = even.filter((position) => given.every((sample) => Math.abs(sample - position) > 1e-12));
  return Float64Array.from([...given, ...added]).sort();
}

/** A wire's profiles at the positions. A complex gap becomes a magnitude and a phase without jumps of 2π. */
function sampleProfiles(wire: Wire, x: Float64Array): Record<string, Float64Array> {
  const sample = (profile: Profile): Float64Array => {
    const at = profileFunction(profile);
    return x.map((position) => at(position));
  };
  const [phase, coupling, debye] = [wire.phase, wire.coupling, wire.debye].map(sample);
  if (typeof wire.gap === 'number' || 'values' in wire.gap) return { gap: sample(wire.gap), phase, coupling, debye };
  const gapAt = gapFunction({ ...wire, phase: 0 }, 1);
  let angle = 0;
  const gap = x.map((position, k) => {
    const { re, im } = gapAt(position);
    const step = Math.atan2(im, re) - angle;
    angle += step - 2 * Math.PI * Math.round(step / (2 * Math.PI));
    phase[k] += angle;
    return Math.hypot(re, im);
  });
  return { gap, phase, coupling, debye };
}

function codeOf(node: CircuitNode): number {
  if (node.type === 'superconductor' && node.chargeImbalance) return CHARGE_IMBALANCE_CODE;
  return NODE_CODES[node.type][node.type !== 'vacuum' && node.resistance > 0 ? 1 : 0];
}

/** What makes usadel1 load the group as a Geometry whose fields can be assigned. */
function markAsGeometry(file: Writer): void {
  writeInstance(file, '/geometry', 'Geometry');
  const fields = Object.keys({ ...NODE_FIELDS, ...WIRE_FIELDS, ...PROFILE_FIELDS });
  for (const field of ['nwire', 'nnode', 'x', 't_type', 'w_type', 'w_ends', ...fields]) {
    file.integer(`/geometry/__ArrayProperty_${field}_set`, 1);
  }
}

export function writeGeometry(file: Writer, circuit: Circuit): void {
  const { nodes, wires, temperature } = circuit;
  const x = commonPositions(circuit);
  markAsGeometry(file);
  file.integer('/geometry/nwire', wires.length);
  file.integer('/geometry/nnode', nodes.length);
  file.list('/geometry/x', x);
  const nodeCodes = nodes.map(codeOf);
  const wireCodes = wires.map(({ type }) => WIRE_TYPES.indexOf(type));
  const ends = wires.flatMap(({ from, to }) => [from, to]);
  file.integers('/geometry/t_type', nodeCodes);
  file.integers('/geometry/w_type', wireCodes);
  file.integers('/geometry/w_ends', ends, [wires.length, 2]);
  const writeColumns = (parts: readonly object[], fields: Record<string, string>): void => {
    for (const [name, field] of Object.entries(fields)) {
      const fallback = field === 'temperature' ? temperature : 0;
      const column = Float64Array.from(parts, (part) => Reflect.get(part, field) ?? fallback);
      file.list(`/geometry/${name}`, column);
    }
  };
  writeColumns(nodes, NODE_FIELDS);
  writeColumns(wires, WIRE_FIELDS);
  const profiles = wires.map((wire) => sampleProfiles(wire, x));
  for (const [name, field] of Object.entries(PROFILE_FIELDS)) {
    const rows = new Float64Array(wires.length * x.length);
    for (const [i, wire] of profiles.entries()) rows.set(wire[field], i * x.length);
    file.numbers(`/geometry/${name}`, rows, [wires.length, x.length]);
  }
}
