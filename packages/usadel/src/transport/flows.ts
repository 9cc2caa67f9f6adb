import { largestMagnitude } from '@num/core/numerics';
import { type Bias, gapEdges, geometricSteps, spectralScales } from '../energies';
import type { Approximation } from '../kinetic/approximate';
import { KineticSolver } from '../kinetic/solver';
import type { Network } from '../network';
import type { Job } from '../solver-options';
import { Tracker } from '../spectral/tracker';
import { addTotals, integrateBetween, type Totals } from './sums';
import { innerTolerance } from './supercurrent';

/** Values of fL and fT for each node, for each of some separate problems. */
export type Drives = Float64Array[];

/** σ jL and σ jT at an energy, in the order [drive, probe, L or T]. */
export type Flows = (energy: number, drives: Drives) => Float64Array;

/** A place where currents are read. */
export interface Probe {
  wire: number;
  position: number;
}

export function probesAt({ branches }: Network, position: number): Probe[] {
  return branches.map((_, wire) => ({ wire, position }));
}

export function kineticSolverFor(network: Network, job: Job, approximation?: Required<Approximation>): KineticSolver {
  const tracker = new Tracker(network, innerTolerance(job));
  return new KineticSolver(tracker, (energy) => tracker.solve(energy), approximation);
}

/** Flows from solving both equations at each energy. */
export function solvedFlows({ circuit }: Network, job: Job, solver: KineticSolver, probes: Probe[]): Flows {
  return (energy, drives) => {
    const flows = new Float64Array(2 * drives.length * probes.length);
    if (drives.every((drive) => largestMagnitude(drive) === 0)) return flows;
    solver.moveTo(energy);
    const solution = solver.solve(drives);
    for (let d = 0, k = 0; d < drives.length; d++) {
      for (const { wire, position } of probes) {
        const point = solution.select(d, wire).read(position);
        const { conductance, length } = circuit.wires[wire];
        flows[k++] = (point[4] * conductance) / length;
        flows[k++] = (point[5] * conductance) / length;
      }
    }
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

export function largestConductance({ circuit }: Network): number {
  return Math.max(...circuit.wires.map(({ conductance, length }) => conductance / length));
}

/**
 * The energy and charge currents for each drive, in the order [drive, probe, energy or charge]. Each is accurate relative
 * to the largest flow of its drive, so that one that vanishes by symmetry costs nothing. A lenient integral returns
 * whatever error it reaches.
 */
export function integrateFlows(
  network: Network,
  flows: Flows,
  drivesAt: (energy: number) => Drives,
  points: number[],
  tolerance: number,
  isLenient: boolean,
): Totals {
  const rounding = (3e-13 / tolerance) * largestConductance(network);
  let masses = new Float64Array(0);
  for (let k = points.length - 1; k > 0; k--) {
    const energy = (points[k - 1] + points[k]) / 2;
    const drives = drivesAt(energy);
    const sample = flows(energy, drives);
    const size = sample.length / drives.length;
    if (masses.length === 0) masses = new Float64Array(sample.length);
    drives.forEach((drive, d) => {
      const largest = Math.max(
        largestMagnitude(sample.subarray(d * size, (d + 1) * size)),
        rounding * largestMagnitude(drive),
      );
      const mass = largest * (points[k] - points[k - 1]);
      for (let c = d * size; c < (d + 1) * size; c++) masses[c] += c & 1 ? mass : mass * energy;
    });
  }
  const limit = masses.map((mass) => (isLenient ? Infinity : tolerance * mass));
  const aim = masses.map((mass) => (tolerance * mass) / 10);
  const terms = (energy: number): Float64Array => weighByEnergy(flows(energy, drivesAt(energy)), energy);
  const totals = integrateBetween(terms, points, { tolerance: tolerance / 2, aim, limit });
  return addTotals(totals, { value: new Float64Array(aim.length), error: aim });
}
