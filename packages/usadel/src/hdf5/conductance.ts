import { checkLength, finiteVector, invalidArgument } from '@num/core/checks';
import { circuitFromJSON } from '../circuit/define';
import { atLeastZero } from '../circuit/fields';
import type { Circuit } from '../circuit/types';
import { checkGrid, checkPosition } from '../solver-options';
import { type ConductanceMatrix, conductanceMatrix } from '../transport/conductance';
import { checkTerminals } from '../transport/terminals';
import { checkArray, checkEntries, checkFields, checkOrigin, checkShape } from './checks';
import { closedSupercurrents } from './closed-states';
import { REAL } from './elements';
import type { Reader } from './reader';
import type { Writer } from './writer';

const OWN = '/num/conductance';
const KEYS = ['shape', 'data', 'circuit', 'position', 'terminals', 'energies', 'panels', 'spectralSupercurrent'];

/** A copy of the entries with `filler` in the columns of all other nodes than `terminals`. */
function fillOthers(data: Float64Array, terminals: number[], { nodes }: Circuit, filler: number): Float64Array {
  const computed = new Set(terminals);
  const isKept = nodes.map((_, node) => computed.has(node));
  return data.map((entry, k) => (isKept[k % isKept.length] ? entry : filler));
}

function checkMatrix(value: unknown, fileCircuit: Circuit): ConductanceMatrix {
  const given = checkFields('conductance', value, [...KEYS, 'equilibrium']) as unknown as ConductanceMatrix;
  const circuit = checkOrigin('conductance.circuit', given.circuit, fileCircuit);
  const energies = checkGrid('conductance.energies', given.energies);
  const [count, wires, nodes] = [energies.length, circuit.wires.length, circuit.nodes.length];
  const shape = [count, wires, 2, 2, nodes];
  checkShape('conductance.shape', given.shape, shape);
  checkLength('conductance.terminals', given.terminals);
  const terminals = checkTerminals('conductance.terminals', circuit, given.terminals);
  const data = finiteVector(
    'conductance.data',
    checkEntries('conductance.data', given.data, count * wires * 4 * nodes),
  );
  const stray = fillOthers(data, terminals, circuit, 0).findIndex((entry, k) => entry !== data[k]);
  if (stray >= 0)
    throw invalidArgument(`conductance.data[${stray}]`, '0, as its node is not in terminals', data[stray]);
  const supercurrent = checkArray('conductance.spectralSupercurrent', given.spectralSupercurrent, [count, wires]);
  const name = 'conductance.equilibrium';
  const { temperature, charge, error } = checkFields(name, given.equilibrium, ['temperature', 'charge', 'error']);
  return {
    shape,
    data,
    circuit,
    position: checkPosition('conductance.position', given.position),
    terminals,
    energies,
    ...(given.panels !== undefined && { panels: checkGrid('conductance.panels', given.panels) }),
    spectralSupercurrent: { shape: [count, wires], data: supercurrent as Float64Array },
    equilibrium: {
      temperature: atLeastZero(`${name}.temperature`, temperature),
      charge: checkEntries(`${name}.charge`, charge, wires),
      error: checkEntries(`${name}.error`, error, wires),
    },
  };
}

/** Returns whether /G differs from the matrix, which a reader of version 1 would not know. */
export function writeConductance(file: Writer, value: unknown, circuit: Circuit): boolean {
  const matrix = checkMatrix(value, circuit);
  const { terminals, panels, spectralSupercurrent, equilibrium } = matrix;
  file.group('/G');
  file.list('/G/E', matrix.energies);
  const entries = fillOthers(matrix.data, terminals, circuit, NaN);
  const closed = closedSupercurrents(matrix);
  for (const [index, jS] of closed) entries[index] = jS;
  file.numbers('/G/G', entries, matrix.shape);
  file.group(OWN);
  // With its old value, as that may be -0.
  const replaced = Float64Array.from([...closed.keys()].flatMap((index) => [index, matrix.data[index]]));
  if (closed.size > 0) file.numbers(`${OWN}/replaced`, replaced, [closed.size, 2]);
  file.text(`${OWN}/circuit`, JSON.stringify(matrix.circuit));
  file.number(`${OWN}/position`, matrix.position);
  file.integers(`${OWN}/terminals`, terminals);
  if (panels) file.list(`${OWN}/panels`, panels);
  file.numbers(`${OWN}/spectralSupercurrent`, spectralSupercurrent.data, spectralSupercurrent.shape);
  file.number(`${OWN}/temperature`, equilibrium.temperature);
  file.list(`${OWN}/charge`, equilibrium.charge);
  file.list(`${OWN}/error`, equilibrium.error);
  return closed.size > 0;
}

/** usadel1 stores neither jS with G nor the currents in equilibrium, so those are solved for. */
function completeMatrix(
  file: Reader,
  circuit: Circuit,
  energies: Float64Array,
  entries: Float64Array,
): ConductanceMatrix {
  const isComputed = circuit.nodes.map(() => false);
  entries.forEach((entry, k) => {
    isComputed[k % isComputed.length] ||= !Number.isNaN(entry);
  });
  const terminals = checkTerminals('terminals', circuit).filter((node) => isComputed[node]);
  const data = finiteVector('/G/G', fillOthers(entries, terminals, circuit, 0));
  const position = checkPosition('/geometry/x[0]', file.list('geometry/x')[0]);
  return { ...conductanceMatrix(circuit, { energies, position, terminals: [] }), data, terminals };
}

export function readConductance(file: Reader, circuit: Circuit): ConductanceMatrix | undefined {
  if (!file.hasResult('G')) return undefined;
  const energies = file.list('G/E');
  const [count, wires] = [energies.length, circuit.wires.length];
  const shape = [count, wires, 2, 2, circuit.nodes.length];
  const entries = file.read('G/G', REAL, shape);
  if (!file.isOwn) return completeMatrix(file, circuit, energies, entries);
  const replaced = file.has(`${OWN}/replaced`) ? file.read(`${OWN}/replaced`, REAL, [undefined, 2]) : [];
  for (let k = 0; k < replaced.length; k += 2) entries[replaced[k]] = replaced[k + 1];
  const terminals = Array.from(file.list(`${OWN}/terminals`));
  const matrix = {
    shape,
    data: fillOthers(entries, terminals, circuit, 0),
    circuit: circuitFromJSON(file.text(`${OWN}/circuit`)),
    position: file.number(`${OWN}/position`),
    terminals,
    energies,
    panels: file.has(`${OWN}/panels`) ? file.list(`${OWN}/panels`) : undefined,
    spectralSupercurrent: {
      shape: [count, wires],
      data: file.read(`${OWN}/spectralSupercurrent`, REAL, [count, wires]),
    },
    equilibrium: {
      temperature: file.number(`${OWN}/temperature`),
      charge: file.list(`${OWN}/charge`),
      error: file.list(`${OWN}/error`),
    },
  };
  return checkMatrix(matrix, circuit);
}
