import { expect, test } from 'vitest';
import {
  circuitFromJSON,
  criticalTemperature,
  currents,
  defineStack,
  solveSpectral,
  solveStack,
  stackCriticalTemperature,
  stackCurrents,
  stackFromJSON,
  stackGap,
  stackPropagator,
} from '../src';
import gaps from './fixtures/stack-gaps.json';
import oracle from './fixtures/stacks.json';
import { banks, helix, randomStack } from './stacks';

const energies = [-1.3, 0, 0.4, 0.95, 2.5];
const rows = ({ charge, spin }) =>
  Array.from(charge).flatMap((current, k) => [current, ...spin.data.subarray(3 * k, 3 * k + 3)]);

test.each(oracle)('spectra and currents agree with a dense solver: stack %#', ({ stack, ...expected }) => {
  const result = solveStack(stack, { energies: expected.energies, positions: expected.positions, tolerance: 1e-9 });
  for (const name of ['densityOfStates', 'spinDensity']) expect(result[name].data).toBeNear(expected[name], 1e-7, 1);
  for (const name of ['singlet', 'triplet'])
    expect([...result[name].re, ...result[name].im]).toBeNear(expected[name].flat(), 1e-7, 1);
  expect(rows(stackCurrents(stack, { position: 0.6 }))).toBeNear(expected.currents.flat(), 1e-6);
});

test('a gap and a critical temperature agree with a dense solver', () => {
  const [{ stack, gap, critical }] = gaps;
  const result = stackGap(stack, { positions: [0, 0.5, 1] });
  expect(result.gap.re).toBeNear(gap, 2e-6);
  expect(stackGap(result.stack).iterations).toBeLessThan(result.iterations);
  expect(stackCriticalTemperature(stack)).toBeNear(critical, 1e-6);
});

test('a film with a Zeeman field has the shifted spectra of BCS, on the physical branch with no broadening', () => {
  const bcs = (energy) => (Math.abs(energy) > 1 ? Math.abs(energy) / Math.sqrt(energy * energy - 1) : 0);
  const list = [-2, -1.2, -0.8, 0, 0.5, 0.8, 1.2, 1.5];
  const film = { temperature: 0, layers: [{ type: 'superconductor', gap: 1, exchange: [0, 0.18, 0.24] }] };
  const { densityOfStates, spinDensity } = solveStack(film, { energies: list, positions: [0.3] });
  expect(densityOfStates.data).toBeNear(
    list.map((e) => (bcs(e + 0.3) + bcs(e - 0.3)) / 2),
    1e-6,
  );
  expect(spinDensity.data).toBeNear(
    list.flatMap((e) => [0, 0.6, 0.8].map((n) => (n * (bcs(e + 0.3) - bcs(e - 0.3))) / 2)),
    1e-6,
  );
});

test.each([1, 2, 3])('turning every vector turns the spins, and changes nothing else: seed %d', (seed) => {
  const turn = ([x, y, z]) => [(2 * x - y + 2 * z) / 3, (2 * x + 2 * y - z) / 3, (-x + 2 * y + 2 * z) / 3];
  const turnAll = (data) => Array.from({ length: data.length / 3 }, (_, k) => turn(data.subarray(3 * k))).flat();
  const options = { energies: { re: energies, im: energies.map(() => 0.02) }, positions: [0.5] };
  const [before, after] = [randomStack(seed), randomStack(seed, turn)].map((stack) => solveStack(stack, options));
  expect(after.densityOfStates.data).toBeNear(before.densityOfStates.data, 1e-5, 1);
  expect(after.spinDensity.data).toBeNear(turnAll(before.spinDensity.data), 1e-5, 1);
  expect(after.triplet.im).toBeNear(turnAll(before.triplet.im), 1e-5, 1);
});

