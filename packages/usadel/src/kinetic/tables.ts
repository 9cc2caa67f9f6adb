import { type NdArray, NumError } from '@num/core';
import { checkFinite, checkObject, checkOptions, finiteVector, invalidArgument } from '@num/core/checks';
import { ascendingOrder } from '@num/core/numerics';
import { findInterval } from '@num/interp';
import { checkRealEnergies } from '../energies';
import type { Network } from '../network';
import { checkPositions } from '../solver-options';
import { COEFFICIENT_NAMES } from './coefficients';
import { kineticEngine } from './engine';
import { Area, Column } from './kernels/heap-map';
import { type CoefficientSource, columnAt } from './source';

/** An array of the shape [energy, wire, position], or one number for all its entries. */
type Table = NdArray | number;

/**
 * Coefficients of your own, which are joined by straight lines between their energies and positions. A result of
 * `kineticCoefficients` serves, and its `rjE` and derivatives are not used.
 */
export interface CoefficientTables {
  /** Different real energies, in any order. */
  energies: ArrayLike<number>;
  /** Ascending, from 0 to 1. Beyond the first and the last, each table keeps its value there. */
  positions: ArrayLike<number>;
  /** The diffusion coefficient of energy: at least 0, and 1 in a normal metal. */
  DL: Table;
  /** The diffusion coefficient of charge: above 0, and 1 in a normal metal. */
  DT: Table;
  /** The coupling of fL' and fT'. Default: 0. */
  TT?: Table;
  /** The spectral supercurrent jS, per unit of length. Default: 0. */
  ijE?: Table;
  /** The factor of fL in jT', per unit of length squared. Default: 0. */
  cTL?: Table;
  /** The factor of fT in jT', per unit of length squared. Default: 0. */
  cTT?: Table;
}

/** The tables that are used, with the power of length that each is divided by. */
const POWERS = { DL: 0, DT: 0, TT: 0, ijE: 1, cTL: 2, cTT: 2 };
type Name = keyof typeof POWERS;
const NAMES = Object.keys(POWERS) as Name[];
/** Beyond this, products of coefficients overflow. DT must be at least its reciprocal. */
const LARGEST = 1e50;

function checkTable(name: Name, value: unknown, shape: number[]): Float64Array {
  const label = `coefficients.${name}`;
  const expected = `a number or an array of the shape [${shape.join(', ')}]`;
  if (typeof value !== 'number' && !(value as NdArray | null | undefined)?.shape) {
    throw invalidArgument(label, expected, value);
  }
  if (typeof value === 'number') return Float64Array.of(checkFinite(label, value));
  const given = finiteVector(`${label}.shape`, (value as NdArray).shape);
  const data = finiteVector(`${label}.data`, (value as NdArray).data);
  if (given.join() === shape.join() && data.length === shape[0] * shape[1] * shape[2]) return data;
  const found = `the shape [${given.slice(0, 8).join(', ')}] and ${data.length} entries`;
  throw new NumError('invalid-input', `${label} must be ${expected}, but has ${found}`);
}

function checkRange(name: Name, data: Float64Array, { circuit }: Network, positions: number): void {
  const least = name === 'DL' ? 0 : name === 'DT' ? 1 / LARGEST : -LARGEST;
  const units = circuit.wires.map(({ length }) => length ** -POWERS[name]);
  const smallestUnit = Math.min(...units);
  data.forEach((entry, k) => {
    const unit = data.length === 1 ? smallestUnit : units[Math.floor(k / positions) % units.length];
    if (entry / unit >= least && entry / unit <= LARGEST) return;
    const label = `coefficients.${name}${data.length === 1 ? '' : `.data[${k}]`}`;
    throw invalidArgument(label, `from ${least * unit} to ${LARGEST * unit}`, entry);
  });
}

/** The index of the sample at or before a point of an ascending list, and how far the point is towards the next. */
function bracket(list: Float64Array, point: number): [index: number, fraction: number] {
  if (point <= list[0]) return [0, 0];
  if (point >= list[list.length - 1]) return [list.length - 1, 0];
  const index = findInterval(list, point);
  return [index, (point - list[index]) / (list[index + 1] - list[index])];
}

/** A user's tables, checked against the circuit. */
export class TabulatedCoefficients implements CoefficientSource {
  readonly mesh: CoefficientSource['mesh'] = { firsts: [0], lefts: [], rights: [] };
  readonly heapEnd: number = Area.End;
  /** In the order that they were given. */
  readonly energies: Float64Array;
  readonly #ascending: Float64Array;
  readonly #order: Uint32Array;
  readonly #positions: Float64Array;
  readonly #tables: Float64Array[];
  /** Each table at the present energy, as [wire, position]. */
  readonly #rows: Float64Array[];

