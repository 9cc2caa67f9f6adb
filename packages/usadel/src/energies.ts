import { type Complex, type ComplexVectorLike, linspace } from '@num/core';
import { checkOptions, checkSameLength } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { atLeastZero } from './circuit/fields';
import { isTerminal } from './circuit/helpers';
import type { Circuit } from './circuit/types';
import { checkReach, type Network } from './network';
import { checkGrid } from './solver-options';

/** This many temperatures from its step, a Fermi function is within 1e-17 of 0 or 1. */
export const THERMAL_REACH = 40;

/** A Fermi step of a terminal. */
export interface Bias {
  potential: number;
  temperature: number;
}

/** The bias of each node, or undefined if it is no terminal. */
export function biasesOf({ nodes, temperature }: Circuit): (Bias | undefined)[] {
  return nodes.map((node) =>
    isTerminal(node)
      ? { potential: node.type === 'normal' ? node.potential : 0, temperature: node.temperature ?? temperature }
      : undefined,
  );
}

/** The energy above which every one of these distributions is that of the vacuum. */
export function windowOf(biases: (Bias | undefined)[], reach = THERMAL_REACH): number {
  return Math.max(0, ...biases.map((bias) => (bias ? Math.abs(bias.potential) + reach * bias.temperature : 0)));
}

/** The gaps of terminals and of uniform wires, where spectra may be singular. */
export function gapEdges({ circuit }: Network): number[] {
  const gaps = [...circuit.nodes, ...circuit.wires].map((part) => (part.type === 'superconductor' ? part.gap : 0));
  return [...new Set(gaps)].filter((gap): gap is number => typeof gap === 'number' && gap > 0);
}

/** How far an energy is from the branch point of each superconducting contact. */
export function distanceToEdges({ contacts }: Network, { re, im }: Complex): number[] {
  const distances: number[] = [];
  for (let k = 0; k < contacts.length; k++) {
    const node = contacts[k].terminal;
    if (node.type === 'superconductor' && node.gap > 0)
      distances.push(Math.abs(Math.abs(re) - node.gap) + im + node.inelastic);
  }
  return distances;
}

/** The range of energies over which the spectra have structure. */
export function spectralScales(network: Network): [low: number, high: number] {
  const { branches, circuit, contacts, barriers, largestGap } = network;
  const length = circuit.wires.reduce((sum, wire) => sum + wire.length, 0);
  // Behind a barrier, the time to escape takes the place of the time to diffuse.
  const weakest = Math.min(1, ...[...contacts, ...barriers].map(({ conductance }) => conductance));
  const low = Math.min(weakest / length / length, largestGap || Infinity, ...gapEdges(network));
  return [low, Math.max(largestGap, ...branches.map(({ thouless }) => thouless))];
}

/** Points a factor apart that lie between `low` and `high`. */
export function geometricSteps(low: number, high: number, factor: number): number[] {
  const steps: number[] = [];
  for (let step = Math.max(low, high * 1e-30); step < high / 1.5; step *= factor) steps.push(step);
  return steps;
}

/** 300 energies, evenly spaced near 0 and geometrically beyond, to past the gaps and the biases. */
function defaultEnergies(network: Network): Float64Array {
  const [low] = spectralScales(network);
  const high = Math.max(2 * network.largestGap, windowOf(biasesOf(network.circuit), 10), 20 * low);
  return linspace(0.5 / 300, 1, 300).map((t) => low * Math.sinh(t * Math.asinh(high / low)));
}

/** A checked copy of real energies that are at least 0. */
export function checkRealEnergies(
  network: Network,
  energies: ArrayLike<number> = defaultEnergies(network),
): Float64Array {
  const grid = checkGrid('energies', energies).map((energy, i) => atLeastZero(`energies[${i}]`, energy));
  checkReach(network, 'the largest energy', largestMagnitude(grid));
  return grid;
}

/** A checked copy of energies on or above the real axis, in the form they came in. */
export function checkEnergies(
  network: Network,
  energies: ArrayLike<number> | ComplexVectorLike = defaultEnergies(network),
): Float64Array | { re: Float64Array; im: Float64Array } {
  if (typeof energies !== 'object' || energies === null || !('re' in energies)) {
    const grid = checkGrid('energies', energies);
    checkReach(network, 'the largest energy', largestMagnitude(grid));
    return grid;
  }
  checkOptions(energies, ['re', 'im'], 'energies');
  const re = checkGrid('energies.re', energies.re);
  const im = checkGrid('energies.im', energies.im).map((part, i) => atLeastZero(`energies.im[${i}]`, part));
  checkSameLength('energies.re', re.length, 'energies.im', im.length);
  for (const part of [re, im]) checkReach(network, 'the largest energy', largestMagnitude(part));
  return { re, im };
}

export function listEnergies(energies: ArrayLike<number> | ComplexVectorLike): Complex[] {
  if ('re' in energies) return Array.from(energies.re, (re, i) => ({ re, im: energies.im[i] }));
  return Array.from(energies, (re) => ({ re, im: 0 }));
}

/** The indices in the order in which one solution is the best guess for the next: from high energy to low. */
export function solvingOrder(energies: Complex[]): number[] {
  return energies.map((_, i) => i).sort((i, j) => energies[j].im - energies[i].im || energies[j].re - energies[i].re);
}
