import { NumError } from '@num/core';
import { checkObject, checkSameLength, finiteVector, invalidArgument } from '@num/core/checks';
import { ascendingOrder, largestMagnitude } from '@num/core/numerics';
import { atLeastZero } from '../circuit/fields';
import { sameCircuit } from '../circuit/helpers';
import { type Bias, checkRealEnergies, THERMAL_REACH } from '../energies';
import { thermalStep } from '../kinetic/distributions';
import type { Network } from '../network';
import { checkPosition, type Job } from '../solver-options';
import type { ConductanceMatrix } from './conductance';
import { gridTable, ORDER, panelTable, type Table } from './energy-table';
import { biasBreaks, type Drives, type Flows, spanTo, weighByEnergy } from './flows';
import { largestConductance } from './noise';
import type { Probe } from './probes';
import { addTotals, integrateBetween, type Terms, type Totals, zeroTotals } from './sums';
import { checkTerminals } from './terminals';

function checkEntries(name: string, values: ArrayLike<number>, length: number): Float64Array {
  const entries = finiteVector(`conductance.${name}`, values);
  checkSameLength(`conductance.${name}`, entries.length, 'what the other fields describe', length);
  return entries;
}

/** The integral of the magnitudes by the midpoint rule. */
function roughIntegral(terms: Terms, points: number[]): Float64Array {
  let sum: Float64Array | undefined;
  for (let k = 1; k < points.length; k++) {
    const [before, width] = [sum, points[k] - points[k - 1]];
    sum = terms(points[k] - width / 2).map((term, c) => Math.abs(term) * width + (before?.[c] ?? 0));
  }
  return sum as Float64Array;
}

/** Where along each wire a matrix has its currents. */
export function positionOf(matrix: ConductanceMatrix): number {
  return checkPosition('conductance.position', checkObject('conductance', matrix).position);
}

/** A conductance matrix, checked against the circuit that it is to serve, as functions of energy. */
export class StoredConductance {
  readonly edges: number[];
  readonly #matrix: Table;
  readonly #supercurrent: Table;
  readonly #equilibrium: Totals;
  readonly #temperature: number;
  readonly #terminals: Set<number>;

  constructor(
    private readonly network: Network,
    private readonly job: Job,
    stored: ConductanceMatrix,
    private readonly probes: Probe[],
  ) {
    const { nodes } = network.circuit;
    for (const key of ['circuit', 'equilibrium', 'spectralSupercurrent']) {
      checkObject(`conductance.${key}`, checkObject('conductance', stored)[key]);
    }
    if (!sameCircuit(network.circuit, stored.circuit, { ignore: ['biases'] })) {
      throw new NumError(
        'invalid-input',
        'conductance is of a circuit that differs in more than potentials and temperatures',
      );
    }
    const energies = checkRealEnergies(network, finiteVector('conductance.energies', stored.energies));
    const order = [...ascendingOrder(energies)].filter((i, k, sorted) => energies[i] !== energies[sorted[k - 1]]);
    if (order.length < 3)
      throw invalidArgument('the number of different energies', 'at least 3 to integrate', order.length);
    const tableOf = (name: string, data: Float64Array, width: number): Table => {
      const entries = checkEntries(name, data, energies.length * width);
      const rowOf = (i: number): Float64Array => entries.subarray(i * width, (i + 1) * width);
      if (!stored.panels)
        return gridTable(
          order.map((i) => energies[i]),
          order.map(rowOf),
        );
      return panelTable(
        checkEntries('panels', stored.panels, energies.length / ORDER + 1),
        Array.from(energies.keys(), rowOf),
      );
    };
    this.#matrix = tableOf('data', stored.data, 4 * probes.length * nodes.length);
    this.#supercurrent = tableOf('spectralSupercurrent.data', stored.spectralSupercurrent.data, probes.length);
    this.#terminals = new Set(checkTerminals('conductance.terminals', network.circuit, stored.terminals));
    this.edges = Array.from(this.#matrix.edges);
    const { temperature, charge, error } = stored.equilibrium;
    this.#temperature = atLeastZero('conductance.equilibrium.temperature', temperature);
    this.#equilibrium = {
      value: checkEntries('equilibrium.charge', charge, probes.length),
      error: checkEntries('equilibrium.error', error, probes.length),
    };
  }

  get top(): number {
    return this.edges[this.edges.length - 1];
  }

