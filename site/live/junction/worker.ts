import { linspace } from '@num/core';
import { interpolate } from '@num/interp';
import { defineStack, solveStack, stackCurrents } from '@num/usadel';
import { serveJobs } from '../jobs';

/** The phase is in units of π, and the rest in those that make the gap 1. */
export interface Junction {
  phase: number;
  length: number;
  exchange: number;
}

export interface Request {
  junction: Junction;
  /** The density of states against the energy, or the current against the phase. */
  wanted: 'spectrum' | 'relation';
}

export interface Solution {
  junction: Junction;
  current: number;
  curve: { x: Float64Array; y: Float64Array };
}

/** Finer than a pixel. */
const tolerance = 1e-4;
/** As wide as the step between energies, so that no peak falls between two of them. */
const BROADENING = 0.01;
const ENERGIES = linspace(0, 2, 201);
/** Closer together towards π, where the current falls steeply. */
const PHASES = linspace(0, 1, 17).map((step) => Math.sin((step * Math.PI) / 2));

function stackOf({ phase, length, exchange }: Junction): ReturnType<typeof defineStack> {
  return defineStack({
    temperature: 0.1,
    nodes: [
      { type: 'superconductor', gap: 1 },
      { type: 'superconductor', gap: 1, phase: phase * Math.PI },
    ],
    layers: [{ length, exchange: [0, 0, exchange] }],
  });
}

/** The current times the resistance, which at a conductance of 1 is the length. */
function currentOf(junction: Junction): number {
  // Time reversal forbids a current at 0 and π, where the solver would give only its rounding errors.
  if (Number.isInteger(junction.phase)) return 0;
  return stackCurrents(stackOf(junction), { tolerance }).charge[0] * junction.length;
}

function spectrumOf(junction: Junction): Float64Array {
  const energies = { re: ENERGIES, im: ENERGIES.map(() => BROADENING) };
  return solveStack(stackOf(junction), { energies, positions: [0.5], tolerance }).densityOfStates.data;
}

function relationOf(junction: Junction): Solution['curve'] {
  const currents = PHASES.map((phase) => currentOf({ ...junction, phase }));
  const x = linspace(0, 1, 101);
  return { x, y: interpolate(PHASES, currents).evaluate(x) };
}

serveJobs(({ junction, wanted }: Request): Solution => {
  const curve = wanted === 'spectrum' ? { x: ENERGIES, y: spectrumOf(junction) } : relationOf(junction);
  return { junction, current: currentOf(junction), curve };
});
