// The errors in spectral currents that do not shrink with the currents, and so matter behind an opaque barrier.

import { largestMagnitude } from '@num/core/numerics';
import type { Network } from '../network';
import type { Field } from '../spectral/field';
import { ELEMENT_SIZE, END_ROWS, ROW_SIZE } from '../spectral/layout';

/** The rounding in the flows of a drive of 1, over the largest conductance, where a and b are of the size 1. */
export const ROUNDING = 3e-13;
/** What iterative refinement leaves of it: some tens of times the square of a double's precision. */
const REFINED_ROUNDING = 1e-30;
/** Through a barrier that conducts better than this, the Andreev current is so large that its tolerance covers all. */
const OPAQUE = 0.01;

export function largestConductance({ circuit }: Network): number {
  return Math.max(...circuit.wires.map(({ conductance, length }) => conductance / length));
}

function linksOf({ contacts, barriers }: Network): number[] {
  return [...contacts, ...barriers].map(({ conductance }) => conductance);
}

/** The conductance of the most opaque barrier over that of the best wire, or 1. */
export function weakestLink(network: Network): number {
  return Math.min(1, ...linksOf(network));
}

/** About the largest |a| or |b|. */
export function amplitudeOf({ values }: Field): number {
  let largest = 0;
  for (let at = 0; at < values.length; at += ELEMENT_SIZE) {
    largest = Math.max(largest, largestMagnitude(values.subarray(at, at + END_ROWS * ROW_SIZE)));
  }
  return largest;
}

/** The error in the flows of a drive, given the amplitude of a and b, which are within `tolerance` of that. */
export function noiseOf(network: Network, tolerance: number): (drive: Float64Array, amplitude: number) => number {
  const unit = largestConductance(network);
  // A part that hangs on weak links magnifies what is left.
  const refined = Math.min(ROUNDING, REFINED_ROUNDING / weakestLink(network));
  const opaque = Math.max(0, ...linksOf(network).filter((conductance) => conductance < OPAQUE));
  return (drive, amplitude) => {
    // Inside a gap, the error of a and b acts as a density of states that charge can tunnel into.
    const tunnelling = tolerance * amplitude * opaque * largestMagnitude(drive.filter((_, k) => k & 1));
    return unit * ((ROUNDING * amplitude ** 2 + refined) * largestMagnitude(drive) + tunnelling);
  };
}
