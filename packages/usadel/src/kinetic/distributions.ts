import { checkNumber } from '@num/core/checks';
import { anyNumber, atLeastZero } from '../circuit/fields';
import type { Circuit } from '../circuit/types';
import { type Bias, biasesOf } from '../energies';

/** The parts of a distribution function that are odd (L) and even (T) in energy. */
export interface Distribution {
  fL: number;
  fT: number;
}

/** How a terminal's distribution changes with its potential and with its temperature. */
export interface DistributionSlopes {
  byPotential: Distribution;
  byTemperature: Distribution;
}

/** tanh(E / 2T), which is a step at T = 0. */
export function thermalStep(energy: number, temperature: number): number {
  return energy === 0 ? 0 : Math.tanh(energy / (2 * temperature));
}

function fermi(energy: number, { potential, temperature }: Bias): Distribution {
  const above = thermalStep(energy + potential, temperature);
  const below = thermalStep(energy - potential, temperature);
  // The addition theorem keeps the digits of fT at a small bias.
  const isSmall = Math.abs(potential) < temperature;
  const difference = isSmall ? Math.tanh(potential / temperature) * (1 - above * below) : above - below;
  return { fL: (above + below) / 2, fT: difference / 2 };
}

/**
 * The distribution in a normal terminal: fL and fT are half the sum and difference of tanh((E ± μ) / 2T).
 *
 * @example
 * fermiDistribution(1, 2, 0); // { fL: 0, fT: 1 }
 */
export function fermiDistribution(energy: number, potential: number, temperature: number): Distribution {
  const bias = { potential: anyNumber('potential', potential), temperature: atLeastZero('temperature', temperature) };
  return fermi(checkNumber('energy', energy), bias);
}

/** Needs a temperature above 0. */
export function fermiSlopes(energy: number, { potential, temperature }: Bias): DistributionSlopes {
  const [x, y] = [energy + potential, energy - potential].map((offset) => offset / (2 * temperature));
  const [p, q] = [x, y].map((scaled) => 1 / (4 * temperature * Math.cosh(scaled) ** 2));
  return {
    byPotential: { fL: p - q, fT: p + q },
    byTemperature: { fL: -2 * (x * p + y * q), fT: -2 * (x * p - y * q) },
  };
}

/**
 * The temperature of the equilibrium that solutions are measured from, and that holds wherever no terminal reaches: the
 * one that all terminals share, or else the circuit's.
 */
export function referenceTemperature(circuit: Circuit): number {
  const temperatures = new Set(biasesOf(circuit).flatMap((bias) => (bias ? [bias.temperature] : [])));
  return temperatures.size === 1 ? [...temperatures][0] : circuit.temperature;
}

/** fL and fT of each node, less those of equilibrium. `given` may replace a terminal's Fermi function. */
export function departures(
  energy: number,
  biases: (Bias | undefined)[],
  reference: number,
  given?: (energy: number, node: number) => Distribution | undefined,
): Float64Array {
  const drive = new Float64Array(2 * biases.length);
  const equilibrium = thermalStep(energy, reference);
  biases.forEach((bias, node) => {
    if (!bias) return;
    const { fL, fT } = given?.(energy, node) ?? fermi(energy, bias);
    drive[2 * node] = fL - equilibrium;
    drive[2 * node + 1] = fT;
  });
  return drive;
}
