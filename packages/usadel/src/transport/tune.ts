import { type SystemSolution, solveSystem } from '@num/calculus';
import { isNoConvergence } from '@num/core';
import { checkFunction, checkSameLength, finiteVector, noConvergence } from '@num/core/checks';
import { defineCircuit } from '../circuit/define';
import { atLeastZero } from '../circuit/fields';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { checkGrid, Job, type SolverOptions } from '../solver-options';

/** `tolerance` is the error of each parameter over the larger of itself and its guess (1 for 0), and progress counts circuits. */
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

  const circuitAt = (parameters: Float64Array): Circuit => defineCircuit(build(parameters.slice()));
  const tunedAt = ({ x, residuals }: SystemSolution): Tuned => ({ parameters: x, circuit: circuitAt(x), residuals });
  let isInTrial = false;
  const residualsAt = (parameters: Float64Array): Float64Array => {
    isInTrial = true;
    const value = quantity(circuitAt(parameters));
    const residuals = finiteVector('quantity(circuit)', typeof value === 'number' ? [value] : value);
    checkSameLength('quantity(circuit)', residuals.length, 'guess', start.length);
    job.tick();
    isInTrial = false;
    return residuals;
  };
  const scale = start.map((entry) => Math.abs(entry) || 1);
  const limits = { tolerance: job.tolerance, maxIterations, scale, residualTolerance: absoluteTolerance || undefined };
  try {
    return tunedAt(solveSystem(residualsAt, start, limits));
  } catch (cause) {
    // A solver that `quantity` calls may fail to converge too, with an estimate of another kind.
    if (isInTrial || !isNoConvergence<SystemSolution>(cause)) throw cause;
    const best = tunedAt(cause.estimate);
    const closest = `the closest is [${best.residuals.join(', ')}] at the parameters [${best.parameters.join(', ')}]`;
    throw noConvergence(`no zero was found: ${closest}; try another guess`, best);
  }
}
