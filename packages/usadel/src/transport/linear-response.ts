import type { Matrix } from '@num/core';
import { checkSize } from '@num/core/checks';
import { checkFunction, checkObject } from '../circuit/fields';
import type { CircuitSpec } from '../circuit/types';
import { type Bias, biasesOf, windowOf } from '../energies';
import { Job } from '../job';
import { type DistributionSlopes, fermiSlopes } from '../kinetic/distributions';
import { networkOf } from '../network';
import type { Drives } from './flows';
import { checkDistribution, FlowIntegrator, TRANSPORT_KEYS, type TransportOptions } from './integrator';

export interface ResponseOptions extends TransportOptions {
  /** The derivatives of a terminal's distribution, or undefined for those of its Fermi function. */
  distributionSlopes?: (energy: number, node: number) => DistributionSlopes | undefined;
}

/** Derivatives of the currents, with a row for each wire and a column for each node. Only terminals' columns are not 0. */
export interface LinearResponse {
  chargeByPotential: Matrix;
  chargeByTemperature: Matrix;
  /** Of the energy current, not the heat current. */
  energyByPotential: Matrix;
  energyByTemperature: Matrix;
}

const MAX_ENTRIES = 100_000;

/** Whether a Fermi step is too sharp for doubles to sample, so that its derivative is a delta function. */
function isSharp({ potential, temperature }: Bias): boolean {
  return temperature <= 1e-9 * Math.abs(potential) || temperature < 1e-290;
}

/**
 * The derivatives of the currents by each terminal's potential and temperature, at the present biases.
 * O(wires × terminals) for each of some hundreds of energies.
 *
 * @example
 * linearResponse(circuit).chargeByPotential; // the differential conductances
 */
export function linearResponse(circuit: CircuitSpec, options: ResponseOptions = {}): LinearResponse {
  const network = networkOf(circuit);
  const job = new Job(options, [...TRANSPORT_KEYS, 'distributionSlopes']);
  const { distributionSlopes } = options;
  if (distributionSlopes !== undefined) checkFunction('distributionSlopes', distributionSlopes);
  const biases = biasesOf(network.circuit);
  const [rows, cols] = [network.branches.length, biases.length];
  checkSize('the response matrix', rows * cols, MAX_ENTRIES);
  const terminals = biases.flatMap((bias, node) => (bias ? [{ bias, node }] : []));
  const integrator = new FlowIntegrator(network, job, options, distributionSlopes !== undefined);

  const given = (energy: number, node: number): DistributionSlopes | undefined => {
    const slopes = distributionSlopes?.(energy, node);
    if (slopes === undefined) return undefined;
    const name = `distributionSlopes(${energy}, ${node})`;
    const [byPotential, byTemperature] = ['byPotential', 'byTemperature'].map((key) =>
      checkDistribution(`${name}.${key}`, checkObject(name, slopes)[key]),
    );
    return { byPotential, byTemperature };
  };
  const driveAt = (node: number, { fL, fT } = { fL: 0, fT: 0 }): Float64Array =>
    new Float64Array(2 * cols).fill(fL, 2 * node, 2 * node + 1).fill(fT, 2 * node + 1, 2 * node + 2);
  const drivesAt = (energy: number): Drives =>
    terminals.flatMap(({ bias, node }) => {
      const slopes = given(energy, node) ?? (isSharp(bias) ? undefined : fermiSlopes(energy, bias));
      return [driveAt(node, slopes?.byPotential), driveAt(node, slopes?.byTemperature)];
    });
  const smooth = biases.filter((bias) => bias && !isSharp(bias));
  const reach = distributionSlopes && terminals.length > 0 ? Infinity : windowOf(smooth);
  const { value } = integrator.integrate(drivesAt, smooth, reach);

  const matrices = [0, 1, 2, 3].map(() => ({ rows, cols, data: new Float64Array(rows * cols) }));
  terminals.forEach(({ bias, node }, t) => {
    const own = value.subarray(4 * rows * t, 4 * rows * (t + 1));
    const step = Math.abs(bias.potential);
    if (isSharp(bias) && !given(step, node)) {
      own.set(integrator.atStep(step, [driveAt(node, { fL: -Math.sign(bias.potential), fT: 1 })]));
    }
    own.forEach((entry, c) => {
      matrices[2 * (c & 1) + Math.floor(c / (2 * rows))].data[((c >> 1) % rows) * cols + node] = entry + 0;
    });
  });
  const [energyByPotential, energyByTemperature, chargeByPotential, chargeByTemperature] = matrices;
  return { chargeByPotential, chargeByTemperature, energyByPotential, energyByTemperature };
}
