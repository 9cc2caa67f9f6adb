import { checkChoice, checkLength, checkObject, checkOptions, checkSize, invalidArgument } from '@num/core/checks';
import { checkFormat, loadStored } from '@num/core/results';
import { defineCircuit } from '../circuit/define';
import { anyNumber, atLeastZero, type Fields } from '../circuit/fields';
import { checkProfile } from '../circuit/profile';
import { inLayers, SPIN_OF_LAYER, SPIN_OF_NODE, without, withoutSpin } from './circuit';
import type { Layer, Stack, StackNode, StackSpec, Vector } from './types';

const FORMAT = { format: '@num/usadel/stack', version: 1 } as const;
/** Each layer takes about a megabyte, at each frequency of a gap. */
const MAX_LAYERS = 1000;
const NONE: Vector = [0, 0, 0];

const LAYER_KEYS = ['type', 'length', 'conductance', 'inelastic', 'spinFlip', 'gap', 'phase', 'coupling', 'debye'];

function nodeKeys(type: StackNode['type']): string[] {
  if (type === 'vacuum') return ['type', 'spinMixing'];
  return ['type', ...(type === 'superconductor' ? ['gap', 'phase', 'inelastic'] : []), 'resistance', ...SPIN_OF_NODE];
}

function checkEach<T>(name: string, list: unknown, lengths: number[], check: (name: string, entry: unknown) => T): T[] {
  const length = checkLength(name, list);
  if (!lengths.includes(length)) throw invalidArgument(`${name}.length`, lengths.join(' or '), length);
  return Object.freeze(Array.from(list as unknown[], (entry, k) => check(`${name}[${k}]`, entry))) as T[];
}

function checkVector(name: string, value: unknown): Vector {
  return checkEach(name, value, [3], anyNumber) as unknown as Vector;
}

function checkSpinOfLayer(name: string, fields: Fields): Partial<Layer> {
  const { exchange = NONE, spinOrbitField = {}, spinOrbitScattering = 0, depairing = 0 } = fields;
  const field = `${name}.spinOrbitField`;
  const { along = NONE, across = [] } = checkOptions(spinOrbitField as Fields, ['along', 'across'], field);
  const profiles = checkEach(`${name}.exchange`, exchange, [3], (entry, value) =>
    checkProfile(entry, value, anyNumber),
  );
  return {
    exchange: profiles as unknown as Layer['exchange'],
    spinOrbitField: Object.freeze({
      along: checkVector(`${field}.along`, along),
      across: checkEach(`${field}.across`, across, [0, 1, 2], checkVector),
    }),
    spinOrbitScattering: atLeastZero(`${name}.spinOrbitScattering`, spinOrbitScattering),
    depairing: atLeastZero(`${name}.depairing`, depairing),
  };
}

function checkSpinOfNode(name: string, { type, resistance, polarization, spinMixing }: Fields): Fields {
  const spin: Record<string, Vector | Vector[]> = {};
  if (polarization !== undefined) {
    const vector = checkVector(`${name}.polarization`, polarization);
    // A unit vector that was turned may be a few roundings too long.
    if (Math.hypot(...vector) > 1 + 4 * Number.EPSILON) {
      throw invalidArgument(`the length of ${name}.polarization`, 'at most 1', Math.hypot(...vector));
    }
    spin.polarization = vector;
  }
  if (spinMixing !== undefined) {
    const field = `${name}.spinMixing`;
    const isPair = type === 'junction' && checkLength(field, spinMixing) === 2;
    spin.spinMixing = isPair ? checkEach(field, spinMixing, [2], checkVector) : checkVector(field, spinMixing);
  }
  for (const [key, vectors] of Object.entries(spin)) {
    if (type === 'vacuum' || resistance || vectors.flat().every((part) => part === 0)) continue;
    throw invalidArgument(`${name}.resistance`, `above 0 at a node with ${key}`, 0);
  }
  return spin;
}

function checkNodes(given: unknown, layerCount: number): Fields[] {
  const isEnd = (k: number): boolean => k === 0 || k === layerCount;
  if (given === undefined)
    return Array.from({ length: layerCount + 1 }, (_, k) => ({ type: isEnd(k) ? 'vacuum' : 'junction' }));
  return checkEach('nodes', given, [layerCount + 1], checkObject).map((node, k) => {
    const types: StackNode['type'][] = isEnd(k) ? ['vacuum', 'normal', 'superconductor'] : ['junction'];
    return checkOptions(node, nodeKeys(checkChoice(`nodes[${k}].type`, node.type, types)), `nodes[${k}]`);
  });
}

/**
 * Checks a row of layers, fills in its defaults and returns a frozen copy, which is plain JSON. O(size).
 *
 * @example
 * defineStack({ temperature: 0.1, layers: [{ exchange: [0, 0, 3] }] }).nodes[0].type; // 'vacuum'
 */
export function defineStack(spec: StackSpec): Stack {
  const fields = checkOptions(
    checkObject('the stack', spec),
    ['temperature', 'layers', 'nodes', 'format', 'version'],
    'the stack',
  );
  if (fields.format !== undefined || fields.version !== undefined) checkFormat(FORMAT, fields);
  const count = checkSize('layers', checkLength('layers', fields.layers), MAX_LAYERS);
  if (count === 0) throw invalidArgument('layers.length', 'at least 1', 0);
  const layers = checkEach('layers', fields.layers, [count], (name, layer) =>
    checkOptions(layer as Fields, [...LAYER_KEYS, ...SPIN_OF_LAYER], name),
  );
  const nodes = checkNodes(fields.nodes, count);
  const circuit = inLayers(() =>
    defineCircuit(withoutSpin({ ...spec, layers, nodes } as unknown as Required<StackSpec>)),
  );
  return Object.freeze({
    ...FORMAT,
    temperature: circuit.temperature,
    layers: Object.freeze(
      circuit.wires.map((wire, k) =>
        Object.freeze({
          ...without(wire, ['from', 'to', 'phaseJump']),
          ...checkSpinOfLayer(`layers[${k}]`, layers[k]),
        } as Layer),
      ),
    ),
    nodes: Object.freeze(
      circuit.nodes.map((node, k) =>
        Object.freeze({ ...without(node, ['potential']), ...checkSpinOfNode(`nodes[${k}]`, nodes[k]) } as StackNode),
      ),
    ),
  });
}

/**
 * Loads what `JSON.stringify(stack)` wrote, as text or parsed. Damaged, foreign or newer JSON is a `parse` error.
 *
 * @example
 * stackFromJSON(JSON.stringify(defineStack({ temperature: 0, layers: [{ length: 2 }] }))).layers[0].length; // 2
 */
export function stackFromJSON(json: string | object): Stack {
  return loadStored(FORMAT, json, (fields) => defineStack(fields as unknown as StackSpec));
}
