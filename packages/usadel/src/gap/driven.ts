import { NumError } from '@num/core';
import { biasesOf, windowOf } from '../energies';
import { departures } from '../kinetic/distributions';
import { KineticSolver } from '../kinetic/solver';
import { SolvedCoefficients } from '../kinetic/source';
import type { Network } from '../network';
import type { Job } from '../solver-options';
import type { Field } from '../spectral/field';
import { ROW_SIZE } from '../spectral/layout';
import { sampleField } from '../spectral/sample';
import { Tracker } from '../spectral/tracker';
import { engine } from '../spectral/workspace';
import { biasBreaks, spanTo, spectralBreaks } from '../transport/flows';
import { integrateBetween } from '../transport/sums';
import type { GapGrid } from './grid';
import { spectralTolerance } from './pairing';

/** An iteration cannot go on from a wrong term. Its last state is then the estimate. */
function fail(message: string): never {
  throw new NumError('no-convergence', message);
}

/** A and B at each point of the grid. */
function anomalousOn(grid: GapGrid, field: Field): Float64Array {
  const { heap, kernels } = engine();
  const count = grid.positions.length;
  const samples = sampleField(field, grid.positionLists, 4 * count);
  const start = samples + 2 * ROW_SIZE * count;
  kernels.writeAnomalous(start, samples, count);
  return heap.numbers.slice(start, start + 4 * count);
}

/**
 * What the departure from equilibrium at `temperature` adds to the gap equation, over the coupling: an integral over the
 * bias window. The tolerance is relative to `size`.
 */
export function drivenPairing(
  grid: GapGrid,
  network: Network,
  { job, temperature }: { job: Job; temperature: number },
  tolerance: number,
  size: number,
): Float64Array {
  const { wires, positions, debye } = grid;
  const tracker = new Tracker(network, spectralTolerance(tolerance));
  let anomalous: Float64Array;
  const source = new SolvedCoefficients(tracker, (energy) => {
    const field = tracker.solve(energy);
    anomalous = anomalousOn(grid, field);
    return field;
  });
  const solver = new KineticSolver(source, { network, tolerance: tracker.tolerance, onMiss: fail });
  const biases = biasesOf(network.circuit);
  const terms = (energy: number): Float64Array => {
    const sums = new Float64Array(2 * positions.length);
    solver.moveTo(energy);
    const solution = solver.solve([departures(energy, biases, temperature)]);
    for (let p = 0; p < positions.length; p++) {
      if (p === 0 || wires[p] !== wires[p - 1]) solution.select(0, wires[p]);
      if (energy > debye[p]) continue;
      // (fL - fT) A + (fL + fT) B*.
      const f = solution.read(positions[p]);
      sums[2 * p] = (f[0] - f[1]) * anomalous[4 * p] + (f[0] + f[1]) * anomalous[4 * p + 2];
      sums[2 * p + 1] = (f[0] - f[1]) * anomalous[4 * p + 1] - (f[0] + f[1]) * anomalous[4 * p + 3];
    }
    job.tick();
    return sums;
  };
  const steps = [...biases, { potential: 0, temperature }];
  const cutoffs = [...new Set(debye)];
  // That many temperatures from its step, a Fermi function is within a twentieth of the tolerance.
  const top = Math.min(windowOf(steps, Math.log(20 / tolerance)), Math.max(...cutoffs));
  const points = spanTo(top, [...spectralBreaks(network, top), ...biasBreaks(steps), ...cutoffs]);
  const limit = new Float64Array(2 * positions.length).fill(tolerance * size);
  const aim = limit.map((error) => error / 10);
  return integrateBetween(terms, points, { tolerance: tolerance / 10, aim, limit }).value;
}
