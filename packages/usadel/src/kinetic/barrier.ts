import { type Complex, complexMultiply } from '@num/core';
import { normalizer, type Pair } from '../spectral/nodes';

/**
 * The Keldysh part of the Kupriyanov-Lukichev condition. With currents taken from the barrier into the wire, and Δf the
 * value in the wire less that beyond the barrier,
 *
 *     R σ jL = DL ΔfL - TT ΔfT + jS <fT>,    R σ jT = DT ΔfT + TT ΔfL + jS <fL>,
 *
 * where <f> is the mean of the two sides.
 */
export interface BarrierCoefficients {
  DL: number;
  DT: number;
  TT: number;
  jS: number;
}

/** The density of states, and the anomalous functions A and B. */
function greenOf(pair: Pair): [number, Complex, Complex] {
  const q = normalizer(pair);
  return [Math.max(0, 2 * q.re - 1), complexMultiply(pair[0], q), complexMultiply(pair[1], q)];
}

export function barrierCoefficients(near: Pair, far: Pair): BarrierCoefficients {
  const [density, A, B] = greenOf(near);
  const [farDensity, farA, farB] = greenOf(far);
  const [farAB, farBA] = [complexMultiply(farA, B).re, complexMultiply(farB, A).re];
  const overlapA = A.re * farA.re + A.im * farA.im;
  const overlapB = B.re * farB.re + B.im * farB.im;
  const shared = density * farDensity - farAB - farBA;
  return {
    DL: Math.max(0, shared - overlapA - overlapB),
    DT: shared + overlapA + overlapB,
    TT: overlapB - overlapA,
    jS: 2 * (farBA - farAB),
  };
}
