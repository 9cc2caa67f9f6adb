import { checkChoice, checkLength, checkObject, checkOptions } from '@num/core/checks';
import { defineCircuit } from './define';
import { checkIndex } from './fields';
import type { Circuit, CircuitNode, CircuitSpec, GapProfile, NodeSpec, Terminal, WireSpec } from './types';

const IGNORABLE = { gaps: ['gap'], phases: ['phase', 'phaseJump'], biases: ['potential', 'temperature'] };

export interface CompareOptions {
  /** `phases` includes phase jumps, and `biases` are potentials and temperatures. */
  ignore?: readonly ('gaps' | 'phases' | 'biases')[];
}

/** New values, with nodes and wires under their index. `undefined` restores a field's default. */
export interface CircuitChanges {
  temperature?: number;
  nodes?: Record<number, Partial<NodeSpec>>;
  wires?: Record<number, Partial<WireSpec>>;
}

export function isTerminal(node: CircuitNode): node is Terminal {
  return node.type === 'normal' || node.type === 'superconductor';
}

/**
 * Whether two circuits have the same nodes and wires in the same order, apart from what is ignored. O(size).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * sameCircuit(wire, { ...wire, temperature: 2 }, { ignore: ['biases'] }); // true
 */
export function sameCircuit(first: CircuitSpec, second: CircuitSpec, options: CompareOptions = {}): boolean {
  const { ignore = [] } = checkOptions(options, ['ignore']);
  const hidden = Array.from(
    { length: checkLength('ignore', ignore) },
    (_, i) => IGNORABLE[checkChoice(`ignore[${i}]`, ignore[i], ['gaps', 'phases', 'biases'])],
  ).flat();
  const [one, other] = [first, second].map(defineCircuit).map(({ temperature, nodes, wires }) => {
    const temperatures = nodes.map((node) => ({ temperature: (node as Terminal).temperature ?? temperature }));
    const parts = [{ temperature }, temperatures, nodes.map((node) => ({ ...node, temperature: undefined })), wires];
    return JSON.stringify(parts, (key, value) => (hidden.includes(key) ? undefined : value));
  });
  return one === other;
}

function changeParts<T>(kind: 'node' | 'wire', parts: readonly T[], changes: unknown = {}): T[] {
  const changed = [...parts];
  for (const [key, change] of Object.entries(checkObject(`changes.${kind}s`, changes))) {
    const i = checkIndex(`each key of changes.${kind}s`, /^\d+$/.test(key) ? Number(key) : key, kind, parts.length);
    const fields = checkObject(`changes.${kind}s[${i}]`, change);
    // Each type of node has its own fields, so a new type starts afresh.
    const isReplaced = kind === 'node' && 'type' in fields && fields.type !== (parts[i] as CircuitNode).type;
    changed[i] = { ...(isReplaced ? {} : parts[i]), ...fields } as T;
  }
  return changed;
}

/**
 * A checked copy with some fields changed. A node that changes its `type` keeps none of its old fields. O(size).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * changeCircuit(wire, { nodes: { 0: { potential: 1 } }, wires: { 0: { length: 3 } } }).wires[0].length; // 3
 */
export function changeCircuit(circuit: CircuitSpec, changes: CircuitChanges): Circuit {
  const old = defineCircuit(circuit);
  const { temperature = old.temperature } = checkOptions(changes, ['temperature', 'nodes', 'wires'], 'changes');
  const nodes = changeParts('node', old.nodes, changes.nodes);
  return defineCircuit({ temperature, nodes, wires: changeParts('wire', old.wires, changes.wires) });
}

/**
 * The wire ends at a node, in the order of the wires. A loop is listed twice. O(size).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * wiresAt(wire, 1); // [{ wire: 0, end: 'to' }]
 */
export function wiresAt(circuit: CircuitSpec, node: number): { wire: number; end: 'from' | 'to' }[] {
  const { nodes, wires } = defineCircuit(circuit);
  checkIndex('node', node, 'node', nodes.length);
  return wires.flatMap((ends, wire) =>
    (['from', 'to'] as const).filter((end) => ends[end] === node).map((end) => ({ wire, end })),
  );
}

function describeFields(fields: object): string {
  const text = (value: GapProfile | boolean): string =>
    typeof value === 'object' ? `of ${value.positions.length} samples` : `${value}`;
  return Object.entries(fields)
    .filter(([key, value]) => value !== 0 || key === 'temperature')
    .map(([key, value]) => `, ${key} ${text(value)}`)
    .join('');
}

/**
 * A line of text for each node and wire, without the fields that are 0. The wording is for people and may change.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * describeCircuit(wire).split('\n')[2]; // 'node 1: normal, potential 6'
 */
export function describeCircuit(circuit: CircuitSpec): string {
  const { temperature, nodes, wires } = defineCircuit(circuit);
  return [
    `temperature ${temperature}`,
    ...nodes.map(({ type, ...fields }, i) => `node ${i}: ${type}${describeFields(fields)}`),
    ...wires.map(({ type, from, to, ...fields }, i) => `wire ${i}: ${type}, ${from} to ${to}${describeFields(fields)}`),
  ].join('\n');
}
