import type { Network } from '../network';

/** A place where currents are read. */
export interface Probe {
  wire: number;
  position: number;
  /** The σ of its wire. */
  conductance: number;
  length: number;
}

export function probeAt({ circuit }: Network, wire: number, position: number): Probe {
  const { conductance, length } = circuit.wires[wire];
  return { wire, position, conductance, length };
}

/** The probes that give the currents at these positions, wire after wire. A wire with no gap needs only the first. */
export function probesAt(network: Network, positions: ArrayLike<number>): Probe[] {
  return network.branches.flatMap(({ gapAt }, wire) =>
    Array.from(gapAt ? positions : [positions[0]], (position) => probeAt(network, wire, position)),
  );
}

/** Turns a value for each of those probes into one for each wire and position. */
export function spread({ branches }: Network, positions: number, values: Float64Array): Float64Array {
  const all = new Float64Array(branches.length * positions);
  let next = 0;
  branches.forEach(({ gapAt }, wire) => {
    for (let p = 0; p < positions; p++) all[wire * positions + p] = values[gapAt ? next + p : next];
    next += gapAt ? positions : 1;
  });
  return all;
}
