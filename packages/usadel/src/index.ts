export { circuitFromJSON, defineCircuit } from './circuit/define';
export {
  type CircuitChanges,
  type CompareOptions,
  changeCircuit,
  describeCircuit,
  sameCircuit,
  wiresAt,
} from './circuit/helpers';
export type { Circuit, CircuitNode, CircuitSpec, NodeSpec, Wire, WireSpec } from './circuit/types';
export type { Progress, SolverOptions } from './job';
export { type KineticCoefficients, kineticCoefficients } from './kinetic/coefficients';
export { type Spectral, type SpectralOptions, solveSpectral } from './spectral/solve-spectral';