  readonly flows: Flows = (energy, drives) => {
    this.job.checkSignal();
    return this.#apply(this.#matrix.at(energy), drives);
  };

  /** Refuses an integrand of this relative size at the last energy, if the integral is meant to go further. */
  checkCovers(remainder: number, needed: number): void {
    if (needed <= this.top || remainder <= this.job.tolerance) return;
    const reach = needed < Infinity ? `need energies up to ${needed}` : 'are still out of equilibrium there';
    throw new NumError(
      'out-of-range',
      `the conductance matrix ends at the energy ${this.top}, but the distributions ${reach}; raise maxEnergy or add energies`,
    );
  }

  /** The same for drives with these Fermi steps and other break points. */
  checkCoversDrives(
    drivesAt: (energy: number) => Drives,
    biases: (Bias | undefined)[],
    needed: number,
    breaks: number[] = [],
  ): void {
    const { top } = this;
    if (needed <= top) return;
    const points = spanTo(top, [...this.edges, ...biasBreaks(biases), ...breaks]);
    const sizes = points.map((energy) => Math.max(0, ...drivesAt(energy).map(largestMagnitude)));
    const isStepBeyond = biases.some((bias) => bias && Math.abs(bias.potential) >= top);
    this.checkCovers(isStepBeyond ? 1 : sizes[sizes.length - 1] / (largestMagnitude(sizes) || 1), needed);
  }

  /** What interpolating the matrix may add to the errors of the flows. */
  errorsAt(energy: number, drives: Drives): Float64Array {
    return this.#apply(
      this.#matrix.errorAt(energy),
      drives.map((drive) => drive.map(Math.abs)),
    );
  }

  /** The same for their integrals. */
  flowErrors(drivesAt: (energy: number) => Drives, points: number[]): Float64Array {
    return roughIntegral((energy) => weighByEnergy(this.errorsAt(energy, drivesAt(energy)), energy), points);
  }

  /** The charge currents in equilibrium, from their change since the stored temperature. */
  supercurrents(temperature: number, cutoff: number): Totals {
    const { probes } = this;
    const totals = addTotals(zeroTotals(probes.length), this.#equilibrium);
    if (temperature === this.#temperature || this.network.largestGap === 0) return totals;
    const change = (energy: number): number =>
      thermalStep(energy, temperature) - thermalStep(energy, this.#temperature);
    const warmest = Math.max(temperature, this.#temperature);
    const needed = Math.min(THERMAL_REACH * warmest, cutoff);
    this.checkCovers(Math.abs(change(this.top)), needed);
    const steps = biasBreaks([temperature, this.#temperature].map((width) => ({ potential: 0, temperature: width })));
    const points = spanTo(Math.min(needed, this.top), [...this.edges, ...steps]);
    const weighted = (values: Float64Array, energy: number): Float64Array =>
      values.map((value, p) => value * probes[p].conductance * change(energy));
    const error = roughIntegral((energy) => weighted(this.#supercurrent.errorAt(energy), energy), points);
    const floor = 1e-14 * largestConductance(this.network) * warmest;
    const aim = error.map(() => Math.max(largestMagnitude(error) / 10, floor));
    const terms = (energy: number): Float64Array => weighted(this.#supercurrent.at(energy), energy);
    addTotals(
      totals,
      integrateBetween(terms, points, { tolerance: this.job.tolerance / 100, aim, limit: aim, onMiss: this.job.miss }),
    );
    return addTotals(totals, { value: new Float64Array(probes.length), error });
  }

  #apply(matrix: Float64Array, drives: Drives): Float64Array {
    const { probes } = this;
    const { nodes } = this.network.circuit;
    const rows = 2 * probes.length;
    const flows = new Float64Array(drives.length * rows);
    drives.forEach((drive, d) => {
      for (let index = 0; index < drive.length; index++) {
        if (drive[index] !== 0 && !this.#terminals.has(index >> 1)) {
          throw new NumError('invalid-input', `conductance has no column for node ${index >> 1}; list it in terminals`);
        }
        const column = (index & 1) * nodes.length + (index >> 1);
        for (let row = 0; drive[index] !== 0 && row < rows; row++) {
          flows[d * rows + row] +=
            matrix[2 * row * nodes.length + column] * drive[index] * probes[row >> 1].conductance;
        }
      }
    });
    return flows;
  }
}
