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

/** tanh((E + μ) / 2T) - tanh(E / 2T₀). The addition theorem keeps its digits when the bias is small. */
function shiftOfStep(energy: number, potential: number, temperature: number, reference: number): number {
  const shifted = thermalStep(energy + potential, temperature);
  const plain = thermalStep(energy, reference);
  const apart = (potential + energy * ((reference - temperature) / reference)) / (2 * temperature);
  return Math.abs(apart) < 1 ? Math.tanh(apart) * (1 - shifted * plain) : shifted - plain;
}

/** A Fermi function less equilibrium at the reference temperature. */
function fermiDeparture(energy: number, { potential, temperature }: Bias, reference: number): Distribution {
  const above = shiftOfStep(energy, potential, temperature, reference);
  const below = shiftOfStep(energy, -potential, temperature, reference);
  return { fL: (above + below) / 2, fT: (above - below) / 2 };
}

/**
 * The distribution in a normal terminal: fL and fT are half the sum and difference of tanh((E ± μ) / 2T).
 *
 * @example
 * fermiDistribution(1, 2, 0); // { fL: 0, fT: 1 }
 */
export function fermiDistribution(energy: number, potential: number, temperature: number): Distribution {
  const bias = { potential: anyNumber('potential', potential), temperature: atLeastZero('temperature', temperature) };
  const { fL, fT } = fermiDeparture(checkNumber('energy', energy), bias, temperature);
  return { fL: fL + thermalStep(energy, temperature), fT };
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
    const own = given?.(energy, node);
    if (!own && bias.potential === 0 && bias.temperature === reference) return;
    const { fL, fT } = own ?? fermiDeparture(energy, bias, reference);
    drive[2 * node] = own ? fL - equilibrium : fL;
    drive[2 * node + 1] = fT;
  });
  return drive;
}
