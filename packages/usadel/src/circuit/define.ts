import { NumError } from '@num/core';
import { checkChoice, checkFlag, checkObject, checkOptions, checkSize, invalidArgument } from '@num/core/checks';
import { checkFormat, loadStored } from '@num/core/results';
import { aboveZero, anyNumber, atLeastZero, checkIndex, type Fields, type NumberCheck } from './fields';
import { checkGapProfile, checkProfile, peakOf } from './profile';
import type { Circuit, CircuitNode, CircuitSpec, Wire } from './types';

const FORMAT = { format: '@num/usadel/circuit', version: 1 } as const;
const MAX_PARTS = 10_000;

/** How a field is checked, and its default. A field with no default is required. */
type Rule = [check: (name: string, value: unknown) => unknown, fallback?: unknown];

const optionalTemperature: Rule = [(name, value) => (value === undefined ? value : atLeastZero(name, value))];
const profileOf = (check: NumberCheck): Rule => [(name, value) => checkProfile(name, value, check), 0];

const NODE_RULES: Record<CircuitNode['type'], Record<string, Rule>> = {
  normal: { potential: [anyNumber, 0], temperature: optionalTemperature, resistance: [atLeastZero, 0] },
  superconductor: {
    gap: [atLeastZero],
    phase: [anyNumber, 0],
    temperature: optionalTemperature,
    inelastic: [atLeastZero, 0],
    resistance: [atLeastZero, 0],
    // Left out unless true, so that every other circuit keeps its stored form, and its key in a checkpoint.
    chargeImbalance: [(name, value) => checkFlag(name, value) || undefined, false],
  },
  junction: { resistance: [atLeastZero, 0] },
  vacuum: {},
};

function applyRules(name: string, fields: Fields, rules: Record<string, Rule>): unknown {
  checkOptions(fields, Object.keys(rules), name);
  const checked: Fields = {};
  for (const [key, [check, fallback]] of Object.entries(rules)) {
    const value = check(`${name}.${key}`, fields[key] === undefined ? fallback : fields[key]);
    if (value !== undefined) checked[key] = value;
  }
  return Object.freeze(checked);
}

function checkNode(name: string, fields: Fields): CircuitNode {
  const type = checkChoice(`${name}.type`, fields.type, Object.keys(NODE_RULES) as CircuitNode['type'][]);
  const node = applyRules(name, fields, { type: [() => type], ...NODE_RULES[type] }) as CircuitNode;
  if (node.type === 'superconductor' && node.chargeImbalance && node.resistance > 0) {
    throw invalidArgument(`${name}.resistance`, '0 at a terminal with charge imbalance', node.resistance);
  }
  return node;
}

function checkWire(name: string, fields: Fields, nodeCount: number): Wire {
  const end: Rule = [(field, value) => checkIndex(field, value, 'node', nodeCount)];
  const wire = applyRules(name, fields, {
    from: end,
    to: end,
    type: [(field, value) => checkChoice(field, value, ['normal', 'superconductor']), 'normal'],
    length: [aboveZero, 1],
    conductance: [aboveZero, 1],
    inelastic: [atLeastZero, 0],
    spinFlip: [atLeastZero, 0],
    phaseJump: [anyNumber, 0],
    gap: [(field, value) => checkGapProfile(field, value, atLeastZero), 0],
    phase: profileOf(anyNumber),
    coupling: profileOf(atLeastZero),
    debye: profileOf(atLeastZero),
  }) as Wire;
  if (isCoupled(wire) && peakOf(wire.debye) === 0) {
    throw invalidArgument(`${name}.debye`, 'above 0 in a superconductor with a coupling', 0);
  }
  return wire;
}

/** Whether the wire's gap is meant to be self-consistent. */
export function isCoupled(wire: Wire): boolean {
  return wire.type === 'superconductor' && peakOf(wire.coupling) > 0;
}

function checkParts<T>(name: string, list: unknown, check: (name: string, fields: Fields) => T): readonly T[] {
  if (!Array.isArray(list)) throw invalidArgument(name, 'an array', list);
  if (checkSize(name, list.length, MAX_PARTS) === 0) throw invalidArgument(`${name}.length`, 'at least 1', 0);
  return Object.freeze(Array.from(list, (part, i) => check(`${name}[${i}]`, checkObject(`${name}[${i}]`, part))));
}

function checkConnections(nodes: readonly CircuitNode[], wires: readonly Wire[]): void {
  const ends = nodes.map(() => 0);
  for (const { from, to } of wires) {
    ends[from]++;
    ends[to]++;
  }
  for (const [i, node] of nodes.entries()) {
    if (ends[i] === 0) throw new NumError('invalid-input', `nodes[${i}] has no wire: give it one, or remove it`);
    if (node.type === 'junction' && node.resistance > 0 && ends[i] !== 2) {
      const expected = `0 where ${ends[i]} wire ends meet (a barrier joins exactly 2)`;
      throw invalidArgument(`nodes[${i}].resistance`, expected, node.resistance);
    }
  }
}

/**
 * Checks a circuit, fills in its defaults and returns a frozen copy, which is plain JSON. O(size).
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * defineCircuit(wire).wires[0].conductance; // 1
 */
export function defineCircuit(spec: CircuitSpec): Circuit {
  const keys = ['temperature', 'nodes', 'wires', 'format', 'version'];
  const fields = checkOptions(checkObject('the circuit', spec), keys, 'the circuit');
  if (fields.format !== undefined || fields.version !== undefined) checkFormat(FORMAT, fields);
  const temperature = atLeastZero('temperature', fields.temperature);
  const nodes = checkParts('nodes', fields.nodes, checkNode);
  const wires = checkParts('wires', fields.wires, (name, wire) => checkWire(name, wire, nodes.length));
  checkConnections(nodes, wires);
  return Object.freeze({ ...FORMAT, temperature, nodes, wires });
}

/**
 * Loads what `JSON.stringify(circuit)` wrote, as text or parsed. Damaged, foreign or newer JSON is a `parse` error.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal', potential: 6 }] as const;
 * const wire = { temperature: 1, nodes: ends, wires: [{ from: 0, to: 1, length: 2 }] };
 * circuitFromJSON(JSON.stringify(defineCircuit(wire))).wires[0].length; // 2
 */
export function circuitFromJSON(json: string | object): Circuit {
  return loadStored(FORMAT, json, (fields) => defineCircuit(fields as unknown as CircuitSpec));
}
