import { solveSystem } from '@num/calculus';
import { checkSameLength, finiteVector } from '@num/core/checks';
import { defineCircuit } from '../circuit/define';
import { atLeastZero, checkFunction } from '../circuit/fields';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { checkGrid, Job, type SolverOptions } from '../job';
import { largestOf } from './sums';

/** `tolerance` is the relative error of the parameters, and progress counts circuits. */
export interface TuneOptions extends SolverOptions {
  /** Stop as soon as no quantity is larger than this. Default: 0. */
  absoluteTolerance?: number;
  /** Default: 100. */
  maxIterations?: number;
}

export interface Tuned {
  parameters: Float64Array;
  circuit: Circuit;
  /** The quantities there. */
  residuals: Float64Array;
}

/**
 * Searches from `guess` for parameters at which as many quantities of the circuit built from them are 0. Each parameter's
 * guess, or 1 if that is 0, sets the scale of its error. Costs some tens of calls of `quantity`.
 *
 * @example
 * // The phase at which a junction carries a given supercurrent
 * const build = ([phase]) => changeCircuit(sns, { nodes: { 1: { phase } } });
 * tuneCircuit(build, (circuit) => currents(circuit).charge[0] - 3, [0.5]).parameters;
 */
export function tuneCircuit(
  build: (parameters: Float64Array) => CircuitSpec,
  quantity: (circuit: Circuit) => number | ArrayLike<number>,
  guess: ArrayLike<number>,
  options: TuneOptions = {},
): Tuned {
  checkFunction('build', build);
  checkFunction('quantity', quantity);
  const start = checkGrid('guess', guess);
  const job = new Job(options, ['absoluteTolerance', 'maxIterations']);
  const { absoluteTolerance = 0, maxIterations = 100 } = options;
  atLeastZero('absoluteTolerance', absoluteTolerance);

  const known = new Map<string, Tuned>();
  let settled: Tuned | undefined;
  const trialAt = (parameters: Float64Array): Tuned => {
    const earlier = known.get(parameters.join());
    if (earlier) return earlier;
    const circuit = defineCircuit(build(parameters.slice()));
    const value = quantity(circuit);
    const residuals = finiteVector('quantity(circuit)', typeof value === 'number' ? [value] : value).slice();
    checkSameLength('quantity(circuit)', residuals.length, 'guess', start.length);
    const trial = { parameters: parameters.slice(), circuit, residuals };
    known.set(parameters.join(), trial);
    if (largestOf(residuals) <= absoluteTolerance) settled = trial;
    job.tick();
    return trial;
  };
  // Once a trial is good enough, zeros end the search without another circuit being solved.
  const residualsAt = (x: Float64Array): Float64Array => {
    const residuals = settled ? undefined : trialAt(x).residuals;
    return residuals && !settled ? residuals : new Float64Array(start.length);
  };
  // The quantities carry the solvers' errors, which the tiny steps of the default differences would magnify.
  const jacobian = (x: Float64Array): { rows: number; cols: number; data: Float64Array } => {
    const [size, centre] = [x.length, residualsAt(x)];
    const data = new Float64Array(size * size);
    x.forEach((entry, j) => {
      const step = Math.sqrt(job.tolerance) * Math.max(Math.abs(entry), Math.abs(start[j]) || 1);
      const moved = residualsAt(x.map((other, k) => (k === j ? other + step : other)));
      for (let i = 0; i < size; i++) data[i * size + j] = (moved[i] - centre[i]) / step;
    });
    return { rows: size, cols: size, data };
  };
  const { x } = solveSystem(residualsAt, start, { tolerance: job.tolerance, maxIterations, jacobian });
  return settled ?? trialAt(x);
}
