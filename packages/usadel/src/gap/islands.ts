import { defineCircuit, isCoupled } from '../circuit/define';
import { peakOf } from '../circuit/profile';
import type { Wire } from '../circuit/types';
import { biasesOf } from '../energies';
import { checkReach, type Network, networkOf, withModel } from '../network';
import { cutoffOf } from '../transport/supercurrent';

/** A part of a circuit that has a coupling, and that only terminals join to the rest. Its gap depends on no other. */
export interface Island {
  /** The part alone, with no gap in its coupled wires. */
  network: Network;
  /** The index of each of its wires in the whole circuit. */
  wires: number[];
  /** Whether no fixed gap acts on it. Then Δ = 0 is a solution, and the overall phase is arbitrary. */
  isFree: boolean;
  /** The largest coupling, and the largest bulk gap, of its wires. */
  coupling: number;
  bulkGap: number;
}

/** The BCS gap at T = 0, kept above where it would underflow. */
export function bulkGapOf({ coupling, debye }: Wire): number {
  return peakOf(debye) / Math.sinh(Math.min(1 / peakOf(coupling), 60));
}

export function isBalanced({ circuit }: Network, temperature: number): boolean {
  return biasesOf(circuit).every((bias) => !bias || (bias.potential === 0 && bias.temperature === temperature));
}

export function islandsOf(whole: Network): Island[] {
  const { circuit, branches, islands } = whole;
  const groups = new Map<number, number[]>();
  branches.forEach(({ from }, wire) => {
    if (!groups.get(islands[from])?.push(wire)) groups.set(islands[from], [wire]);
  });
  if (circuit.wires.some(isCoupled)) checkReach(whole, 'the Debye energy', cutoffOf(whole));
  return [...groups.values()].flatMap((wires) => {
    const own = wires.map((wire) => circuit.wires[wire]);
    const coupled = own.filter(isCoupled);
    if (coupled.length === 0) return [];
    const nodes = [...new Set(own.flatMap(({ from, to }) => [from, to]))];
    const part = defineCircuit({
      temperature: circuit.temperature,
      nodes: nodes.map((node) => circuit.nodes[node]),
      wires: own.map((wire) => ({
        ...wire,
        from: nodes.indexOf(wire.from),
        to: nodes.indexOf(wire.to),
        ...(isCoupled(wire) && { gap: 0, phase: 0 }),
      })),
    });
    // A network with a model of its own is one island, whose wires and vertices keep their order.
    const network = whole.model ? withModel(networkOf(part), whole.model) : networkOf(part);
    const coupling = Math.max(...coupled.map((wire) => peakOf(wire.coupling)));
    const bulkGap = Math.max(...coupled.map(bulkGapOf));
    checkReach(whole, 'the bulk gap that the coupling gives', bulkGap);
    return { network, wires, isFree: network.largestGap === 0, coupling, bulkGap };
  });
}
