import { type ComplexNdArray, type ComplexVector, type NdArray, ndArray } from '@num/core';
import { checkObject, invalidArgument, numberVector } from '@num/core/checks';
import { checkEnergies } from '../energies';
import { type Network, networkOf } from '../network';
import { checkPositions } from '../solver-options';
import type { Spectral } from '../spectral/result';
import { resultShape } from '../spectral/solve-spectral';
import { kineticEngine } from './engine';
import { Area, Column } from './kernels/heap-map';

/** In the order of `Column`. */
export const COEFFICIENT_NAMES = [
  'DL',
  'DT',
  'TT',
  'rjE',
  'ijE',
  'dDL',
  'dDT',
  'dTT',
  'cTL',
  'cTT',
  'drjE',
  'dijE',
] as const;
const INPUTS = ['a', 'b', 'da', 'db'];
/** So many points go through the heap at once: enough to make the calls cheap, and few enough to stay in the cache. */
const CHUNK = 2000;

/** Arrays of the shape [energy, wire, position]. A name that starts with d is a derivative by the coordinate. */
export interface KineticCoefficients<Energies = Float64Array> {
  energies: Energies;
  positions: Float64Array;
  /** The diffusion coefficient of energy: 1 in a normal metal, and 0 in a gap. */
  DL: NdArray;
  /** The diffusion coefficient of charge: 1 in a normal metal. */
  DT: NdArray;
  /** The coupling of fL' and fT', which is 0 without a supercurrent. */
  TT: NdArray;
  /** The real part of the spectral supercurrent jE, per unit of length. */
  rjE: NdArray;
  /** Its imaginary part, which is the jS of the kinetic equations. */
  ijE: NdArray;
  /** The factor of fL in jT', per unit of length squared. It is 0 without a gap. */
  cTL: NdArray;
  /** The factor of fT in jT', per unit of length squared. It is 0 without a gap. */
  cTT: NdArray;
  dDL: NdArray;
  dDT: NdArray;
  dTT: NdArray;
  drjE: NdArray;
  dijE: NdArray;
}

/** The complex gap at each position of each wire, repeated so that a chunk may start at any. Absent if there is none. */
function repeatedGaps({ branches }: Network, positions: Float64Array): Float64Array | undefined {
  if (!branches.some(({ gapAt }) => gapAt)) return undefined;
  const period = 2 * branches.length * positions.length;
  const gaps = new Float64Array(period + 2 * CHUNK);
  branches.forEach(({ gapAt, thouless }, wire) => {
    for (let p = 0, at = 2 * wire * positions.length; gapAt && p < positions.length; p++, at += 2) {
      const { re, im } = gapAt(positions[p]);
      gaps[at] = re * thouless;
      gaps[at + 1] = im * thouless;
    }
  });
  for (let at = period; at < gaps.length; at += period) gaps.copyWithin(at, 0, period);
  return gaps;
}

/** Fills `outputs` from the parts of the inputs. Returns the index of a part that no solution could have, or -1. */
function writeAll(outputs: Float64Array[], parts: Float64Array[], gaps: Float64Array | undefined): number {
  const { heap, kernels } = kineticEngine();
  const gapsAt = Area.End;
  const partsAt = gapsAt + 2 * CHUNK;
  const columnsAt = partsAt + parts.length * CHUNK;
  const numbers = heap.reserve(columnsAt + Column.Count * CHUNK).fill(0, gapsAt, partsAt);
  // Without a gap the last columns are 0, and memory that is never written costs nothing.
  const columns = gaps ? Column.Count : Column.cTL;
  for (let first = 0; first < parts[0].length; first += CHUNK) {
    const count = Math.min(CHUNK, parts[0].length - first);
    for (let k = 0; k < parts.length; k++) {
      numbers.set(parts[k].subarray(first, first + count), partsAt + k * CHUNK);
      // a and b lie in the unit disc.
      if (!kernels.isWithin(partsAt + k * CHUNK, count, k < 4 ? 2 : 1e200)) return k;
    }
    if (gaps) {
      const start = (2 * first) % (gaps.length - 2 * CHUNK);
      numbers.set(gaps.subarray(start, start + 2 * count), gapsAt);
    }
    kernels.writeCoefficients(columnsAt, CHUNK, partsAt, CHUNK, 1, gapsAt, count);
    for (let k = 0, at = columnsAt; k < columns; k++, at += CHUNK)
      outputs[k].set(numbers.subarray(at, at + count), first);
  }
  return -1;
}

/**
 * The coefficients of the kinetic equations and their derivatives, at the energies and positions of a spectral solution.
 * O(size).
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, { ...bank, phase: 1 }], wires: [{ from: 0, to: 1 }] };
 * kineticCoefficients(solveSpectral(sns, { energies: [5], positions: [0.5] })).ijE.data; // [1.707]
 */
export function kineticCoefficients<Energies extends Float64Array | ComplexVector>(
  spectral: Omit<Spectral<Energies>, 'tolerance' | 'densityOfStates' | 'solutions'>,
): KineticCoefficients<Energies> {
  const given = checkObject('spectral', spectral);
  for (const key of ['circuit', 'energies', 'positions']) checkObject(`spectral.${key}`, given[key] && {});
  const network = networkOf(spectral.circuit);
  const energies = checkEnergies(network, spectral.energies);
  const positions = checkPositions(spectral.positions);
  const shape = resultShape(('re' in energies ? energies.re : energies).length, network, positions.length);
  const refusal = (key: string): Error =>
    invalidArgument(`spectral.${key}`, `a solution of shape [${shape.join(', ')}]`, given[key]);
  const parts = INPUTS.flatMap((key) => {
    const { re, im } = checkObject(`spectral.${key}`, given[key]) as unknown as ComplexNdArray;
    const both = [re, im].map((list) => numberVector(`spectral.${key}`, list));
    if (both.some((part) => part.length !== shape[0] * shape[1] * shape[2])) throw refusal(key);
    return both;
  });
  const arrays = COEFFICIENT_NAMES.map(() => ndArray(shape));
  const outputs = arrays.map(({ data }) => data);
  const bad = writeAll(outputs, parts, repeatedGaps(network, positions));
  if (bad >= 0) throw refusal(INPUTS[bad >> 1]);
  const named = Object.fromEntries(COEFFICIENT_NAMES.map((name, i) => [name, arrays[i]]));
  return { energies, positions, ...named } as KineticCoefficients<Energies>;
}
