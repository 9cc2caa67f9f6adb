import { defineCircuit } from '../src';

/** Uniform numbers in [0, 1) from the Lehmer generator. */
export function generator(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  return next;
}

/** A connected network with loops, barriers, dead ends, superconducting wires, and often no broadening or T = 0. */
export function randomCircuit(seed) {
  const random = generator(seed);
  const below = (count) => Math.floor(random() * count);
  const between = (low, high) => low * (high / low) ** random();
  const maybe = (chance, value) => (random() < chance ? value : 0);
  const broadening = [0, 0, 1e-9, between(1e-4, 1)][below(4)];
  const gap = between(0.1, 300);
  const temperature = maybe(0.8, between(0.02, 5));
  const nodes = [];
  const wires = [];
  const join = (one, other) => {
    const [from, to] = random() < 0.5 ? [one, other] : [other, one];
    const gapped = {
      type: 'superconductor',
      gap: random() < 0.5 ? gap : between(0.5, 30),
      phase: maybe(0.5, random()),
    };
    wires.push({
      from,
      to,
      length: between(0.2, 2),
      conductance: between(0.3, 3),
      inelastic: broadening,
      spinFlip: maybe(0.15, between(0.01, 2)),
      phaseJump: maybe(0.2, 6 * random()),
      ...(random() < 0.15 && gapped),
    });
  };
  const junctions = 1 + below(3);
  for (let i = 0; i < junctions; i++) {
    nodes.push({ type: 'junction' });
    if (i > 0) join(i, below(i));
  }
  if (random() < 0.3) join(below(junctions), below(junctions));
  for (let i = 0, count = 2 + below(3); i < count; i++) {
    const resistance = maybe(0.25, between(0.03, 100));
    const kind = i === 0 ? 0 : random();
    if (kind < 0.4) {
      const phase = [0, Math.PI, 6 * random(), 6 * random()][below(4)];
      const own = random() < 0.7 ? gap : between(0.1, 300);
      nodes.push({ type: 'superconductor', gap: own, phase, inelastic: broadening, resistance });
    } else if (kind < 0.9) {
      const bias = {
        potential: maybe(0.6, 20 * random() - 10),
        ...(random() < 0.3 && { temperature: between(0.1, 5) }),
      };
      nodes.push({ type: 'normal', resistance, ...bias });
    } else nodes.push({ type: 'vacuum' });
    if (random() < 0.15) {
      nodes.push({ type: 'junction', resistance: between(0.03, 100) });
      join(nodes.length - 2, nodes.length - 1);
    }
    join(nodes.length - 1, below(junctions));
  }
  return defineCircuit({ temperature, nodes, wires });
}
