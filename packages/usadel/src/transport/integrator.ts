import { type ComplexVector, NumError } from '@num/core';
import { checkFinite, checkObject, finiteVector, invalidArgument } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import type { Bias } from '../energies';
import type { Distribution } from '../kinetic/distributions';
import { checkReach, type Network } from '../network';
import { checkPosition, type Job, type SolverOptions } from '../solver-options';
import type { Spectral } from '../spectral/result';
import { buildConductance, type ConductanceMatrix } from './conductance';
import {
  biasBreaks,
  type Drives,
  type Flows,
  integrateFlows,
  kineticSolverFor,
  solvedFlows,
  spanTo,
  spectralBreaks,
  weighByEnergy,
} from './flows';
import { amplitudeOf, noiseOf } from './noise';
import { type Probe, probesAt } from './probes';
import { positionOf, StoredConductance } from './stored-conductance';
import { addTotals, type Totals, zeroTotals } from './sums';
import { cutoffOf, innerTolerance } from './supercurrent';

export interface TransportOptions extends SolverOptions {
  /** Where along each wire the currents are taken. Default: that of `conductance`, or 0. */
  position?: number;
  /** A matrix of this circuit, or of one with other biases and temperatures. No equations are then solved. */
  conductance?: ConductanceMatrix;
  /** Solve only at these energies and interpolate between them, instead of adapting. */
  energies?: ArrayLike<number>;
  /** A result of `solveSpectral`. Its energies become the default, and are not solved again if only biases differ. */
  spectral?: Spectral<Float64Array | ComplexVector>;
  /** Energies at which a distribution that you give jumps, bends or has a narrow peak. */
  breakPoints?: ArrayLike<number>;
}

export const TRANSPORT_KEYS = ['position', 'conductance', 'energies', 'spectral', 'breakPoints'];

export function checkDistribution(name: string, value: unknown): Distribution {
  const { fL, fT } = checkObject(name, value);
  return { fL: checkFinite(`${name}.fL`, fL), fT: checkFinite(`${name}.fT`, fT) };
}

/** The one position that the options ask for. */
export function checkOnePosition({ position, conductance }: TransportOptions): number {
  const own = conductance === undefined ? undefined : positionOf(conductance);
  if (position === undefined) return own ?? 0;
  if (checkPosition('position', position) === (own ?? position)) return position;
  throw invalidArgument('position', `${own}, that of the conductance matrix`, position);
}

/** Integrates flows over energy, from a stored matrix or by solving at each energy. */
export class FlowIntegrator {
  readonly probes: Probe[];
  readonly cutoff: number;
  readonly stored: StoredConductance | undefined;
  /** Told of each solution and integral that misses its tolerance. */
  onMiss: (message: string) => void;
  readonly #flows: Flows;
  readonly #noiseIn: (drive: Float64Array) => number;
  readonly #breaks: number[];

  /** A distribution of unknown reach needs a matrix, whose range then bounds it. */
  constructor(
    private readonly network: Network,
    private readonly job: Job,
    { conductance, energies, spectral, breakPoints = [] }: TransportOptions,
    positions: ArrayLike<number>,
    needsMatrix: boolean,
    terminals?: number[],
  ) {
    const hasGrid = energies !== undefined || spectral !== undefined;
    if (conductance !== undefined && hasGrid) {
      const rival = energies === undefined ? 'spectral' : 'energies';
      throw new NumError('invalid-input', `give conductance or ${rival}, not both`);
    }
    this.#breaks = Array.from(finiteVector('breakPoints', breakPoints));
    this.probes = probesAt(network, positions);
    this.cutoff = cutoffOf(network);
    this.onMiss = job.miss;
    const isBuilt = conductance === undefined && (hasGrid || needsMatrix);
    const matrix = isBuilt
      ? buildConductance(network, job, { energies, spectral, terminals }, this.probes)
      : conductance;
    this.stored = matrix && new StoredConductance(network, job, matrix, this.probes);
    const settings = { network, tolerance: innerTolerance(job), onMiss: (message: string) => this.onMiss(message) };
    const solver = this.stored ? undefined : kineticSolverFor(settings);
    this.#flows = solver ? solvedFlows(job, solver, this.probes) : (this.stored as StoredConductance).flows;
    const noise = noiseOf(network, settings.tolerance);
    this.#noiseIn = (drive) => noise(drive, solver?.source.spectrum ? amplitudeOf(solver.source.spectrum.field) : 1);
  }

  /** The energy and charge currents of a drive that is a delta function. */
  atStep(energy: number, drive: Float64Array): Totals {
    if (energy > this.cutoff) return zeroTotals(2 * this.probes.length);
    this.stored?.checkCovers(1, energy);
    checkReach(this.network, 'the bias', energy);
    const flows = this.#flows(energy, [drive]);
    const least = this.job.tolerance * largestMagnitude(flows) + this.#noiseIn(drive);
    const errors = this.stored?.errorsAt(energy, [drive]);
    return {
      value: weighByEnergy(flows, energy),
      error: weighByEnergy(
        flows.map((_, c) => least + (errors?.[c] ?? 0)),
        energy,
      ),
    };
  }

  /** The energy and charge currents, as [drive, probe, energy or charge], of drives that vanish beyond `reach`. */
  integrate(
    drivesAt: (energy: number) => Drives,
    biases: (Bias | undefined)[],
    reach: number,
    tolerance = this.job.tolerance,
  ): Totals {
    const { network, stored } = this;
    const needed = Math.min(reach, this.cutoff);
    const top = Math.min(needed, stored?.top ?? Infinity);
    if (top === 0) return zeroTotals(2 * drivesAt(0).length * this.probes.length);
    checkReach(network, 'the bias window', top);
    const points = spanTo(top, [
      ...(stored?.edges ?? spectralBreaks(network, top)),
      ...biasBreaks(biases),
      ...this.#breaks,
    ]);
    stored?.checkCoversDrives(drivesAt, biases, needed, this.#breaks);
    const totals = integrateFlows(network, this.#flows, this.#noiseIn, drivesAt, points, {
      tolerance,
      onMiss: this.onMiss,
    });
    if (!stored) return totals;
    return addTotals(totals, {
      value: new Float64Array(totals.value.length),
      error: stored.flowErrors(drivesAt, points),
    });
  }
}
