import { checkFinite, invalidArgument } from '@num/core/checks';
import { defineCircuit } from '../circuit/define';
import { checkIndex } from '../circuit/fields';
import { changeCircuit } from '../circuit/helpers';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { mapToCircuits } from './plan';

const OWNERS = {
  phase: { name: 'a superconducting terminal', types: ['superconductor'] },
  potential: { name: 'a normal terminal', types: ['normal'] },
  temperature: { name: 'a terminal', types: ['normal', 'superconductor'] },
};

function varyNode(spec: CircuitSpec, field: keyof typeof OWNERS, values: ArrayLike<number>, node: number): Circuit[] {
  const circuit = defineCircuit(spec);
  const { type } = circuit.nodes[checkIndex('node', node, 'node', circuit.nodes.length)];
  if (!OWNERS[field].types.includes(type)) throw invalidArgument('node', `the index of ${OWNERS[field].name}`, node);
  return mapToCircuits(`${field}s`, values, (value) =>
    changeCircuit(circuit, { nodes: { [node]: { [field]: checkFinite(`the ${field}`, value) } } }),
  );
}

/**
 * A copy of the circuit for each phase of a superconducting terminal. O(phases × size).
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, bank], wires: [{ from: 0, to: 1 }] };
 * varyPhase(sns, [0, 1, 2], 1)[2].nodes[1]; // { phase: 2 }
 */
export function varyPhase(circuit: CircuitSpec, phases: ArrayLike<number>, node: number): Circuit[] {
  return varyNode(circuit, 'phase', phases, node);
}

/**
 * A copy of the circuit for each potential of a normal terminal. O(potentials × size).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal' }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1 }] };
 * varyPotential(wire, [-5, 5], 0)[1].nodes[0]; // { potential: 5 }
 */
export function varyPotential(circuit: CircuitSpec, potentials: ArrayLike<number>, node: number): Circuit[] {
  return varyNode(circuit, 'potential', potentials, node);
}

/**
 * A copy of the circuit for each temperature: that of the terminal `node`, or else the circuit's, which a terminal with
 * a temperature of its own does not follow. O(temperatures × size).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal' }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1 }] };
 * varyTemperature(wire, [2, 3])[1].temperature; // 3
 */
export function varyTemperature(circuit: CircuitSpec, temperatures: ArrayLike<number>, node?: number): Circuit[] {
  if (node !== undefined) return varyNode(circuit, 'temperature', temperatures, node);
  const checked = defineCircuit(circuit);
  return mapToCircuits('temperatures', temperatures, (temperature) => defineCircuit({ ...checked, temperature }));
}
