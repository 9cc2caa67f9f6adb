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
export { criticalTemperature } from './gap/critical';
export type { SelfConsistentGap } from './gap/result';
export {
  type GapOptions,
  selfConsistentGap,
  selfConsistentGapSteps,
} from './gap/self-consistent';
export type { Approximation } from './kinetic/approximate';
export { type KineticCoefficients, kineticCoefficients } from './kinetic/coefficients';
export { type Distribution, type DistributionSlopes, fermiDistribution } from './kinetic/distributions';
export { type Kinetic, type KineticOptions, solveKinetic } from './kinetic/solve-kinetic';
export type { CoefficientTables } from './kinetic/tables';
export { nambuMatrix, pauliMatrix } from './propagator/bases';
export { Propagator } from './propagator/propagator';
export type { DistributionParameters, RiccatiParameters } from './propagator/state';
export type { PropagatorJSON } from './propagator/stored';
export type { Progress, SolverOptions } from './solver-options';
export type { Spectral } from './spectral/result';
export { type SpectralOptions, solveSpectral } from './spectral/solve-spectral';
export { type StackCurrentOptions, type StackCurrents, stackCurrents } from './stack/currents';
export { defineStack, stackFromJSON } from './stack/define';
export { type StackGap, type StackGapOptions, stackCriticalTemperature, stackGap } from './stack/gap';
export { type StackPoint, stackPropagator } from './stack/propagator';
export { type StackOptions, type StackSpectra, solveStack } from './stack/solve-stack';
export type { Layer, LayerSpec, Stack, StackNode, StackNodeSpec, StackSpec } from './stack/types';
export type { StackSweepTask, SweepTask, SweepValue } from './sweep/solvers';
export { sweep } from './sweep/sweep';
export type { SweepCheckpoint, SweepOptions, SweepPoint, SweepProgress, SweepRunner } from './sweep/types';
export { varyPhase, varyPotential, varyTemperature } from './sweep/vary';
export { type ConductanceMatrix, type ConductanceOptions, conductanceMatrix } from './transport/conductance';
export {
  type CurrentOptions,
  type CurrentProfileOptions,
  type CurrentProfiles,
  type Currents,
  currents,
} from './transport/currents';
export { type FloatOptions, floatTerminals } from './transport/floating-terminals';
export {
  type LinearResponse,
  linearResponse,
  type ResponseMatrices,
  type ResponseOptions,
} from './transport/linear-response';
export { type Tuned, type TuneOptions, tuneCircuit } from './transport/tune';