test('cutting a layer in two changes nothing', () => {
  const layer = { exchange: [1, 2, 0], spinFlip: 0.1, spinOrbitField: { along: [0, 0.3, 0.8], across: [[0.5, 0, 0]] } };
  const [left, right] = banks(1);
  const whole = { temperature: 0.2, nodes: [left, right], layers: [layer] };
  const cut = {
    ...whole,
    nodes: [left, { type: 'junction' }, right],
    layers: [0.3, 0.7].map((length) => ({ ...layer, length })),
  };
  const [expected, result] = [
    solveStack(whole, { energies, positions: [0.3, 1] }),
    solveStack(cut, { energies, positions: [1] }),
  ];
  expect(result.g.re).toBeNear(expected.g.re, 2e-6, 1);
  expect(result.dgt.im).toBeNear(expected.dgt.im, 1e-4);
  expect(rows(stackCurrents(cut)).slice(4)).toBeNear(rows(stackCurrents(whole, { position: 0.3 })), 2e-6);
});

test('a helix is a fixed field with a gauge field along the stack', () => {
  const build = (layer) => ({
    temperature: 0.2,
    nodes: banks(1.5, { resistance: 0.5 }),
    layers: [{ length: 0.8, ...layer }],
  });
  const stacks = [
    build({ exchange: helix(4, 2) }),
    build({ exchange: [0, 0, 4], spinOrbitField: { along: [0, 2 / 0.8 / 2, 0] } }),
  ];
  const [turning, fixed] = stacks.map((stack) => solveStack(stack, { energies, positions: [0, 0.5, 1] }));
  expect(turning.densityOfStates.data).toBeNear(fixed.densityOfStates.data, 1e-5);
  expect(turning.singlet.re).toBeNear(fixed.singlet.re, 1e-5);
  expect(rows(stackCurrents(stacks[0]))).toBeNear(rows(stackCurrents(stacks[1])), 2e-6);
});

test('with no spin, a stack is its circuit', () => {
  const [left, right] = banks(2, { inelastic: 0.01 });
  const nodes = [{ ...left, resistance: 0.7 }, { type: 'junction', resistance: 0.4 }, right];
  const wires = [
    { length: 0.6, spinFlip: 0.3 },
    { type: 'superconductor', gap: [1, 2], phase: [0.3, 1], conductance: 0.5 },
  ];
  const stack = {
    temperature: 0.4,
    nodes,
    layers: [{ length: 0.6, spinFlip: 0.2, depairing: 0.1, spinOrbitScattering: 3 }, wires[1]],
  };
  const circuit = { temperature: 0.4, nodes, wires: wires.map((wire, k) => ({ ...wire, from: k, to: k + 1 })) };
  const [ours, plain] = [solveStack(stack, { energies }), solveSpectral(circuit, { energies })];
  expect(ours.g.im.filter((_, k) => k % 4 === 1)).toBeNear(plain.a.im, 2e-6, 1);
  expect(ours.gt.re.filter((_, k) => k % 4 === 2)).toBeNear(plain.b.re, 2e-6, 1);
  expect(stackCurrents(stack, { position: 0.5 }).charge).toBeNear(currents(circuit, { position: 0.5 }).charge, 2e-6);

  const film = { type: 'superconductor', coupling: 0.2, debye: 200 };
  const { nodes: ends } = defineStack({ temperature: 0, layers: [film, { length: 0.2 }] });
  const bilayer = {
    temperature: 0,
    nodes: ends,
    wires: [
      { ...film, from: 0, to: 1 },
      { length: 0.2, from: 1, to: 2 },
    ],
  };
  expect(stackCriticalTemperature({ temperature: 0, layers: [film, { length: 0.2 }] })).toBeNear(
    criticalTemperature(bilayer),
    1e-6,
  );
});

test('three magnets that span space drive a current at no phase difference, the same in every layer', () => {
  const [left, right] = banks(0);
  const layers = [
    [3, 0, 0],
    [0, 3, 0],
    [0, 0, 3],
  ].map((exchange) => ({ length: 0.4, exchange }));
  const nodes = [
    { ...left, resistance: 0.5, polarization: [0, 0.5, 0] },
    { type: 'junction' },
    { type: 'junction' },
    right,
  ];
  const { charge, spin, error } = stackCurrents({ temperature: 0, nodes, layers });
  expect(Math.abs(charge[0])).toBeGreaterThan(1000 * error.charge[0]);
  expect(charge).toBeNear([charge[0], charge[0], charge[0]], 2e-6, Math.max(...spin.data.map(Math.abs)));
});

