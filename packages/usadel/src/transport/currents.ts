import { type Matrix, NumError } from '@num/core';
import { checkChoice, checkFunction, checkSize } from '@num/core/checks';
import type { CircuitSpec } from '../circuit/types';
import { biasesOf, windowOf } from '../energies';
import { type Distribution, departures, referenceTemperature } from '../kinetic/distributions';
import { networkOf } from '../network';
import { checkPositions, Job } from '../solver-options';
import {
  checkDistribution,
  checkOnePosition,
  FlowIntegrator,
  TRANSPORT_KEYS,
  type TransportOptions,
} from './integrator';
import { spread } from './probes';
import { type Method, supercurrents } from './supercurrent';

export interface CurrentOptions extends TransportOptions {
  /** The distribution in a terminal, or undefined for its Fermi function. */
  distribution?: (energy: number, node: number) => Distribution | undefined;
  /**
   * Whether a Debye energy cuts off the Matsubara sum or the integral over real energies. Without one they are equal.
   * Default: `matsubara` where it applies, which is in equilibrium and with no grid, spectra, matrix or distribution.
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

/** The currents at several positions, as matrices with a row for each wire and a column for each position. */
export interface CurrentProfiles {
  positions: Float64Array;
  /** Signed as in `Currents`. It varies only along a superconducting wire whose gap is not self-consistent. */
  charge: Matrix;
  /** Positive towards `to`. */
  energy: Matrix;
  /** The estimated absolute errors. */
  error: { charge: Matrix; energy: Matrix };
}

export interface CurrentProfileOptions extends Omit<CurrentOptions, 'position' | 'conductance'> {
  /** Where along each wire the currents are taken, from 0 to 1. All come from one solution at each energy. */
  positions: ArrayLike<number>;
}

const MAX_ENTRIES = 100_000;

function checkPlaces(options: CurrentOptions & Partial<CurrentProfileOptions>, wires: number): Float64Array {
  if (options.positions === undefined) return Float64Array.of(checkOnePosition(options));
  for (const rival of ['position', 'conductance'] as const) {
    if (options[rival] !== undefined) throw new NumError('invalid-input', `give ${rival} or positions, not both`);
  }
  const positions = checkPositions(options.positions);
  checkSize('wires times positions', wires * positions.length, MAX_ENTRIES);
  return positions;
}

/**
 * The charge and energy current at several positions in each wire, for little more than the cost of one.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * currents(wire, { positions: [0, 0.5, 1] }).charge.data; // [3, 3, 3]
 */
export function currents(circuit: CircuitSpec, options: CurrentProfileOptions): CurrentProfiles;
/**
 * The charge and energy current in each wire. The equilibrium part is a Matsubara sum, and the rest an adaptive integral
 * over the energies at which the terminals depart from equilibrium. O(wires) for each of some hundreds of energies.
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, { ...bank, phase: 1 }], wires: [{ from: 0, to: 1 }] };
 * currents(sns).charge; // [6.613]
 */
export function currents(circuit: CircuitSpec, options?: CurrentOptions): Currents;
export function currents(
  circuit: CircuitSpec,
  options: CurrentOptions & Partial<CurrentProfileOptions> = {},
): Currents | CurrentProfiles {
  const network = networkOf(circuit);
  const job = new Job(options, [...TRANSPORT_KEYS, 'positions', 'distribution', 'method']);
  const positions = checkPlaces(options, network.branches.length);
  const { distribution, conductance, energies, spectral } = options;
  if (distribution !== undefined) checkFunction('distribution', distribution);
  const biases = biasesOf(network.circuit);
  const temperature = referenceTemperature(network.circuit);
  const isBalanced = biases.every((bias) => !bias || (bias.potential === 0 && bias.temperature === temperature));
  const canSum = isBalanced && [distribution, conductance, energies, spectral].every((option) => option === undefined);
  const { method = canSum ? 'matsubara' : 'real-time' } = options;
  if (checkChoice('method', method, ['matsubara', 'real-time']) === 'matsubara' && !canSum) {
    const needs = 'equilibrium, and no energies, spectral, conductance or distribution';
    throw new NumError('invalid-input', `method 'matsubara' needs ${needs}; use 'real-time'`);
  }

  const integrator = new FlowIntegrator(network, job, options, positions, distribution !== undefined);
  const given = (energy: number, node: number): Distribution | undefined => {
    const value = distribution?.(energy, node);
    return value === undefined ? value : checkDistribution(`distribution(${energy}, ${node})`, value);
  };
  const steps = [...biases, { potential: 0, temperature }];
  const reach = distribution ? Infinity : isBalanced ? 0 : windowOf(steps);
  const driven = integrator.integrate((energy) => [departures(energy, biases, temperature, given)], steps, reach);
  const equilibrium =
    integrator.stored?.supercurrents(temperature, integrator.cutoff) ??
    supercurrents(network, job, temperature, integrator.probes, method);
  const [charge, energy, chargeError, energyError] = (['value', 'error'] as const)
    .flatMap((key) => [
      equilibrium[key].map((part, probe) => part + driven[key][2 * probe + 1]),
      equilibrium[key].map((_, probe) => driven[key][2 * probe]),
    ])
    .map((values) => spread(network, positions.length, values));
  const pack = <T>(form: (data: Float64Array) => T): { charge: T; energy: T; error: { charge: T; energy: T } } => ({
    charge: form(charge),
    energy: form(energy),
    error: { charge: form(chargeError), energy: form(energyError) },
  });
  if (options.positions === undefined) return job.finish(pack((data) => data));
  return job.finish({
    positions,
    ...pack((data) => ({ rows: network.branches.length, cols: positions.length, data })),
  });
}
