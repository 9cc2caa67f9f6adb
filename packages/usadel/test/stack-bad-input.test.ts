import { testBadInput } from '@num/config/bad-input';
import {
  defineStack,
  solveStack,
  stackCriticalTemperature,
  stackCurrents,
  stackFromJSON,
  stackGap,
  stackPropagator,
} from '../src';

const layer = {
  length: 0.5,
  exchange: [1, [0, 1], 0],
  spinOrbitField: { along: [0, 0, 1], across: [[1, 0, 0]] },
  depairing: 0.1,
};
const bank = { type: 'superconductor', gap: 1, inelastic: 0.1, resistance: 1, polarization: [0, 0, 0.5] };
const stack = { temperature: 1, nodes: [bank, { type: 'vacuum', spinMixing: [0, 1, 0] }], layers: [layer] };
const film = {
  temperature: 0.5,
  layers: [{ type: 'superconductor', gap: 1, coupling: 0.5, debye: 5, exchange: [0, 0, 0.1] }],
};
const tolerance = 0.01;

testBadInput(
  {
    defineStack,
    stackFromJSON,
    solveStack,
    stackPropagator: (...args) => stackPropagator(...args).pack(),
    stackCurrents,
    stackGap,
    stackCriticalTemperature,
  },
  {
    defineStack: [stack],
    stackFromJSON: [JSON.stringify(defineStack(stack))],
    solveStack: { args: [stack, { energies: [0.5], positions: [0, 1], tolerance }], effort: 0.2 },
    stackPropagator: {
      args: [stack, { energy: { re: 0.5, im: 0.1 }, layer: 0, position: 0.5, tolerance }],
      effort: 0.1,
    },
    stackCurrents: { args: [stack, { position: 0.5, tolerance }], effort: 0.03 },
    stackGap: { args: [film, { positions: [0.5], maxIterations: 30, tolerance }], effort: 0.03 },
    stackCriticalTemperature: { args: [film, { tolerance }], effort: 0.03 },
  },
);