test('a barrier with full polarization passes no singlet', () => {
  const nodes = [{ ...banks(0)[0], resistance: 1, polarization: [0, 0, 1] }, { type: 'vacuum' }];
  const { singlet } = solveStack({ temperature: 0, nodes, layers: [{ inelastic: 0.1 }] }, { energies, positions: [0] });
  expect(singlet.im).toBeNear([0, 0, 0, 0, 0], 1e-12, 1);
});

test.each(oracle)('a propagator has the densities and derivatives of the solution: stack %#', ({ stack }) => {
  const step = 1e-3;
  const options = { tolerance: 1e-10 };
  const state = stackPropagator(stack, { energy: 0.6, layer: 0, position: 0.5, ...options });
  const near = solveStack({ ...stack }, { energies: [0.6], positions: [0.5 - step, 0.5, 0.5 + step], ...options });
  const { dg, d2g, d2gt, h } = state.parameters();
  const slope = (list) =>
    list.subarray(0, 4).map((before, k) => (list[8 + k] - before) / (2 * step * stack.layers[0].length));
  expect(state.density().subarray(0, 4)).toBeNear(
    [near.densityOfStates.data[1], ...near.spinDensity.data.subarray(3, 6)],
    1e-9,
  );
  expect(dg.re).toBeNear(slope(near.g.re), 1e-5);
  expect(d2g.im).toBeNear(slope(near.dg.im), 1e-5);
  expect(d2gt.re).toBeNear(slope(near.dgt.re), 1e-5);
  expect(h[0]).toBe(Math.tanh(0.3 / stack.temperature));
});

test('a stack is stored whole, and another format names its loader', () => {
  const stack = defineStack(oracle[0].stack);
  expect(stackFromJSON(JSON.stringify(stack))).toEqual(stack);
  expect(Object.isFrozen(stack.layers[0].spinOrbitField.along)).toBe(true);
  expect(() => circuitFromJSON(JSON.stringify(stack))).toFailWith('parse', /stackFromJSON/);
  expect(() => stackFromJSON({ ...stack, version: 2 })).toFailWith('parse', /newer/);
});

test('progress is reported, and an abort throws its reason', () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) === 2 && controller.abort(new Error('enough'));
  expect(() => solveStack(oracle[1].stack, { energies, onProgress, signal: controller.signal })).toThrow('enough');
  expect(seen).toEqual([1, 2].map((done) => ({ done, total: 5 })));
});

const vacuum = { type: 'vacuum' };
test.each([
  [{ layers: [{}, { length: -1 }] }, 'invalid-input', /layers\[1\]\.length/],
  [{ layers: [{ exchange: [1, 2] }] }, 'invalid-input', /layers\[0\]\.exchange\.length/],
  [{ layers: [{ phaseJump: 1 }] }, 'invalid-input', /layers\[0\].*phaseJump/],
  [{ layers: [{ spinOrbitField: { across: new Array(3).fill([1, 0, 0]) } }] }, 'invalid-input', /across\.length/],
  [{ nodes: [vacuum] }, 'invalid-input', /nodes\.length must be 2/],
  [{ nodes: [vacuum, { type: 'junction' }] }, 'invalid-input', /nodes\[1\]\.type/],
  [{ nodes: [vacuum, { type: 'normal', potential: 1 }] }, 'invalid-input', /potential/],
  [{ nodes: [vacuum, { type: 'normal', spinMixing: [1, 0, 0] }] }, 'invalid-input', /nodes\[1\]\.resistance/],
  [{ nodes: [vacuum, { type: 'normal', resistance: 1, polarization: [1, 1, 0] }] }, 'invalid-input', /polarization/],
  [{ layers: new Array(1001).fill({}) }, 'limit', /1000/],
  [{ layers: [{ exchange: [0, 0, 1e21] }] }, 'limit', /exchange.*layers\[0\]/],
  [
    { layers: [{}, {}], nodes: [vacuum, { type: 'junction', resistance: 1e-12, polarization: [1, 0, 0] }, vacuum] },
    'limit',
    /nodes\[1\]/,
  ],
])('refuses %j', (fields, code, message) => {
  expect(() => solveStack({ temperature: 0, layers: [{}], ...fields }, { energies })).toFailWith(code, message);
});
