import type { ComplexVector } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { type Bias, gapEdges, geometricSteps, spectralScales } from '../energies';
import { Output } from '../kinetic/kernels/heap-map';
import { type KineticSettings, KineticSolver } from '../kinetic/solver';
import { SolvedCoefficients } from '../kinetic/source';
import type { Network } from '../network';
import type { Job } from '../solver-options';
import type { Spectral } from '../spectral/result';
import { fieldSource } from '../spectral/reuse';
import { Tracker } from '../spectral/tracker';
import { largestConductance, ROUNDING } from './noise';
import type { Probe } from './probes';
import { type Accuracy, addTotals, integrateBetween, type Totals } from './sums';

/** Values of fL and fT for each node, for each of some separate problems. */
export type Drives = Float64Array[];

/** σ jL and σ jT at an energy, in the order [drive, probe, L or T]. */
export type Flows = (energy: number, drives: Drives) => Float64Array;

export function kineticSolverFor(
  settings: KineticSettings,
  spectral?: Spectral<Float64Array | ComplexVector>,
): KineticSolver {
  const tracker = new Tracker(settings.network, settings.tolerance, 1, settings.onMiss);
  return new KineticSolver(new SolvedCoefficients(tracker, fieldSource(tracker, spectral)), settings);
}

/** The flows at the solver's present energy. */
export function solveFlows(solver: KineticSolver, drives: Drives, probes: Probe[]): Float64Array {
  const flows = new Float64Array(2 * drives.length * probes.length);
  if (drives.length === 0) return flows;
  const solution = solver.solve(drives);
  for (let d = 0, k = 0; d < drives.length; d++) {
    for (const { wire, position, conductance, length } of probes) {
      const point = solution.select(d, wire).readCurrents(position);
      flows[k++] = (point[Output.jL] * conductance) / length;
      flows[k++] = (point[Output.jT] * conductance) / length;
    }
  }
  return flows;
}

/** Flows from solving both equations at each energy. */
export function solvedFlows(job: Job, solver: KineticSolver, probes: Probe[]): Flows {
  return (energy, drives) => {
    if (drives.every((drive) => largestMagnitude(drive) === 0))
      return new Float64Array(2 * drives.length * probes.length);
    solver.moveTo(energy);
    const flows = solveFlows(solver, drives, probes);
    job.tick();
    return flows;
  };
}

/** The gap edges, and enough points from 0 to `top` that no structure of the spectra can hide between them. */
export function spectralBreaks(network: Network, top: number): number[] {
  return [...gapEdges(network), ...geometricSteps(2 * spectralScales(network)[0], top, 6)];
}

/** Points around each Fermi step. */
export function biasBreaks(biases: (Bias | undefined)[]): number[] {
  return biases.flatMap((bias) => {
    if (!bias) return [];
    const [step, width] = [Math.abs(bias.potential), bias.temperature];
    return [step - 30 * width, step - 8 * width, step, step + 8 * width, step + 30 * width];
  });
}

/** 0, the break points below `top` and `top`, ascending. Points that differ only by rounding count once. */
export function spanTo(top: number, breaks: number[]): number[] {
  const points = [...new Set([0, top, ...breaks.filter((point) => point > 0 && point < top)])].sort((p, q) => p - q);
  return points.filter((point, i) => point === top || !(points[i + 1] - point < 1e-13 * point));
}

/** Turns σ jL and σ jT into the integrands of the energy and the charge current. */
export function weighByEnergy(flows: Float64Array, energy: number): Float64Array {
  return flows.map((flow, c) => (c & 1 ? flow : flow * energy));
}

/**
 * The energy and charge currents for each drive, in the order [drive, probe, energy or charge]. Each is accurate relative
 * to the largest flow of its drive, so that one that vanishes by symmetry costs nothing. `noiseIn` gives the error of
 * the flows that were found last.
 */
export function integrateFlows(
  network: Network,
  flows: Flows,
  noiseIn: (drive: Float64Array) => number,
  drivesAt: (energy: number) => Drives,
  points: number[],
  { tolerance, onMiss }: Pick<Accuracy, 'tolerance' | 'onMiss'>,
): Totals {
  const rounding = ROUNDING * largestConductance(network);
  let aim = new Float64Array(0);
  let limit = aim;
  for (let k = points.length - 1; k > 0; k--) {
    const energy = (points[k - 1] + points[k]) / 2;
    const drives = drivesAt(energy);
    const sample = flows(energy, drives);
    const size = sample.length / drives.length;
    if (aim.length === 0) [aim, limit] = [0, 1].map(() => new Float64Array(sample.length));
    drives.forEach((drive, d) => {
      const allowed = tolerance * largestMagnitude(sample.subarray(d * size, (d + 1) * size));
      const noise = noiseIn(drive);
      for (let c = d * size; c < (d + 1) * size; c++) {
        const weight = (points[k] - points[k - 1]) * (c & 1 ? 1 : energy);
        aim[c] += weight * Math.max(allowed / 10, noise);
        limit[c] += weight * Math.max(allowed, noise, rounding * largestMagnitude(drive));
      }
    });
  }
  const terms = (energy: number): Float64Array => weighByEnergy(flows(energy, drivesAt(energy)), energy);
  const totals = integrateBetween(terms, points, { tolerance: tolerance / 2, aim, limit, onMiss });
  return addTotals(totals, { value: new Float64Array(aim.length), error: aim });
}
