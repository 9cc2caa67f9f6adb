import type { Slopes } from '../piecewise/hermite';
import { blend, paddedSecants } from './secants';

/** Secants that agree to this are one straight line: rounding in x or y must not decide whether there is a corner. */
const STRAIGHT = 1e-12;

function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= STRAIGHT * Math.abs(a);
}

/**
 * Slopes that lean towards the straighter side (Akima 1970). Where two straight stretches meet, the corner stays sharp:
 * Wodicka's variant, as in GSL. O(n).
 */
export function akimaSlopes(_widths: Float64Array, secants: Float64Array): Slopes {
  const padded = paddedSecants(secants);
  const leaving = new Float64Array(secants.length + 1);
  const corners: number[] = [];
  for (let i = 0; i < leaving.length; i++) {
    const before = padded[i + 1];
    const after = padded[i + 2];
    if (agree(before, padded[i]) && agree(after, padded[i + 3])) {
      leaving[i] = after;
      if (!agree(before, after)) corners.push(i);
    } else leaving[i] = blend(before, Math.abs(padded[i + 3] - after), after, Math.abs(before - padded[i]));
  }
  if (corners.length === 0) return leaving;
  const arriving = leaving.slice();
  for (const i of corners) arriving[i] = padded[i + 1];
  return { arriving, leaving };
}
