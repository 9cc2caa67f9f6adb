import { defineCircuit } from '../src';

export const S = (gap, phase = 0, more = {}) => ({ type: 'superconductor', gap, phase, ...more });
export const N = (potential = 0, more = {}) => ({ type: 'normal', potential, ...more });
export const JUNCTION = { type: 'junction' };
export const VACUUM = { type: 'vacuum' };

/** One wire between two nodes. */
export const between = (first, second, wire = {}, temperature = 0) =>
  defineCircuit({ temperature, nodes: [first, second], wires: [{ from: 0, to: 1, ...wire }] });

export const sns = (gap, phase, temperature = 0) => between(S(gap), S(gap, phase), {}, temperature);

/** Two superconductors and two normal terminals, with no symmetry. */
export const fourProbe = (first = N(), second = N(), phase = 1.4) =>
  defineCircuit({
    temperature: 1.5,
    nodes: [S(200), S(200, phase), first, second, JUNCTION, JUNCTION],
    wires: [
      { from: 4, to: 0, length: 0.3 },
      { from: 1, to: 5, length: 0.4, conductance: 2 },
      { from: 2, to: 4, length: 0.5 },
      { from: 3, to: 5, length: 0.8, conductance: 0.7 },
      { from: 4, to: 5, length: 0.3 },
    ],
  });

export const parts = ({ re, im }) => [...re, ...im];
export const entry = ({ cols, data }, row, col) => data[row * cols + col];
