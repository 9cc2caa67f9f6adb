import { linspace } from '@num/core';
import {
  type Circuit,
  changeCircuit,
  criticalTemperature,
  defineCircuit,
  type SelfConsistentGap,
  selfConsistentGap,
} from '@num/usadel';
import { BRIEF, measure } from '../measure';
import type { Peers } from '../peers';
import { report } from '../report';
import { firstCall, isWanted, printTime, reportBaseline, reportError } from '../usadel/baseline';

const OURS = '@num/usadel';
const positions = linspace(0, 1, 9);
const LARGEST_ERROR = 1e-4;

const BILAYER = defineCircuit({
  temperature: 1,
  nodes: [{ type: 'vacuum' }, { type: 'vacuum' }, { type: 'junction' }],
  wires: [
    { from: 0, to: 2, type: 'superconductor', gap: 10, coupling: 0.27, debye: 197.925 },
    { from: 1, to: 2, length: 0.5 },
  ],
});
const BIASED = defineCircuit({
  temperature: 1,
  nodes: [{ type: 'superconductor', gap: 10, inelastic: 0.5 }, { type: 'junction' }, { type: 'normal', potential: 4 }],
  wires: [
    { from: 0, to: 1, type: 'superconductor', length: 0.6, inelastic: 0.5, gap: 10, coupling: 0.33, debye: 100 },
    { from: 2, to: 1, conductance: 0.5, inelastic: 0.5 },
  ],
});

const realPart = ({ gap }: SelfConsistentGap): Float64Array => gap.re;

const solve = (circuit: Circuit): SelfConsistentGap => selfConsistentGap(circuit, { positions });
const SETUP = `const circuit = ${JSON.stringify(BILAYER)}; const positions = [${positions}]`;

/** A wire whose coupling is 300 samples of a function. */
function sampled(couplingAt: (position: number) => number): Circuit {
  const coupling = linspace(0, 1, 300).map(couplingAt);
  const wires = [{ from: 0, to: 1, type: 'superconductor', length: 3, gap: 10, coupling, debye: 200 }] as const;
  return defineCircuit({ temperature: 1, nodes: [{ type: 'vacuum' }, { type: 'vacuum' }], wires });
}

const THREE_WIRES = defineCircuit({
  temperature: 1,
  nodes: [{ type: 'vacuum' }, { type: 'junction' }, { type: 'junction' }, { type: 'vacuum' }],
  wires: [0.27, 0.1, 0.27].map((coupling, from) => ({ ...BILAYER.wires[0], from, to: from + 1, coupling, debye: 200 })),
});

function compareBilayer(): void {
  console.log('\nThe gap of a bilayer');
  const first = firstCall(SETUP, 'usadel.selfConsistentGap(circuit, { positions })');
  const ours = measure(OURS, () => solve(BILAYER), realPart);
  reportBaseline(ours, first, { usadel1: 170, warm: 25, first: 85 });
  reportError(ours, realPart(selfConsistentGap(BILAYER, { positions, tolerance: 1e-10 })), LARGEST_ERROR);
  const critical = measure(
    OURS,
    () => criticalTemperature(BILAYER),
    (value) => Float64Array.of(value),
  );
  printTime('its critical temperature, warm', critical.milliseconds);
  printTime('its critical temperature, first call', firstCall(SETUP, 'usadel.criticalTemperature(circuit)'));
}

function compareSciPy(peers: Peers): void {
  const ours = measure(OURS, () => solve(BILAYER), realPart);
  peers.provide({ circuit: JSON.stringify(BILAYER), positions });
  const scipy = peers.python('scipy', 'gap', 'matsubara', { warmUps: 0, runs: 1, calls: 1 });
  report('The bilayer, beside solve_bvp at every frequency', ours, scipy, { tolerance: LARGEST_ERROR });
}

function timeGap(name: string, circuit: Circuit): void {
  printTime(name, measure(OURS, () => solve(circuit), realPart, BRIEF).milliseconds);
}

function timeOthers(): void {
  console.log('\nThe bilayer with other Debye energies, at the same bulk gap');
  for (const debye of [1e3, 1e5, 1e7]) {
    timeGap(`${debye}`, changeCircuit(BILAYER, { wires: { 0: { debye, coupling: 1 / Math.asinh(debye / 10) } } }));
  }
  console.log('\nOther work');
  timeGap('the bilayer at T = 0', changeCircuit(BILAYER, { temperature: 0 }));
  timeGap('a biased NS wire', BIASED);
  timeGap('a weak link as three wires', THREE_WIRES);
  timeGap(
    'the same as 300 samples',
    sampled((x) => (Math.abs(x - 1 / 2) < 1 / 6 ? 0.1 : 0.27)),
  );
  timeGap(
    'a smooth dip as 300 samples',
    sampled((x) => 0.27 - 0.1 * Math.exp(-(((x - 1 / 2) / 0.15) ** 2))),
  );
}

export function bench(peers: Peers): void {
  if (isWanted('bilayer')) compareBilayer();
  if (isWanted('scipy')) compareSciPy(peers);
  if (isWanted('others')) timeOthers();
}
