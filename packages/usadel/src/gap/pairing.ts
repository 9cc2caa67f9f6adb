import type { Job } from '../solver-options';
import type { SpectralEquations } from '../spectral/equations';
import type { Field } from '../spectral/field';
import { rowSizeOf, sampleField } from '../spectral/sample';
import { engine } from '../spectral/workspace';
import type { Term } from './contour';
import type { GapGrid } from './grid';

/** The frequencies of one sum keep their factors for the next until they hold this many numbers, which is 64 MB. */
const MAX_KEPT = 8e6;

/** A solution at one of the energies of a sum, and the equations that hold its factors. */
export interface Solution {
  field: Field;
  equations: SpectralEquations;
}

/** The spectral equations are solved ten times as tightly as the gap's, so that their errors look like no structure. */
export function spectralTolerance(tolerance: number): number {
  return Math.max(tolerance / 10, 1e-11);
}

/** The sum of the terms at each point of the grid: the right-hand side of the gap equation over the coupling. */
export function sumPairing(grid: GapGrid, terms: Term[], job: Job, solve: (term: number) => Solution): Float64Array {
  const { heap, kernels } = engine();
  const count = grid.positions.length;
  const sums = new Float64Array(2 * count);
  for (let k = 0, kept = 0; k < terms.length; k++) {
    const { field, equations } = solve(k);
    const { weight, debye } = terms[k];
    // A and B, the sum, and the Debye energy of each point follow the samples.
    const samples = sampleField(field, grid.positionLists, 7 * count);
    const anomalous = samples + 2 * rowSizeOf(field) * count;
    const total = anomalous + 4 * count;
    const cutoffs = total + 2 * count;
    equations.model.writeAnomalous(anomalous, samples, count);
    heap.numbers.set(sums, total);
    heap.numbers.set(grid.debye, cutoffs);
    kernels.addPairing(total, anomalous, cutoffs, count, debye[0], debye[1], weight.re, weight.im);
    sums.set(heap.numbers.subarray(total, cutoffs));
    kept += equations.keptSize;
    if (kept > MAX_KEPT) equations.dropFactors();
    job.tick();
  }
  return sums;
}