  constructor(
    private readonly network: Network,
    given: CoefficientTables,
  ) {
    const fields = checkObject('coefficients', given);
    checkOptions(fields, ['energies', 'positions', ...COEFFICIENT_NAMES], 'coefficients');
    const barrier = network.circuit.nodes.findIndex((node) => node.type !== 'vacuum' && node.resistance > 0);
    if (barrier >= 0) {
      const reason = 'since the current through a barrier depends on a and b, which the tables do not hold';
      throw new NumError('invalid-input', `nodes[${barrier}].resistance must be 0 with coefficients, ${reason}`);
    }
    const energies = checkRealEnergies(network, finiteVector('coefficients.energies', given.energies));
    this.energies = energies;
    this.#order = ascendingOrder(energies);
    this.#ascending = Float64Array.from(this.#order, (i) => energies[i]);
    const twice = this.#ascending.find((energy, k, list) => energy === list[k - 1]);
    if (twice !== undefined) throw new NumError('invalid-input', `coefficients.energies has ${twice} twice`);
    const positions = checkPositions(finiteVector('coefficients.positions', given.positions));
    const bad = positions.findIndex((position, p) => position <= positions[p - 1]);
    if (bad >= 0)
      throw invalidArgument(`coefficients.positions[${bad}]`, `above ${positions[bad - 1]}`, positions[bad]);
    this.#positions = positions;

    const shape = [energies.length, network.branches.length, positions.length];
    this.#tables = NAMES.map((name) => {
      const isOptional = name !== 'DL' && name !== 'DT';
      const data = checkTable(name, fields[name] === undefined && isOptional ? 0 : fields[name], shape);
      checkRange(name, data, network, positions.length);
      return data;
    });
    this.#rows = NAMES.map(() => new Float64Array(shape[1] * shape[2]));
    const ends = [...new Set([0, ...positions, 1])];
    for (let wire = 0; wire < shape[1]; wire++) {
      for (let e = 1; e < ends.length; e++) {
        this.mesh.lefts.push(ends[e - 1]);
        this.mesh.rights.push(ends[e]);
      }
      this.mesh.firsts.push(this.mesh.lefts.length);
    }
  }

  checkCovers(energies: Float64Array): void {
    const [lowest, highest] = [this.#ascending[0], this.#ascending[this.#ascending.length - 1]];
    const bad = energies.findIndex((energy) => energy < lowest || energy > highest);
    if (bad < 0) return;
    const range = `the coefficients run from ${lowest} to ${highest}`;
    throw new NumError('out-of-range', `energies[${bad}] is ${energies[bad]}, but ${range}`);
  }

  moveTo(energy: number): void {
    const [index, fraction] = bracket(this.#ascending, energy);
    const count = this.#positions.length;
    this.#rows.forEach((row, t) => {
      const table = this.#tables[t];
      const below = this.#order[index] * row.length;
      const above = this.#order[fraction > 0 ? index + 1 : index] * row.length;
      this.network.circuit.wires.forEach(({ length }, wire) => {
        const factor = length ** POWERS[NAMES[t]];
        for (let k = wire * count; k < (wire + 1) * count; k++) {
          const entry = table.length === 1 ? table[0] : (1 - fraction) * table[below + k] + fraction * table[above + k];
          row[k] = entry * factor;
        }
      });
    });
  }

  hasSource(): boolean {
    return true;
  }

  sample(wire: number, count: number): void {
    const numbers = kineticEngine().heap.reserve(this.heapEnd);
    const positions = this.#positions;
    for (let p = 0; p < count; p++) {
      const [index, fraction] = bracket(positions, numbers[Area.Positions + p]);
      for (let t = 0, at = wire * positions.length + index; t < NAMES.length; t++) {
        const rise = fraction > 0 ? this.#rows[t][at + 1] - this.#rows[t][at] : 0;
        numbers[columnAt(Column[NAMES[t]]) + p] = this.#rows[t][at] + fraction * rise;
        if (NAMES[t] !== 'ijE') continue;
        numbers[columnAt(Column.dijE) + p] = rise && rise / (positions[index + 1] - positions[index]);
      }
    }
  }

  supercurrent(wire: number, position: number): number {
    const { numbers } = kineticEngine().heap;
    numbers[Area.Positions] = position;
    this.sample(wire, 1);
    return numbers[columnAt(Column.ijE)];
  }
}
