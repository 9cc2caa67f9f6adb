import { NumError } from '@num/core';
import type { Network } from '../network';
import type { Boundary } from '../spectral/model';
import { isZero, spinOf } from './axis';
import { bothSides, spinMatrix } from './engine';
import type { Stack, Vector } from './types';

/** A vertex whose condition is more than a balance of plain slopes. */
export interface Interface extends Boundary {
  /** The index of the reservoir beyond it, or -1. */
  contact: number;
  /** The four matrices of `Given`, for g and for w. */
  sides: number[][][];
}

const NONE: Vector = [0, 0, 0];

/** The two blocks of t / √R, where t = √(1 + P̂). */
function transmissions(polarization: Vector, conductance: number): number[][] {
  const size = Math.min(1, Math.hypot(...polarization));
  const sum = Math.sqrt(1 + size) + Math.sqrt(1 - size);
  const root = Math.sqrt(conductance);
  return [1, -1].map((sign) => spinMatrix(polarization, (sign * root) / sum, false, (root * sum) / 2));
}

/** `inFrame` takes a vector to the spin axes of the unknowns. */
export function interfacesOf({ layers, nodes }: Stack, network: Network, inFrame: (v: Vector) => Vector): Interface[] {
  const { branches, contacts, barriers } = network;
  const unit = layers[0].conductance / layers[0].length / branches[0].weight;
  return network.ends.flatMap((end, vertex) => {
    const node = (end >> 1) + (end & 1);
    const { polarization = NONE, mixing } = spinOf(nodes[node]);
    const contact = contacts.findIndex((entry) => entry.vertex === vertex);
    const barrier = barriers.find(({ vertices }) => vertices.includes(vertex));
    const conductance = (barrier ?? contacts[contact])?.conductance ?? 0;
    const isClean = conductance === Infinity || (conductance === 0 && nodes[node].type === 'junction');
    if (isClean && ![polarization, ...mixing].every(isZero)) {
      throw new NumError('limit', `nodes[${node}] acts on spin, so its resistance must be at least 1e-8 of a layer's`);
    }
    // Dₙ points into each layer that meets here: along the stack at its start, and against it at its end.
    const gauge = NONE.map((_, k) =>
      [node - 1, node].reduce((total, layer) => {
        const sign = +(branches[layer]?.from === vertex) - +(branches[layer]?.to === vertex);
        return sign ? total + (sign * layers[layer].conductance * layers[layer].spinOrbitField.along[k]) / unit : total;
      }, 0),
    ) as unknown as Vector;
    const turning = mixing[1 - (end & 1)] ?? NONE;
    if (conductance === Infinity || (conductance === 0 && isZero(gauge) && isZero(turning))) return [];
    if (!(Math.hypot(...turning) / unit <= 1e30)) {
      throw new NumError('limit', `nodes[${node}].spinMixing must be at most 1e30 times the conductance of a layer`);
    }
    const constants = [-1, 1].map((sign) =>
      spinMatrix(inFrame(gauge.map((part, k) => part + (sign * turning[k]) / unit / 2) as unknown as Vector), 1, true),
    );
    const matrices = [...transmissions(inFrame(polarization), conductance), ...constants].map(bothSides);
    const sides = [0, 1].map((side) => matrices.map((matrix) => matrix.slice(8 * side, 8 * side + 8)));
    return { vertex, farVertex: barrier?.vertices.find((other) => other !== vertex), contact, sides };
  });
}
