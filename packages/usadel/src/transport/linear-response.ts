import type { Matrix } from '@num/core';
import { checkFunction, checkObject, checkSize } from '@num/core/checks';
import type { CircuitSpec } from '../circuit/types';
import { type Bias, biasesOf, windowOf } from '../energies';
import { type Distribution, type DistributionSlopes, fermiSlopes } from '../kinetic/distributions';
import { networkOf } from '../network';
import { Job } from '../solver-options';
import type { Drives } from './flows';
import {
  checkDistribution,
  checkOnePosition,
  FlowIntegrator,
  TRANSPORT_KEYS,
  type TransportOptions,
} from './integrator';
import { addTotals, type Totals } from './sums';
import { checkTerminals, driveAt } from './terminals';

export interface ResponseOptions extends TransportOptions {
  /** The terminals whose columns are wanted. The others are left 0. Default: all. */
  terminals?: ArrayLike<number>;
  /** The derivatives of a terminal's distribution, or undefined for those of its Fermi function. */
  distributionSlopes?: (energy: number, node: number) => DistributionSlopes | undefined;
}

/** Derivatives of the currents, with a row for each wire and a column for each node. Only terminals' columns are not 0. */
export interface ResponseMatrices {
  chargeByPotential: Matrix;
  chargeByTemperature: Matrix;
  /** Of the energy current, not the heat current. */
  energyByPotential: Matrix;
  energyByTemperature: Matrix;
}

export interface LinearResponse extends ResponseMatrices {
  /** The estimated absolute errors. */
  error: ResponseMatrices;
}

const MAX_ENTRIES = 100_000;

/** Whether a Fermi step is too sharp for doubles to sample, so that its derivative is a delta function. */
function isSharp({ potential, temperature }: Bias): boolean {
  return temperature <= 1e-9 * Math.abs(potential) || temperature < 1e-290;
}

function checkSlopes(name: string, slopes: unknown): DistributionSlopes {
  const [byPotential, byTemperature] = ['byPotential', 'byTemperature'].map((key) =>
    checkDistribution(`${name}.${key}`, checkObject(name, slopes)[key]),
  );
  return { byPotential, byTemperature };
}

/** `entries` has the order [terminal, potential or temperature, wire, energy or charge]. */
function matricesOf(entries: Float64Array, terminals: number[], rows: number, cols: number): ResponseMatrices {
  const matrixOf = (by: number, kind: number): Matrix => {
    const data = new Float64Array(rows * cols);
    terminals.forEach((node, t) => {
      for (let wire = 0; wire < rows; wire++)
        data[wire * cols + node] = entries[2 * ((2 * t + by) * rows + wire) + kind] + 0;
    });
    return { rows, cols, data };
  };
  return {
    chargeByPotential: matrixOf(0, 1),
    chargeByTemperature: matrixOf(1, 1),
    energyByPotential: matrixOf(0, 0),
    energyByTemperature: matrixOf(1, 0),
  };
}

/**
 * A superconductor's potential is only a formal variable, and the integrals by it can diverge at a gap edge. If the
 * whole fails, those are redone apart, so that they cannot spoil the rest.
 */
function integrateDrives(
  integrator: FlowIntegrator,
  integrate: (drivesAt: (energy: number) => Drives, tolerance: number) => Totals,
  drivesAt: (energy: number) => Drives,
  isFormal: boolean[],
  job: Job,
): Totals {
  if (!isFormal.includes(true)) return integrate(drivesAt, job.tolerance);
  let hasMissed = false;
  integrator.onMiss = () => {
    hasMissed = true;
  };
  const whole = integrate(drivesAt, job.tolerance);
  const only = (kind: boolean) => (energy: number) =>
    drivesAt(energy).map((drive, d) => (isFormal[d] === kind ? drive : drive.fill(0)));
  // The formal ones are returned with whatever error they reach.
  const formal = hasMissed ? integrate(only(true), Math.sqrt(job.tolerance)) : undefined;
  integrator.onMiss = job.miss;
  return formal ? addTotals(integrate(only(false), job.tolerance), formal) : whole;
}

/**
 * The derivatives of the currents by each terminal's potential and temperature, at the present biases.
 * O(wires × terminals) for each of some hundreds of energies.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * linearResponse(wire).energyByTemperature.data; // [1.645, -1.645]
 */
export function linearResponse(circuit: CircuitSpec, options: ResponseOptions = {}): LinearResponse {
  const network = networkOf(circuit);
  const job = new Job(options, [...TRANSPORT_KEYS, 'terminals', 'distributionSlopes']);
  const { distributionSlopes } = options;
  if (distributionSlopes !== undefined) checkFunction('distributionSlopes', distributionSlopes);
  const [rows, cols] = [network.branches.length, network.circuit.nodes.length];
  const terminals = checkTerminals('terminals', network.circuit, options.terminals);
  checkSize('the response', rows * terminals.length, MAX_ENTRIES);
  const allBiases = biasesOf(network.circuit);
  const biases = terminals.map((node) => allBiases[node] as Bias);
  const integrator = new FlowIntegrator(
    network,
    job,
    options,
    [checkOnePosition(options)],
    distributionSlopes !== undefined,
    terminals,
  );

  const given = (energy: number, node: number): DistributionSlopes | undefined => {
    const slopes = distributionSlopes?.(energy, node);
    return slopes === undefined ? slopes : checkSlopes(`distributionSlopes(${energy}, ${node})`, slopes);
  };
  const driveOf = (node: number, f?: Distribution): Float64Array =>
    driveAt(network.circuit, node, f?.fL ?? 0, f?.fT ?? 0);
  const drivesAt = (energy: number): Drives =>
    terminals.flatMap((node, t) => {
      const slopes = given(energy, node) ?? (isSharp(biases[t]) ? undefined : fermiSlopes(energy, biases[t]));
      return [driveOf(node, slopes?.byPotential), driveOf(node, slopes?.byTemperature)];
    });
  const smooth = biases.filter((bias) => !isSharp(bias));
  const reach = distributionSlopes && terminals.length > 0 ? Infinity : windowOf(smooth);
  const isFormal = terminals.flatMap((node) => [network.circuit.nodes[node].type === 'superconductor', false]);
  const { value, error } = integrateDrives(
    integrator,
    (drives, tolerance) => integrator.integrate(drives, smooth, reach, tolerance),
    drivesAt,
    isFormal,
    job,
  );
  terminals.forEach((node, t) => {
    const { potential } = biases[t];
    if (!isSharp(biases[t]) || given(Math.abs(potential), node)) return;
    const step = integrator.atStep(Math.abs(potential), driveOf(node, { fL: -Math.sign(potential), fT: 1 }));
    value.set(step.value, 4 * rows * t);
    error.set(step.error, 4 * rows * t);
  });
  return job.finish({ ...matricesOf(value, terminals, rows, cols), error: matricesOf(error, terminals, rows, cols) });
}
