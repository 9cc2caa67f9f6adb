import { type ComplexVector, type ComplexVectorLike, isNumError } from '@num/core';
import { checkChoice, checkObject, invalidArgument } from '@num/core/checks';
import { defineCircuit } from '../circuit/define';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { criticalTemperature } from '../gap/critical';
import type { SelfConsistentGap } from '../gap/result';
import { type GapOptions, selfConsistentGap } from '../gap/self-consistent';
import { type Kinetic, type KineticOptions, solveKinetic } from '../kinetic/solve-kinetic';
import type { SolverOptions } from '../solver-options';
import type { Spectral } from '../spectral/result';
import { type SpectralOptions, solveSpectral } from '../spectral/solve-spectral';
import { type StackCurrentOptions, type StackCurrents, stackCurrents } from '../stack/currents';
import { defineStack } from '../stack/define';
import { type StackGap, type StackGapOptions, stackCriticalTemperature, stackGap } from '../stack/gap';
import { type StackOptions, type StackSpectra, solveStack } from '../stack/solve-stack';
import type { StackSpec } from '../stack/types';
import { type ConductanceMatrix, type ConductanceOptions, conductanceMatrix } from '../transport/conductance';
import { type CurrentOptions, type CurrentProfiles, type Currents, currents } from '../transport/currents';
import { type FloatOptions, floatTerminals } from '../transport/floating-terminals';
import { type LinearResponse, linearResponse, type ResponseOptions } from '../transport/linear-response';
import { copyData } from './data';
import type { Structure, SweepPoint, Task } from './types';

/** The options and the result of each solver that can be swept. */
interface Solvers {
  solveSpectral: [SpectralOptions<ArrayLike<number> | ComplexVectorLike>, Omit<Spectral, 'solutions'>];
  solveKinetic: [KineticOptions, Kinetic];
  currents: [CurrentOptions & { positions?: ArrayLike<number> }, Currents];
  linearResponse: [ResponseOptions, LinearResponse];
  conductanceMatrix: [ConductanceOptions, ConductanceMatrix];
  floatTerminals: [FloatOptions & { nodes: ArrayLike<number> }, Circuit];
  selfConsistentGap: [GapOptions, SelfConsistentGap];
  criticalTemperature: [SolverOptions, number];
}

interface StackSolvers {
  solveStack: [StackOptions<ArrayLike<number> | ComplexVectorLike>, StackSpectra];
  stackCurrents: [StackCurrentOptions, StackCurrents];
  stackGap: [StackGapOptions, StackGap];
  stackCriticalTemperature: [SolverOptions, number];
}

/** Like a `SweepTask`, for stacks. */
export type StackSweepTask = {
  [Name in keyof StackSolvers]: { solver: Name } & Omit<StackSolvers[Name][0], NotData>;
}[keyof StackSolvers];

/** What a task gives for each stack. */
export type StackSweepValue<T extends StackSweepTask> = T extends { solver: 'solveStack'; energies: ComplexVectorLike }
  ? StackSpectra<ComplexVector>
  : StackSolvers[T['solver']][1];

type NotData = 'onProgress' | 'signal' | 'distribution' | 'distributionSlopes';

/** The name of a solver, beside those of its options that are plain data. */
export type SweepTask = { [Name in keyof Solvers]: { solver: Name } & Omit<Solvers[Name][0], NotData> }[keyof Solvers];

/** What a task gives for each circuit. */
export type SweepValue<T extends SweepTask> = T extends { solver: 'solveSpectral'; energies: ComplexVectorLike }
  ? Omit<Spectral<ComplexVector>, 'solutions'>
  : T extends { solver: 'currents'; positions: ArrayLike<number> }
    ? CurrentProfiles
    : Solvers[T['solver']][1];

const SOLVERS: { [Name in keyof Solvers]: (circuit: CircuitSpec, options: Solvers[Name][0]) => unknown } = {
  solveSpectral: (circuit, options) => {
    // Their layout is private, so they must not be stored.
    const { solutions: _, ...spectral } = solveSpectral(circuit, options);
    return spectral;
  },
  solveKinetic,
  currents,
  linearResponse,
  conductanceMatrix,
  floatTerminals: (circuit, { nodes, ...options }) => floatTerminals(circuit, nodes, options),
  selfConsistentGap,
  criticalTemperature,
};

const STACK_SOLVERS = { solveStack, stackCurrents, stackGap, stackCriticalTemperature };

function isForStacks({ solver }: Task): boolean {
  return Object.hasOwn(STACK_SOLVERS, solver);
}

/** The check for what a task's solver takes. */
export function defineFor(task: Task): (spec: unknown) => Structure {
  return (spec) => (isForStacks(task) ? defineStack(spec as StackSpec) : defineCircuit(spec as CircuitSpec));
}

/** A circuit that every solver takes. */
const PROBE: CircuitSpec = {
  temperature: 1,
  nodes: [{ type: 'normal' }, { type: 'vacuum' }],
  wires: [{ from: 0, to: 1, type: 'superconductor', gap: 1, coupling: 0.3, debye: 10 }],
};

function solve({ solver, ...options }: Task, spec: CircuitSpec | StackSpec): unknown {
  const solvers: Record<string, (spec: never, options: never) => unknown> = { ...SOLVERS, ...STACK_SOLVERS };
  return solvers[solver](spec as never, options as never);
}

/** A copy of the task, the same however its options are ordered. A misspelt one is refused before any work is done. */
export function checkTask(given: unknown): Task {
  const fields = Object.entries(copyData('task', checkObject('task', given)) as Task);
  const defined = fields.filter(([, value]) => value !== undefined).sort(([a], [b]) => (a < b ? -1 : 1));
  const task = Object.fromEntries(defined) as Task;
  checkChoice('task.solver', task.solver, Object.keys({ ...SOLVERS, ...STACK_SOLVERS }));
  if ('signal' in task) throw invalidArgument('task.signal', "among the sweep's options instead", task.signal);
  // A solver checks the names of its options and its tolerance, and then looks at its signal.
  const signal = AbortSignal.abort();
  try {
    solve({ ...task, signal }, isForStacks(task) ? { temperature: 1, layers: [{}] } : PROBE);
  } catch (error) {
    if (error !== signal.reason) throw error;
  }
  return task;
}

export function failure(error: unknown): SweepPoint {
  if (isNumError(error)) return { error: { code: error.code, message: error.message } };
  return { error: { code: error instanceof RangeError ? 'limit' : 'io', message: `the solver stopped: ${error}` } };
}

/** All runners solve through this, each point from scratch, so that no result depends on where or when it is solved. */
export function solvePoint(task: Task, circuit: Structure): SweepPoint {
  try {
    return { value: solve(task, circuit) };
  } catch (error) {
    return failure(error);
  }
}
