import { brent } from '@num/calculus';
import { between, JUNCTION, VACUUM } from './circuits';
import { generator } from './random';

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

/** A row of one to three wires in equilibrium, with barriers, terminals at any phase, pair breaking and any start. */
export function randomGapCircuit(seed) {
  const random = generator(seed);
  const spread = (low, high) => low * (high / low) ** random();
  const maybe = (chance, value) => (random() < chance ? value : 0);
  const end = () => {
    const [kind, resistance] = [random(), maybe(0.5, spread(0.1, 1000))];
    if (kind < 0.4) return VACUUM;
    if (kind < 0.7) return { type: 'normal', resistance };
    return { type: 'superconductor', gap: spread(1, 100), phase: maybe(0.7, 6 * random()), resistance };
  };
  const count = 1 + Math.floor(3 * random());
  const inner = Array.from({ length: count - 1 }, () => ({ ...JUNCTION, resistance: maybe(0.4, spread(0.1, 100)) }));
  const wires = Array.from({ length: count }, (_, from) => ({
    from,
    to: from + 1,
    length: spread(0.1, 3),
    conductance: spread(0.3, 3),
    spinFlip: maybe(0.2, spread(0.1, 5)),
    ...((from === 0 || random() < 0.5) &&
      coupled({ coupling: spread(0.18, 0.35), gap: maybe(0.7, spread(0.1, 100)), phase: maybe(0.3, 6 * random()) })),
  }));
  return { temperature: maybe(0.85, spread(0.2, 7)), nodes: [end(), ...inner, end()], wires };
}
