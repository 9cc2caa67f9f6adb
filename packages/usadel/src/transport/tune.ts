import { type SystemSolution, solveSystem } from '@num/calculus';
import { isNoConvergence, type Matrix } from '@num/core';
import { checkFunction, checkSameLength, finiteVector, noConvergence } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { defineCircuit } from '../circuit/define';
import { atLeastZero } from '../circuit/fields';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { checkGrid, Job, type SolverOptions } from '../solver-options';

/** `tolerance` is the error of each parameter over its guess, or over 1 if that is 0, and progress counts circuits. */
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
 * Searches from `guess` for parameters at which as many quantities of the circuit built from them are 0. Costs some tens of calls of `quantity`.
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, { ...bank, phase: 1 }], wires: [{ from: 0, to: 1 }] };
 * const build = ([phase]: Float64Array) => changeCircuit(sns, { nodes: { 1: { phase } } });
 * tuneCircuit(build, (circuit) => currents(circuit).charge[0] - 3, [1]).parameters; // [0.4228]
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

  // The search sees π + (parameter - guess) / scale, whose relative error makes sense even at a root of 0.
  const parametersOf = (x: Float64Array): Float64Array =>
    start.map((entry, j) => entry + (x[j] - Math.PI) * (Math.abs(entry) || 1));
  const known = new Map<string, Tuned>();
  let settled: Tuned | undefined;
  const trialAt = (x: Float64Array): Tuned => {
    const earlier = known.get(x.join());
    if (earlier) return earlier;
    const circuit = defineCircuit(build(parametersOf(x)));
    const value = quantity(circuit);
    const residuals = finiteVector('quantity(circuit)', typeof value === 'number' ? [value] : value).slice();
    checkSameLength('quantity(circuit)', residuals.length, 'guess', start.length);
    const trial = { parameters: parametersOf(x), circuit, residuals };
    known.set(x.join(), trial);
    job.tick();
    if (largestMagnitude(residuals) > absoluteTolerance) return trial;
    // Throwing is the only way to leave the search early.
    settled = trial;
    throw settled;
  };
  // The quantities carry the solvers' errors, which the tiny steps of the default differences would magnify.
  const jacobian = (x: Float64Array): Matrix => {
    const [size, step, centre] = [x.length, Math.sqrt(job.tolerance), trialAt(x).residuals];
    const data = new Float64Array(size * size);
    for (let j = 0; j < size; j++) {
      const moved = trialAt(x.map((entry, k) => (k === j ? entry + step : entry))).residuals;
      for (let i = 0; i < size; i++) data[i * size + j] = (moved[i] - centre[i]) / step;
    }
    return { rows: size, cols: size, data };
  };
  try {
    const limits = { tolerance: job.tolerance / Math.PI, maxIterations, jacobian };
    return trialAt(
      solveSystem(
        (x) => trialAt(x).residuals,
        start.map(() => Math.PI),
        limits,
      ).x,
    );
  } catch (cause) {
    if (settled) return settled;
    if (!isNoConvergence<SystemSolution>(cause) || !known.has(`${cause.estimate.x?.join?.()}`)) throw cause;
    const best = trialAt(cause.estimate.x);
    const closest = `the closest is [${best.residuals.join(', ')}] at the parameters [${best.parameters.join(', ')}]`;
    throw noConvergence(`no zero was found: ${closest}; try another guess`, best);
  }
}
