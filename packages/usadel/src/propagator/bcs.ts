import { type Complex, complexAbs, complexDivide, complexSqrt, NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { type Square, scaled } from './algebra';
import { ONE } from './bases';
import { type State, vacuumState } from './state';

/** iσ₂. */
const SINGLET: Square = [0, 0, 1, 0, -1, 0, 0, 0];

/** γ = (Δ / w) iσ₂ and γ̃ = -(Δ* / w) iσ₂, with w = ε + i√(|Δ|² - ε²). */
export function bcsState(energy: Complex, gap: Complex): State {
  if (energy.im < 0) throw invalidArgument('energy.im', 'at least 0, where the retarded function lives', energy.im);
  if (gap.re === 0 && gap.im === 0) return { ...vacuumState(), n: ONE, nt: ONE };

  // A power of two as the unit keeps the squares in range, and the distance from the gap's edge exact.
  const largest = Math.max(Math.abs(energy.re), energy.im, Math.abs(gap.re), Math.abs(gap.im));
  const unit = 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
  const delta = { re: gap.re / unit, im: gap.im / unit };
  const size = complexAbs(delta);
  const x = energy.re / unit;
  // On the real axis y must be +0: the sign of the zero -2xy then takes the root from above the cut.
  const y = Math.abs(energy.im) / unit;
  const root = complexSqrt({ re: (size - x) * (size + x) + y * y, im: -2 * x * y });
  if (root.re === 0 && root.im === 0) {
    throw new NumError(
      'singular',
      `energy ${energy.re} is on the edge of the gap, where the propagator is infinite; move it, or add an imaginary part`,
    );
  }
  const w = { re: x - root.im, im: y + root.re };
  const a = complexDivide(delta, w);
  const b = complexDivide({ re: -delta.re, im: delta.im }, w);
  // N = w / (2i root), since 1 - γγ̃ would cancel near the edge.
  const norm = complexDivide(w, { re: -2 * root.im, im: 2 * root.re });
  const n = scaled(ONE, norm.re, norm.im);
  return { ...vacuumState(), g: scaled(SINGLET, a.re, a.im), gt: scaled(SINGLET, b.re, b.im), n, nt: n };
}
