// usadel1 takes the currents from G alone, as the integral of G times each terminal's distribution. G has no part in the
// states that no terminal reaches, such as those of an SNS junction below the gap, so it would lose their supercurrent.
// In a file, that is therefore put in the column for fL at one of the superconductors around them, which is otherwise 0.

import { isNumError } from '@num/core';
import { openIslands } from '../kinetic/nodes';
import { type Network, networkOf } from '../network';
import type { ConductanceMatrix } from '../transport/conductance';

/** The entries of G to fill in, by index, with their jS. */
export function closedSupercurrents(matrix: ConductanceMatrix): Map<number, number> {
  const { circuit, energies, terminals, data, spectralSupercurrent } = matrix;
  const entries = new Map<number, number>();
  const network = solvableNetwork(matrix);
  if (!network) return entries;
  const { contacts, islands, branches } = network;
  const carriers = new Map<number, number>();
  for (const { node, vertex, terminal } of contacts) {
    // usadel1 counts a terminal with charge imbalance as none.
    const counts = terminal.type === 'superconductor' && !terminal.chargeImbalance && terminals.includes(node);
    if (counts && !carriers.has(islands[vertex])) carriers.set(islands[vertex], node);
  }
  energies.forEach((energy, e) => {
    const open = openIslands(network, energy);
    branches.forEach(({ from }, wire) => {
      const node = carriers.get(islands[from]);
      const row = e * branches.length + wire;
      const jS = spectralSupercurrent.data[row];
      if (node === undefined || open.has(islands[from]) || jS === 0) return;
      // The entry [energy, wire, T, L, node].
      const index = (4 * row + 2) * circuit.nodes.length + node;
      if (data[index] === 0) entries.set(index, jS);
    });
  });
  return entries;
}

/** A circuit that is beyond the solvers' limits can still be saved. */
function solvableNetwork({ circuit }: ConductanceMatrix): Network | undefined {
  try {
    return networkOf(circuit);
  } catch (error) {
    if (isNumError(error) && error.code === 'limit') return undefined;
    throw error;
  }
}
