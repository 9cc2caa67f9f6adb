import { spectralScales } from '../energies';
import type { Job } from '../solver-options';
import type { Field } from '../spectral/field';
import { Tracker } from '../spectral/tracker';
import type { Method } from '../transport/supercurrent';
import { contourTerms, type Term } from './contour';
import { drivenPairing } from './driven';
import { type GapGrid, peakIn } from './grid';
import { isBalanced } from './islands';
import { spectralTolerance, sumPairing } from './pairing';

export interface Conditions {
  job: Job;
  method: Method;
  /** That of equilibrium, from which the terminals may depart. */
  temperature: number;
}

/** The right-hand side of the gap equation on a grid. */
export class GapEquation {
  /** Whether a terminal is out of equilibrium. */
  readonly isDriven: boolean;
  readonly #terms: Term[];
  /** One for each term. Its last solution and its factors serve the next gap. */
  readonly #trackers: Tracker[] = [];

  /** `size` is about that of the gaps that it will be given. */
  constructor(
    readonly grid: GapGrid,
    private readonly conditions: Conditions,
    readonly tolerance: number,
    size: number,
  ) {
    const { network, bulkGap } = grid.island;
    this.isDriven = !isBalanced(network, conditions.temperature);
    // Structure that the rule misses below a frequency ω changes the sum by about ω².
    const finest = Math.sqrt(tolerance) * Math.min(size, spectralScales(network)[0]);
    const smoothAbove = 1.2 * Math.max(network.largestGap, bulkGap);
    this.#terms = contourTerms(grid.debye, { ...conditions, tolerance, finest, smoothAbove });
  }

  /** The gap that the Green functions of this gap give. */
  apply(gap: Float64Array): Float64Array {
    const { grid, conditions, tolerance } = this;
    const network = grid.networkWith(gap);
    let field: Field | undefined;
    const sums = sumPairing(grid, this.#terms, conditions.job, (k) => {
      // The first guess for a term is the solution of the one before.
      const guess = k < this.#trackers.length ? undefined : field;
      this.#trackers[k] ??= new Tracker(network, spectralTolerance(tolerance));
      const tracker = this.#trackers[k];
      tracker.setGaps(network);
      field = tracker.solve(this.#terms[k].energy, guess);
      return { field, equations: tracker.equations };
    });
    if (this.isDriven) {
      const driven = drivenPairing(grid, network, conditions, tolerance, Math.max(peakIn(sums), peakIn(gap)));
      for (let k = 0; k < sums.length; k++) sums[k] += driven[k];
    }
    for (let k = 0; k < sums.length; k++) sums[k] *= grid.coupling[k >> 1];
    return sums;
  }
}

/** The largest change of the charge current along a wire. Its slope is 2σ Im(Δ* image) / λ. */
export function violationOf(grid: GapGrid, gap: Float64Array, image: Float64Array): number {
  const { wires, coupling, island } = grid;
  let violation = 0;
  let current = 0;
  let least = 0;
  let most = 0;
  for (let p = 0; p < wires.length; p++) {
    if (p > 0 && wires[p] !== wires[p - 1]) current = least = most = 0;
    if (coupling[p] === 0) continue;
    const { conductance, length } = island.network.circuit.wires[wires[p]];
    const cross = gap[2 * p] * length * image[2 * p + 1] - gap[2 * p + 1] * length * image[2 * p];
    current += (2 * conductance * grid.lengthAt(p) * cross) / coupling[p];
    least = Math.min(least, current);
    most = Math.max(most, current);
    violation = Math.max(violation, most - least);
  }
  return violation;
}
