import { cumulativeTrapezoid, trapezoid } from '@num/calculus';
import { linspace } from '@num/core';
import { checkFlag, checkOptions, invalidArgument } from '@num/core/checks';
import { checkSpan } from '../circuit/profile';
import type { Network } from '../network';
import { type KineticElement, Part } from './element';
import type { CoefficientReader } from './local';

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
 * Gives an element that spans a normal wire its end currents to first order in jS and TT. `blocked` is 1 if the wire
 * starts at a superconductor below its gap, and -1 if it ends at one.
 */
export function approximateWire(
  element: KineticElement,
  reader: CoefficientReader,
  { supercurrent, asymmetry, positions }: Required<Approximation>,
  leak: number,
  blocked: number,
): void {
  const [perDL, perDT, mixed] = [0, 1, 2].map(() => new Float64Array(positions.length));
  for (let p = 0; p < positions.length; p++) {
    const { DL, DT, TT } = reader.read(element.wire, positions[p]);
    perDL[p] = 1 / (DL + leak);
    perDT[p] = 1 / DT;
    mixed[p] = TT * perDL[p] * perDT[p];
  }
  const gT = 1 / trapezoid(positions, perDT);
  let [gL, tau, lean] = [0, 0, blocked];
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
    lean = trapezoid(positions, signed) * gL * gT;
  }
  const jS = supercurrent && leak < Infinity ? reader.current(element.wire, 0).im : 0;
  const r = element.responses.fill(0);
  r[Part.JL] = gL;
  r[Part.LeftKT] = tau + (jS * (1 + lean)) / 2;
  r[Part.RightKT] = tau - (jS * (1 - lean)) / 2;
  r[Part.Count + Part.JL] = (jS * (1 - lean)) / 2 - tau;
  r[Part.Count + Part.LeftKT] = gT;
  r[Part.Count + Part.RightKT] = gT;
  r[2 * Part.Count + Part.JL] = jS;
}
