import { describe, expect, test } from 'vitest';
import { changeCircuit, circuitFromJSON, defineCircuit, describeCircuit, sameCircuit, wiresAt } from '../src';
import { between, fourProbe, JUNCTION, N, S, sns } from './circuits';
import { randomCircuit } from './random';

describe('defineCircuit', () => {
  test('fills in defaults, and neither keeps nor changes its input', () => {
    const gap = Float64Array.of(1, 2, 3);
    const circuit = between({ type: 'normal' }, S(2), { type: 'superconductor', gap });
    gap[0] = 9;
    expect(circuit.nodes[0]).toEqual({ type: 'normal', potential: 0, resistance: 0 });
    expect(circuit.wires[0]).toMatchObject({ length: 1, conductance: 1, inelastic: 0, coupling: 0, debye: 0 });
    expect(circuit.wires[0].gap).toEqual({ positions: [0, 0.5, 1], values: [1, 2, 3], degree: 1 });
  });

  test('is frozen all the way down', () => {
    const isFrozen = (value) =>
      typeof value !== 'object' || (Object.isFrozen(value) && Object.values(value).every(isFrozen));
    expect(isFrozen(between(N(), N(), { phase: [0, 1] }))).toBe(true);
  });

  const wire = (fields) => () => between(N(), N(), fields);
  const node = (fields) => () => between(N(), fields);
  const wires = [{ from: 0, to: 1 }];
  test.each([
    [() => defineCircuit(null), /the circuit must be an object/],
    [() => defineCircuit({ nodes: [N(), N()], wires }), /temperature must be a finite number/],
    [() => defineCircuit({ temperature: 1, nodes: [N(), N()], wires: [] }), /wires.length/],
    [() => defineCircuit({ temperature: 1, nodes: [N(), N(), N()], wires }), /nodes\[2\] has no wire/],
    [node(null), /nodes\[1\] must be an object/],
    [node({ type: 'metal' }), /nodes\[1\].type/],
    [node({ type: 'superconductor' }), /nodes\[1\].gap/],
    [node(S(1, 0, { potential: 1 })), /nodes\[1\].*"potential"/],
    [node(N(NaN)), /nodes\[1\].potential.*NaN/],
    [node(N(0, { temperature: null })), /nodes\[1\].temperature/],
    [node({ ...JUNCTION, resistance: 1 }), /nodes\[1\].resistance.*exactly 2/],
    [wire({ to: 2 }), /wires\[0\].to.*from 0 to 1, but is 2/],
    [wire({ lenght: 2 }), /wires\[0\].*"lenght"/],
    [wire({ conductance: 0 }), /wires\[0\].conductance must be above 0/],
    [wire({ spinFlip: '1' }), /wires\[0\].spinFlip/],
    [wire({ gap: [1, -1] }), /wires\[0\].gap\[1\]/],
    [wire({ phase: { positions: [0, 0.5], values: [1, 2] } }), /phase.positions\[1\] must be 1/],
    [wire({ phase: { positions: [0, 0, 1], values: [1, 2, 3] } }), /phase.positions\[1\] must be above 0/],
    [wire({ gap: { positions: [0, 1], re: [1, 2], im: [0, 0, 0] } }), /gap.im has 3 entries/],
    [wire({ gap: { positions: [0, 1], values: [1, 2], degree: 2 } }), /gap.degree/],
    [wire({ type: 'superconductor', coupling: 0.3 }), /wires\[0\].debye/],
  ])('names what is wrong: %#', (call, pattern) => expect(call).toFailWith('invalid-input', pattern));

  test('refuses a huge profile at once', () => expect(wire({ gap: { length: 1e8 } })).toFailWith('limit'));
});

describe('the stored form', () => {
  test('comes back the same from JSON and from structuredClone', () => {
    const gap = { positions: [0, 0.3, 1], re: [1, 0, -1], im: [0, -0, 1], degree: 2 };
    for (const circuit of [
      between(N(), S(1), { gap, coupling: [0.1, 0.2], debye: 50 }),
      ...[1, 2, 3].map(randomCircuit),
    ]) {
      expect(circuitFromJSON(JSON.stringify(circuit))).toEqual(circuit);
      expect(defineCircuit(structuredClone(circuit))).toEqual(circuit);
    }
  });

  test('version 1 opens', () => {
    const text = `{"format":"@num/usadel/circuit","version":1,"temperature":0,
      "nodes":[{"type":"superconductor","gap":3},{"type":"superconductor","gap":3,"phase":1}],"wires":[{"from":0,"to":1}]}`;
    expect(circuitFromJSON(text)).toEqual(sns(3, 1));
  });

  test.each([
    [JSON.stringify(sns(1, 0)).slice(0, -3), /cannot load/],
    ['{}', /format/],
    [{ ...sns(1, 0), version: 2 }, /newer/],
    [{ ...sns(1, 0), wires: [{ from: 0 }] }, /wires\[0\].to/],
  ])('damage is a parse error: %#', (json, pattern) =>
    expect(() => circuitFromJSON(json)).toFailWith('parse', pattern),
  );
});

describe('helpers', () => {
  const base = fourProbe();

  test.each([
    ['gaps', { nodes: { 0: { gap: 3 } }, wires: { 1: { gap: [1, 2] } } }],
    ['phases', { nodes: { 0: { phase: 3 } }, wires: { 1: { phaseJump: 1 } } }],
    ['biases', { temperature: 9, nodes: { 2: { potential: 3, temperature: 1 } } }],
  ])('sameCircuit can ignore %s, and only them', (kind, changes) => {
    const changed = changeCircuit(base, changes);
    const others = ['gaps', 'phases', 'biases'].filter((other) => other !== kind);
    expect([[], [kind], others].map((ignore) => sameCircuit(base, changed, { ignore }))).toEqual([false, true, false]);
  });

  test("sameCircuit takes a terminal at the circuit's temperature as one with none of its own", () => {
    expect(sameCircuit(base, changeCircuit(base, { nodes: { 2: { temperature: 1.5 } } }))).toBe(true);
    expect(() => sameCircuit(base, base, { ignore: ['gap'] })).toFailWith('invalid-input', /ignore\[0\]/);
  });

  test('changeCircuit restores defaults, replaces types and checks the result', () => {
    const changed = changeCircuit(base, { nodes: { 0: { type: 'vacuum' } }, wires: { 0: { length: undefined } } });
    expect([changed.nodes[0], changed.wires[0].length, base.wires[0].length]).toEqual([{ type: 'vacuum' }, 1, 0.3]);
    expect(() => changeCircuit(base, { nodes: { 6: {} } })).toFailWith('invalid-input', /from 0 to 5/);
    expect(() => changeCircuit(base, { wires: { 1: { length: 0 } } })).toFailWith('invalid-input', /wires\[1\].length/);
  });

  test('wiresAt lists the ends at a node', () => {
    expect(wiresAt(base, 4).map(({ wire, end }) => `${wire} ${end}`)).toEqual(['0 from', '2 to', '4 from']);
    expect(() => wiresAt(base, 6)).toFailWith('invalid-input');
  });

  test('describeCircuit has a line for each part', () => {
    expect(describeCircuit(between(S(2), N(1), { phase: [0, 1] })).split('\n')).toEqual([
      'temperature 0',
      'node 0: superconductor, gap 2',
      'node 1: normal, potential 1',
      'wire 0: normal, 0 to 1, length 1, conductance 1, phase of 2 samples',
    ]);
  });
});
