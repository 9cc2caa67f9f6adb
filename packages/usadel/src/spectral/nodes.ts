import {
  type Complex,
  complexAdd,
  complexDivide,
  complexFromPolar,
  complexMultiply,
  complexSqrt,
  complexSubtract,
} from '@num/core';
import type { Terminal } from '../circuit/types';
import type { Network } from '../network';
import type { BlockSystem } from '../numerics/block-system';
import { scaleEntry } from '../numerics/blocks';
import type { Field } from './field';

/** The Riccati parameters a and b. */
export type Pair = [Complex, Complex];

/** a and b inside a terminal. */
export function bulkPair(terminal: Terminal, energy: Complex): Pair {
  if (terminal.type === 'normal' || terminal.gap <= 1e-200 * (Math.abs(energy.re) + energy.im + terminal.inelastic))
    return [0, 1].map(() => ({ re: 0, im: 0 })) as Pair;
  const { gap, phase, inelastic } = terminal;
  const im = (energy.im + inelastic) / gap + 0;
  // Two roots keep the digits near the edge, and the signs of their zeros give the limit from above the real axis.
  const below = complexSqrt({ re: (gap - energy.re) / gap, im: -im });
  const root = complexMultiply(below, complexSqrt({ re: (gap + energy.re) / gap, im }));
  const gamma = complexDivide(1, { re: energy.re / gap - root.im, im: im + root.re });
  return [complexMultiply(gamma, complexFromPolar(1, phase)), complexMultiply(gamma, complexFromPolar(1, -phase))];
}

/** How far an energy is from the branch point of each superconducting contact. */
export function distanceToEdges({ contacts }: Network, { re, im }: Complex): number[] {
  return contacts.flatMap(({ terminal: node }) =>
    node.type === 'superconductor' && node.gap > 0 ? [Math.abs(Math.abs(re) - node.gap) + im + node.inelastic] : [],
  );
}

/** Multiplies a by exp(i angle), and b, `stride` further on, by its inverse. */
export function turnPair(values: Float64Array, at: number, stride: number, angle: number): void {
  if (angle === 0) return;
  scaleEntry(values, at, Math.cos(angle), Math.sin(angle));
  scaleEntry(values, at + stride, Math.cos(angle), -Math.sin(angle));
}

/** Where a field holds the values at a wire end, and the phase by which they are ahead of the node's. */
export function endPlace({ branches }: Network, { mesh }: Field, end: number): [at: number, angle: number] {
  const wire = end >> 1;
  return end & 1 ? [40 * mesh.firsts[wire + 1] - 36, branches[wire].phaseJump] : [40 * mesh.firsts[wire], 0];
}

export function vertexPair(network: Network, field: Field, vertex: number): Pair {
  const [at, angle] = endPlace(network, field, network.ends[vertex]);
  const entry = (k: number): Complex => ({ re: field.values[at + k], im: field.values[at + k + 1] });
  if (angle === 0) return [entry(0), entry(2)];
  return [
    complexMultiply(entry(0), complexFromPolar(1, -angle)),
    complexMultiply(entry(2), complexFromPolar(1, angle)),
  ];
}

/** Makes all wires at a vertex agree there, as Newton's steps assume and preserve. */
export function tieEnds(network: Network, field: Field): void {
  const pairs = network.ends.map((_, vertex) => vertexPair(network, field, vertex));
  network.branches.forEach(({ from, to }, wire) => {
    for (const [side, [a, b]] of [pairs[from], pairs[to]].entries()) {
      const [at, angle] = endPlace(network, field, 2 * wire + side);
      field.values.set([a.re, a.im, b.re, b.im], at);
      turnPair(field.values, at, 2, angle);
    }
  });
}

/** 1 / (1 - ab), or NaN where a trial has gone astray. */
export function normalizer([a, b]: Pair): Complex {
  const { re, im } = complexSubtract(1, complexMultiply(a, b));
  return { re: re / (re * re + im * im), im: -im / (re * re + im * im) };
}

function accumulate(values: Float64Array, at: number, term: Complex, factor: number): void {
  values[at] += factor * term.re;
  values[at + 1] += factor * term.im;
}

/**
 * The conditions at terminals and barriers. A vertex's equation says that the weighted slopes into its wires add up to
 * what a barrier lets through (Kupriyanov and Lukichev 1988).
 */
export class NodeConditions {
  #bulk: Pair[] = [];

  constructor(private readonly network: Network) {}

  setEnergy(energy: Complex): void {
    this.#bulk = this.network.contacts.map(({ terminal }) => bulkPair(terminal, energy));
  }

  /** Completes the right-hand side, which is minus the residual, and the Jacobian if `system` is given. */
  apply(field: Field, rhs: Float64Array, system?: BlockSystem): void {
    const { network } = this;
    const cross = (vertex: number, far: Pair, conductance: number, farVertex = -1): void => {
      const near = vertexPair(network, field, vertex);
      const q = normalizer(far);
      for (let side = 0; side < 2; side++) {
        const [a, farA, farB] = [near[side], far[side], far[1 - side]];
        const jump = complexMultiply(complexSubtract(a, farA), q);
        const overlap = complexSubtract(1, complexMultiply(a, farB));
        accumulate(rhs, 4 * vertex + 2 * side, complexMultiply(jump, overlap), conductance);
        if (!system) continue;
        const share = complexMultiply(overlap, q);
        const byOwn = complexAdd(complexMultiply(share, -1), complexMultiply(jump, farB));
        accumulate(system.blocks, system.place(vertex, vertex) + 6 * side, byOwn, conductance);
        if (farVertex < 0) continue;
        const at = system.place(vertex, farVertex);
        accumulate(system.blocks, at + 6 * side, complexMultiply(share, share), conductance);
        accumulate(system.blocks, at + 2 + 2 * side, complexMultiply(jump, jump), conductance);
      }
    };
    for (const { vertices, conductance } of network.barriers) {
      for (const side of [0, 1]) {
        cross(vertices[side], vertexPair(network, field, vertices[1 - side]), conductance, vertices[1 - side]);
      }
    }
    network.contacts.forEach(({ vertex, conductance }, k) => {
      if (conductance < Infinity) {
        cross(vertex, this.#bulk[k], conductance);
        return;
      }
      const near = vertexPair(network, field, vertex);
      for (let side = 0; side < 2; side++) {
        rhs[4 * vertex + 2 * side] = this.#bulk[k][side].re - near[side].re;
        rhs[4 * vertex + 2 * side + 1] = this.#bulk[k][side].im - near[side].im;
        system?.pin(vertex, side);
      }
    });
  }
}
