import { cumulativeTrapezoid, trapezoid } from '@num/calculus';
import { linspace } from '@num/core';
import { checkFlag, checkOptions, invalidArgument } from '@num/core/checks';
import { checkSpan } from '../circuit/profile';
import type { Network } from '../network';
import { kineticEngine } from './engine';
import { Area, BATCH, Column } from './kernels/heap-map';
import { type CoefficientSource, columnAt } from './source';

export interface Approximation {
  /** Whether to keep the terms in the spectral supercurrent jS. Default: true. */
  supercurrent?: boolean;
  /** Whether to keep the terms in the coefficient TT. Default: true. */
  asymmetry?: boolean;
  /** Where the trapezoid rule samples each wire, ascending from 0 to 1. Default: 101, evenly spaced. */
  positions?: ArrayLike<number>;
}

export function checkApproximation(
  { circuit }: Network,
  approximate: boolean | Approximation = false,
): Required<Approximation> | undefined {
  if (approximate === false) return undefined;
  const given = approximate === true ? {} : approximate;
  checkOptions(given, ['supercurrent', 'asymmetry', 'positions'], 'approximate');
  const wire = circuit.wires.findIndex(({ type }) => type !== 'normal');
  if (wire >= 0) throw invalidArgument(`wires[${wire}].type`, "'normal' for the approximate matrix", 'superconductor');
  const { supercurrent = true, asymmetry = true, positions = linspace(0, 1, 101) } = given;
  return {
    supercurrent: checkFlag('approximate.supercurrent', supercurrent),
    asymmetry: checkFlag('approximate.asymmetry', asymmetry),
    positions: Float64Array.from(checkSpan('approximate.positions', positions)),
  };
}

/**
 * The currents at both ends of a normal wire to first order in jS and TT, as the record of an element holds them.
 * `blocked` is 1 if the wire starts at a superconductor below its gap, and -1 if it ends at one.
 */
export function approximateWire(
  source: CoefficientSource,
  wire: number,
  { supercurrent, asymmetry, positions }: Required<Approximation>,
  leak: number,
  blocked: number,
): number[] {
  const { numbers } = kineticEngine().heap;
  const [perDL, perDT, mixed] = [0, 1, 2].map(() => new Float64Array(positions.length));
  for (let first = 0; first < positions.length; first += BATCH) {
    const batch = (positions as Float64Array).subarray(first, first + BATCH);
    numbers.set(batch, Area.Positions);
    source.sample(wire, batch.length);
    for (let k = 0, p = first; k < batch.length; k++, p++) {
      perDL[p] = 1 / (numbers[columnAt(Column.DL) + k] + leak);
      perDT[p] = 1 / numbers[columnAt(Column.DT) + k];
      mixed[p] = numbers[columnAt(Column.TT) + k] * perDL[p] * perDT[p];
    }
  }
  const gT = 1 / trapezoid(positions, perDT);
  let gL = 0;
  let tau = 0;
  let skew = blocked;
  if (blocked === 0 && leak < Infinity) {
    const before = cumulativeTrapezoid(positions, perDL);
    const last = positions.length - 1;
    gL = 1 / before[last];
    tau = asymmetry ? trapezoid(positions, mixed) * gL * gT : 0;
    // The sign function is 0 at the point itself, so neither side of a point has a share of it.
    const signed = before.map((sum, p) => {
      const uneven = positions[Math.min(p + 1, last)] + positions[Math.max(p - 1, 0)] - 2 * positions[p];
      return (2 * sum - before[last] + (perDL[p] * uneven) / 2) * perDT[p];
    });
    skew = trapezoid(positions, signed) * gL * gT;
  }
  const jS = supercurrent && leak < Infinity ? source.supercurrent(wire, 0) : 0;
  const byLeft = (jS * (1 + skew)) / 2;
  const byRight = (jS * (1 - skew)) / 2;
  const currentsWith = (kT: number): number[] => [gL, kT, byRight - tau, gT, 0, 0, jS, 0];
  return [...currentsWith(tau + byLeft), ...currentsWith(tau - byRight)];
}
