import { testBadInput } from '@num/config/bad-input';
import { criticalTemperature, selfConsistentGap, selfConsistentGapSteps } from '../src';

const wire = { from: 0, to: 1, type: 'superconductor', length: 0.5, gap: 2, coupling: 0.5, debye: 10, spinFlip: 0.1 };
const free = { temperature: 1, nodes: [{ type: 'vacuum' }, { type: 'normal', resistance: 9 }], wires: [wire] };
const held = { ...free, nodes: [{ type: 'vacuum' }, { type: 'superconductor', gap: 2, phase: 0.2 }] };
const options = { positions: [0, 0.5], tolerance: 0.01, maxIterations: 30, realGap: false, acceleration: 'anderson' };

testBadInput(
  {
    criticalTemperature,
    selfConsistentGap,
    selfConsistentGapSteps: (...args) => selfConsistentGapSteps(...args).next().value,
  },
  {
    criticalTemperature: [free, { tolerance: 0.01 }],
    selfConsistentGap: [free, { ...options, method: 'matsubara' }],
    'selfConsistentGap, in real time': [held, { ...options, method: 'real-time' }],
    selfConsistentGapSteps: [held, options],
  },
);
