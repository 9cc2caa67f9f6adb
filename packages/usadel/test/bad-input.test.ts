import { testBadInput } from '@num/config/bad-input';
import * as usadel from '../src/index';

const circuit = {
  temperature: 1,
  nodes: [
    { type: 'superconductor', gap: 2, phase: 0.5, inelastic: 0.5 },
    { type: 'normal', potential: 1, temperature: 2, resistance: 1 },
  ],
  wires: [{ from: 0, to: 1, length: 1, conductance: 2, spinFlip: 0.1 }],
};
const profiles = {
  type: 'superconductor',
  gap: [2, 1],
  phase: { positions: [0, 1], values: [0, 1], degree: 1 },
  coupling: 0.3,
  debye: 40,
};
const gapped = { ...circuit, wires: [{ from: 0, to: 1, inelastic: 0.5, phaseJump: 1, ...profiles }] };
const grid = { energies: [0.5, 3], positions: [0, 0.5], tolerance: 0.01 };
const loose = { tolerance: 0.01, position: 0.5 };
const spectral = usadel.solveSpectral(gapped, grid);
const conductance = usadel.conductanceMatrix(circuit, { ...loose, energies: [0, 1, 4, 90] });
const panelled = usadel.conductanceMatrix(circuit, { ...loose, maxEnergy: 90 });
const slow = (...args) => ({ args, effort: 0.1 });

testBadInput(usadel, {
  // These have their own files.
  Propagator: null,
  pauliMatrix: null,
  nambuMatrix: null,
  selfConsistentGap: null,
  selfConsistentGapSteps: null,
  criticalTemperature: null,
  sweep: null,
  defineStack: null,
  stackFromJSON: null,
  solveStack: null,
  stackPropagator: null,
  stackCurrents: null,
  stackGap: null,
  stackCriticalTemperature: null,
  varyPhase: null,
  varyPotential: null,
  varyTemperature: null,

  defineCircuit: [gapped],
  circuitFromJSON: [JSON.stringify(usadel.defineCircuit(gapped))],
  changeCircuit: [circuit, { temperature: 2, nodes: { 1: { potential: 2 } }, wires: { 0: { length: 2 } } }],
  sameCircuit: [circuit, gapped, { ignore: ['gaps'] }],
  wiresAt: [circuit, 1],
  describeCircuit: [gapped],
  fermiDistribution: { args: [1, 2, 0.5], nan: [0] },
  solveSpectral: [gapped, grid],
  'solveSpectral, again': [gapped, { spectral, tolerance: 0.01, positions: [0.3] }],
  kineticCoefficients: [spectral],
  solveKinetic: [gapped, grid],
  'solveKinetic, from tables': [
    { ...gapped, nodes: [circuit.nodes[0], { type: 'normal', potential: 1 }] },
    { ...grid, coefficients: { ...usadel.kineticCoefficients(spectral), TT: 0.1 } },
  ],
  currents: slow(gapped, loose),
  'currents, at positions': slow(circuit, { positions: [0, 0.5], tolerance: 0.01 }),
  'currents, stored': slow(circuit, { conductance, tolerance: 0.01, breakPoints: [1] }),
  conductanceMatrix: slow(circuit, {
    ...loose,
    energies: [1, 3],
    terminals: [1],
    approximate: { positions: [0, 0.5, 1] },
  }),
  linearResponse: slow(circuit, { ...loose, terminals: [1] }),
  'linearResponse, stored': slow(circuit, { conductance: panelled, tolerance: 0.01 }),
  floatTerminals: slow(circuit, [1], { tolerance: 0.01 }),
  'floatTerminals, stored': slow(circuit, [1], { conductance: panelled, tolerance: 0.01 }),
  tuneCircuit: [
    ([temperature]) => ({ ...circuit, temperature }),
    ({ temperature }) => temperature - 2,
    [1],
    { absoluteTolerance: 1e-9, maxIterations: 20 },
  ],
});
