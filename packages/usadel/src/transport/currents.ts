import { NumError } from '@num/core';
import { checkChoice, checkFunction } from '@num/core/checks';
import type { CircuitSpec } from '../circuit/types';
import { biasesOf, windowOf } from '../energies';
import { type Distribution, departures, referenceTemperature } from '../kinetic/distributions';
import { networkOf } from '../network';
import { Job } from '../solver-options';
import { checkDistribution, FlowIntegrator, TRANSPORT_KEYS, type TransportOptions } from './integrator';
import { type Method, supercurrents } from './supercurrent';

export interface CurrentOptions extends TransportOptions {
  /** The distribution in a terminal, or undefined for its Fermi function. */
  distribution?: (energy: number, node: number) => Distribution | undefined;
  /**
   * Whether a Debye energy cuts off the Matsubara sum or the integral over real energies. Without one they are equal.
   * Default: `matsubara` where it applies, which is in equilibrium and with no grid, matrix or distribution.
   */
  method?: Method;
}

/** One value for each wire. */
export interface Currents {
  /** Positive from high potential to low if that is towards `from`, or if the phase rises towards `to`. */
  charge: Float64Array;
  /** Positive towards `to`. */
  energy: Float64Array;
  /** The estimated absolute errors. */
  error: { charge: Float64Array; energy: Float64Array };
}

/**
 * The charge and energy current in each wire. The equilibrium part is a Matsubara sum, and the rest an adaptive integral
 * over the energies at which the terminals depart from equilibrium. O(wires) for each of some hundreds of energies.
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, { ...bank, phase: 1 }], wires: [{ from: 0, to: 1 }] };
 * currents(sns).charge; // [6.613]
 */
export function currents(circuit: CircuitSpec, options: CurrentOptions = {}): Currents {
  const network = networkOf(circuit);
  const job = new Job(options, [...TRANSPORT_KEYS, 'distribution', 'method']);
  const { distribution, conductance, energies } = options;
  if (distribution !== undefined) checkFunction('distribution', distribution);
  const biases = biasesOf(network.circuit);
  const temperature = referenceTemperature(network.circuit);
  const isBalanced = biases.every((bias) => !bias || (bias.potential === 0 && bias.temperature === temperature));
  const canSum = isBalanced && [distribution, conductance, energies].every((option) => option === undefined);
  const { method = canSum ? 'matsubara' : 'real-time' } = options;
  if (checkChoice('method', method, ['matsubara', 'real-time']) === 'matsubara' && !canSum) {
    const needs = 'equilibrium, and no energies, conductance or distribution';
    throw new NumError('invalid-input', `method 'matsubara' needs ${needs}; use 'real-time'`);
  }

  const integrator = new FlowIntegrator(network, job, options, distribution !== undefined);
  const given = (energy: number, node: number): Distribution | undefined => {
    const value = distribution?.(energy, node);
    return value === undefined ? value : checkDistribution(`distribution(${energy}, ${node})`, value);
  };
  const steps = [...biases, { potential: 0, temperature }];
  const reach = distribution ? Infinity : isBalanced ? 0 : windowOf(steps);
  const driven = integrator.integrate((energy) => [departures(energy, biases, temperature, given)], steps, reach);
  const equilibrium =
    integrator.stored?.supercurrents(temperature, integrator.cutoff) ??
    supercurrents(network, job, temperature, integrator.position, method);
  const [value, error] = (['value', 'error'] as const).map((key) => ({
    charge: equilibrium[key].map((part, wire) => part + driven[key][2 * wire + 1]),
    energy: equilibrium[key].map((_, wire) => driven[key][2 * wire]),
  }));
  return { ...value, error };
}
