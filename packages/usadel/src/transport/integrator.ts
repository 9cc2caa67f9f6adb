import { NumError } from '@num/core';
import { checkFinite, checkObject, finiteVector, invalidArgument } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import type { Bias } from '../energies';
import type { Distribution } from '../kinetic/distributions';
import { checkReach, type Network } from '../network';
import { checkPosition, type Job, type SolverOptions } from '../solver-options';
import { buildConductance, type ConductanceMatrix } from './conductance';
import {
  biasBreaks,
  type Drives,
  type Flows,
  integrateFlows,
  kineticSolverFor,
  probesAt,
  solvedFlows,
  spanTo,
  spectralBreaks,
  weighByEnergy,
} from './flows';
import { StoredConductance } from './stored-conductance';
import { addTotals, type Totals, zeroTotals } from './sums';
import { cutoffOf } from './supercurrent';

export interface TransportOptions extends SolverOptions {
  /** Where along each wire the currents are taken. Default: that of `conductance`, or 0. */
  position?: number;
  /** A matrix of this circuit, or of one with other biases and temperatures. No equations are then solved. */
  conductance?: ConductanceMatrix;
  /** Solve only at these energies and interpolate between them, instead of adapting. */
  energies?: ArrayLike<number>;
  /** Energies at which a distribution that you give jumps, bends or has a narrow peak. */
  breakPoints?: ArrayLike<number>;
}

export const TRANSPORT_KEYS = ['position', 'conductance', 'energies', 'breakPoints'];

export function checkDistribution(name: string, value: unknown): Distribution {
  const { fL, fT } = checkObject(name, value);
  return { fL: checkFinite(`${name}.fL`, fL), fT: checkFinite(`${name}.fT`, fT) };
}

/** Integrates flows over energy, from a stored matrix or by solving at each energy. */
export class FlowIntegrator {
  readonly position: number;
  readonly cutoff: number;
  readonly stored: StoredConductance | undefined;
  readonly #flows: Flows;
  readonly #breaks: number[];

  /** A distribution of unknown reach needs a matrix, whose range then bounds it. */
  constructor(
    private readonly network: Network,
    private readonly job: Job,
    { position, conductance, energies, breakPoints = [] }: TransportOptions,
    needsMatrix: boolean,
    terminals?: number[],
  ) {
    if (conductance !== undefined && energies !== undefined) {
      throw new NumError('invalid-input', 'give conductance or energies, not both');
    }
    this.#breaks = Array.from(finiteVector('breakPoints', breakPoints));
    this.cutoff = cutoffOf(network);
    const isBuilt = conductance === undefined && (energies !== undefined || needsMatrix);
    const matrix = isBuilt ? buildConductance(network, job, { energies, position, terminals }) : conductance;
    this.stored = matrix === undefined ? undefined : new StoredConductance(network, job, matrix);
    this.position = checkPosition('position', position === undefined ? (matrix?.position ?? 0) : position);
    if (matrix && matrix.position !== this.position) {
      throw invalidArgument('position', `${matrix.position}, that of the conductance matrix`, position);
    }
    this.#flows =
      this.stored?.flows ?? solvedFlows(network, job, kineticSolverFor(network, job), probesAt(network, this.position));
  }

  /** The energy and charge currents of a drive that is a delta function. */
  atStep(energy: number, drive: Float64Array): Totals {
    if (energy > this.cutoff) return zeroTotals(2 * this.network.branches.length);
    this.stored?.checkCovers(1, energy);
    checkReach(this.network, 'the bias', energy);
    const flows = this.#flows(energy, [drive]);
    const least = this.job.tolerance * largestMagnitude(flows);
    const errors = this.stored?.errorsAt(energy, [drive]);
    return {
      value: weighByEnergy(flows, energy),
      error: weighByEnergy(
        flows.map((_, c) => least + (errors?.[c] ?? 0)),
        energy,
      ),
    };
  }

  /** The energy and charge currents, as [drive, wire, energy or charge], of drives that vanish beyond `reach`. */
  integrate(
    drivesAt: (energy: number) => Drives,
    biases: (Bias | undefined)[],
    reach: number,
    isLenient = false,
  ): Totals {
    const { network, stored } = this;
    const needed = Math.min(reach, this.cutoff);
    const top = Math.min(needed, stored?.top ?? Infinity);
    if (top === 0) return zeroTotals(2 * drivesAt(0).length * network.branches.length);
    checkReach(network, 'the bias window', top);
    const points = spanTo(top, [
      ...(stored?.edges ?? spectralBreaks(network, top)),
      ...biasBreaks(biases),
      ...this.#breaks,
    ]);
    if (stored && needed > top) {
      const sizes = points.map((energy) => Math.max(0, ...drivesAt(energy).map(largestMagnitude)));
      const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
      const isStepBeyond = biases.some((bias) => bias && Math.abs(bias.potential) >= top);
      stored.checkCovers(isStepBeyond ? 1 : sizes[sizes.length - 1] / (largest || 1), needed);
    }
    const tolerance = isLenient ? Math.sqrt(this.job.tolerance) : this.job.tolerance;
    const totals = integrateFlows(network, this.#flows, drivesAt, points, tolerance, isLenient);
    if (!stored) return totals;
    return addTotals(totals, {
      value: new Float64Array(totals.value.length),
      error: stored.flowErrors(drivesAt, points),
    });
  }
}
