import { checkSize } from '@num/core/checks';
import { defineCircuit } from '../circuit/define';
import type { Circuit, NodeSpec, WireSpec } from '../circuit/types';
import {
  CHARGE_IMBALANCE_CODE,
  FIXED_PHASE_CODE,
  type Geometry,
  NODE_CODES,
  PROFILE_FIELDS,
  WIRE_FIELDS,
  WIRE_TYPES,
} from './geometry';
import { damage } from './reader';

/** Far above what a circuit may have, so that `defineCircuit` states its limit, but low enough to be quick. */
const MAX_PARTS = 100_000;

function noCounterpart(name: string, code: number, meaning = 'an unknown code'): Error {
  return damage(`/geometry/${name} is ${code}, ${meaning}, which has no counterpart in @num/usadel`);
}

/** Whether a phase acts anywhere. If none does, a and b have the same phase throughout, with no need to hold it. */
function hasPhases({ x, t_type, t_phase, w_type, w_phase, w_phase_jump }: Geometry): boolean {
  const phased = [...NODE_CODES.superconductor, CHARGE_IMBALANCE_CODE, FIXED_PHASE_CODE];
  return (
    t_phase.some((phase, i) => phase !== 0 && phased.includes(t_type[i] % 256)) ||
    w_phase.some((phase, k) => phase !== 0 && WIRE_TYPES[w_type[Math.floor(k / x.length)]] === 'superconductor') ||
    w_phase_jump.some((jump) => jump !== 0)
  );
}

function typeOf(code: number): NodeSpec['type'] | undefined {
  if (code === CHARGE_IMBALANCE_CODE) return 'superconductor';
  if (code === FIXED_PHASE_CODE) return 'vacuum';
  return (Object.keys(NODE_CODES) as NodeSpec['type'][]).find((type) => NODE_CODES[type].includes(code));
}

/** A field that has no effect at a node of its type in usadel1 is left out. */
function nodeOf({ t_type, t_resistance, t_mu, t_delta, t_phase, t_inelastic }: Geometry, i: number): NodeSpec {
  const code = t_type[i] % 256;
  const type = typeOf(code);
  if (!type) throw noCounterpart(`t_type[${i}]`, t_type[i]);
  if (type === 'vacuum') return { type };
  const resistance = code === NODE_CODES[type][1] ? t_resistance[i] : 0;
  if (type === 'junction') return { type, resistance };
  if (type === 'normal') return { type, potential: t_mu[i], resistance };
  if (t_mu[i] !== 0) throw noCounterpart(`t_mu[${i}]`, t_mu[i], 'a potential on a superconductor');
  const chargeImbalance = code === CHARGE_IMBALANCE_CODE;
  return { type, gap: t_delta[i], phase: t_phase[i], inelastic: t_inelastic[i], resistance, chargeImbalance };
}

/** Where x stops short of an end of the wire, usadel1 keeps the nearest value. */
function profileOf(field: string, x: Float64Array, samples: Float64Array): unknown {
  const positions = Array.from(x);
  const values = Array.from(samples);
  if (x[0] > 0) {
    positions.unshift(0);
    values.unshift(samples[0]);
  }
  if (x[x.length - 1] < 1) {
    positions.push(1);
    values.push(samples[x.length - 1]);
  }
  // Only the complex form of a gap may be negative.
  if (field === 'gap' && values.some((value) => value < 0)) return { positions, re: values, im: values.map(() => 0) };
  return values.every((value) => value === values[0]) ? values[0] : { positions, values };
}

function wireOf(geometry: Geometry, i: number): WireSpec {
  const { x, w_type, w_ends } = geometry;
  const type = WIRE_TYPES[w_type[i]];
  if (!type) throw noCounterpart(`w_type[${i}]`, w_type[i], w_type[i] === 2 ? 'a null wire' : undefined);
  const numbers = Object.entries(WIRE_FIELDS).map(([name, field]) => [field, geometry[name][i]]);
  const profiles = Object.entries(PROFILE_FIELDS).map(([name, field]) => [
    field,
    profileOf(field, x, geometry[name].subarray(i * x.length, (i + 1) * x.length)),
  ]);
  return { from: w_ends[2 * i], to: w_ends[2 * i + 1], type, ...Object.fromEntries([...numbers, ...profiles]) };
}

/** The circuit of one of usadel1's files. Its temperature is that of the first terminal. */
export function circuitOf(geometry: Geometry): Circuit {
  const { x, t_type, t_t, w_type } = geometry;
  if (x.length === 0) throw damage('/geometry/x is empty');
  checkSize('/geometry', Math.max(t_type.length, w_type.length), MAX_PARTS);
  const held = t_type.findIndex((code) => code % 256 === FIXED_PHASE_CODE);
  if (held >= 0 && hasPhases(geometry)) {
    throw noCounterpart(
      `t_type[${held}]`,
      t_type[held],
      'a vacuum interface with a fixed phase, beside phases that are not 0',
    );
  }
  const bare = Array.from(t_type, (_, i) => nodeOf(geometry, i));
  const isTerminal = bare.map(({ type }) => type === 'normal' || type === 'superconductor');
  const temperature = t_t[Math.max(0, isTerminal.indexOf(true))];
  const nodes = bare.map((node, i) =>
    isTerminal[i] && t_t[i] !== temperature ? { ...node, temperature: t_t[i] } : node,
  );
  return defineCircuit({ temperature, nodes, wires: Array.from(w_type, (_, i) => wireOf(geometry, i)) });
}
