import { REAL } from './elements';
import type { Reader } from './reader';

/** usadel1's names for the fields of nodes and wires. */
export const NODE_FIELDS = {
  t_delta: 'gap',
  t_phase: 'phase',
  t_inelastic: 'inelastic',
  t_spinflip: 'spinFlip',
  t_t: 'temperature',
  t_mu: 'potential',
  t_resistance: 'resistance',
};
export const WIRE_FIELDS = {
  w_length: 'length',
  w_conductance: 'conductance',
  w_inelastic: 'inelastic',
  w_spinflip: 'spinFlip',
  w_phase_jump: 'phaseJump',
};
export const PROFILE_FIELDS = {
  w_delta: 'gap',
  w_phase: 'phase',
  coupling_lambda: 'coupling',
  omega_D: 'debye',
} as const;

/** usadel1's codes for a clean node of each type, and for one with a barrier. */
export const NODE_CODES = { normal: [1, 7], superconductor: [2, 8], junction: [3, 9], vacuum: [5] };
export const CHARGE_IMBALANCE_CODE = 4;
/** A dead end that holds the phase of a and b. */
export const FIXED_PHASE_CODE = 6;
export const WIRE_TYPES = ['normal', 'superconductor'] as const;

/** The arrays of /geometry, by name. */
export type Geometry = Record<string, Float64Array>;

export function readGeometry(file: Reader): Geometry {
  const [x, t_type, w_type] = ['x', 't_type', 'w_type'].map((name) => file.list(`geometry/${name}`));
  const geometry: Geometry = { x, t_type, w_type };
  const readAll = (names: string[], shape: number[]): void => {
    for (const name of names) geometry[name] = file.read(`geometry/${name}`, REAL, shape);
  };
  readAll(Object.keys(NODE_FIELDS), [t_type.length]);
  readAll(Object.keys(WIRE_FIELDS), [w_type.length]);
  readAll(['w_ends'], [w_type.length, 2]);
  readAll(Object.keys(PROFILE_FIELDS), [w_type.length, x.length]);
  return geometry;
}
