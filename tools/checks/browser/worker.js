import { defineCircuit, solveSpectral } from '@num/usadel';

const terminal = { type: 'superconductor', gap: 1e5 };
const circuit = defineCircuit({ temperature: 0, nodes: [terminal, terminal], wires: [{ from: 0, to: 1 }] });

self.onmessage = ({ data: energies }) => self.postMessage(solveSpectral(circuit, { energies, positions: [0.5] }));
