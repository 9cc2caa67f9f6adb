import { brent } from '@num/calculus';
import { between, JUNCTION, VACUUM } from './circuits';

export const COUPLING = 0.27;
export const DEBYE = 200;
export const BULK_GAP = DEBYE / Math.sinh(1 / COUPLING);

export const coupled = (more = {}) => ({ type: 'superconductor', gap: 10, coupling: COUPLING, debye: DEBYE, ...more });
export const film = (temperature, more = {}) => between(VACUUM, VACUUM, coupled(more), temperature);

export const bilayer = (temperature, first = {}, second = {}, joint = JUNCTION) => ({
  temperature,
  nodes: [VACUUM, joint, VACUUM],
  wires: [
    { from: 0, to: 1, ...coupled(first) },
    { from: 2, to: 1, length: 0.5, ...second },
  ],
});

/** The Matsubara sum of the gap equation, term by term. */
export function sumOver(temperature, term, coupling = COUPLING, debye = DEBYE) {
  let sum = 0;
  for (let n = 0.5; 2 * Math.PI * temperature * n <= debye; n++) sum += term(2 * Math.PI * temperature * n);
  return 2 * Math.PI * temperature * coupling * sum;
}

/** The uniform gap with a spin-flip rate (Abrikosov and Gor'kov), where tan θ = (Δ - Γ sin θ) / ω. */
export function uniformGap(temperature, rate = 0, coupling = COUPLING, debye = DEBYE) {
  const sine = (gap, omega) => brent((s) => omega * s - (gap - rate * s) * Math.sqrt(1 - s * s), 0, 1);
  const excess = (gap) => sumOver(temperature, (omega) => sine(gap, omega), coupling, debye) / gap - 1;
  return excess(1e-9 * debye) > 0 ? brent(excess, 1e-9 * debye, 10 * debye) : 0;
}

/** The highest step of the sum at which a mode with this pair-breaking rate grows. */
export function uniformTransition(rate, coupling = COUPLING, debye = DEBYE) {
  for (let count = 1; count < 3000; count++) {
    const temperature = ((1 - 1e-13) * debye) / (Math.PI * (2 * count - 1));
    if (sumOver(temperature, (omega) => 1 / (omega + rate), coupling, debye) >= 1) return temperature;
  }
  return 0;
}
