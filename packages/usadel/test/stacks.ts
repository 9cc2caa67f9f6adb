import { linspace } from '@num/core';
import { generator } from './random';

export const banks = (phase, extra = {}) =>
  [0, phase].map((angle) => ({ type: 'superconductor', gap: 1, phase: angle, ...extra }));

/** A field of this size that turns about y by `angle` from end to end. */
export function helix(size, angle) {
  const positions = linspace(0, 1, 17).map((t) => (1 - Math.cos(Math.PI * t)) / 2);
  const part = (f) => ({ positions, values: positions.map((t) => size * f(angle * t)), degree: 16 });
  return [part(Math.sin), 0, part(Math.cos)];
}

/** Up to four layers with any of the terms, often with no broadening. `turn` is applied to every vector. */
export function randomStack(seed, turn = (vector) => vector) {
  const random = generator(seed);
  const between = (low, high) => low * (high / low) ** random();
  const maybe = (chance, make) => (random() < chance ? make() : undefined);
  const isCollinear = random() < 0.25;
  const vector = (size) => {
    const raw = [0, 1, 2].map((k) => (isCollinear && k < 2 ? 0 : random() - 0.5));
    return turn(raw.map((part) => (part * size) / Math.hypot(...raw)));
  };
  const inelastic = [0, 0, between(1e-4, 0.1)][Math.floor(3 * random())];
  const layers = Array.from({ length: 1 + Math.floor(4 * random()) }, () => ({
    length: between(0.1, 2),
    conductance: between(0.2, 5),
    inelastic,
    ...maybe(0.25, () => ({ type: 'superconductor', gap: between(0.3, 2), phase: 6 * random() })),
    exchange: maybe(0.7, () => vector(between(0.2, 30))),
    spinFlip: maybe(0.3, () => between(0.01, 2)),
    spinOrbitScattering: maybe(0.3, () => between(0.01, 5)),
    depairing: maybe(0.2, () => between(0.01, 1)),
    spinOrbitField: {
      along: maybe(0.3, () => vector(between(0.2, 3))),
      across: maybe(0.3, () => [vector(1), vector(between(0.2, 2))]),
    },
  }));
  const barrier = () =>
    maybe(0.5, () => ({
      resistance: between(0.05, 10),
      polarization: maybe(0.5, () => vector(Math.min(1, 1.2 * random()))),
      spinMixing: maybe(0.5, () => vector(between(0.05, 2))),
    }));
  const bank = () => ({ type: 'superconductor', gap: 1, phase: 6 * random(), inelastic, ...barrier() });
  const ends = [
    bank,
    bank,
    () => ({ type: 'normal', ...barrier() }),
    () => ({ type: 'vacuum', spinMixing: vector(0.5) }),
  ];
  const nodes = [
    bank(),
    ...layers.slice(1).map(() => ({ type: 'junction', ...barrier() })),
    ends[Math.floor(4 * random())](),
  ];
  return { temperature: random() < 0.2 ? 0 : between(0.02, 1), layers, nodes };
}
