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
import { readableTime, report, verdict } from '../report';

const OURS = '@num/usadel';
const positions = linspace(0, 1, 9);
/** usadel1's time in milliseconds for the bilayer, and the error to stay below. */
const [BASELINE, LARGEST_ERROR] = [280, 1e-4];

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

function printTime(name: string, milliseconds: number): void {
  console.log(`  ${name.padEnd(30)}${readableTime(milliseconds).padStart(11)}`);
}

function compareBilayer(peers: Peers): void {
  const ours = measure(OURS, () => selfConsistentGap(BILAYER, { positions }), realPart);
  peers.provide({ circuit: JSON.stringify(BILAYER), positions });
  const scipy = peers.python('scipy', 'gap', 'matsubara', { warmUps: 0, runs: 1, calls: 1 });
  report('matsubara-bilayer, beside solve_bvp at every frequency', ours, scipy, { tolerance: LARGEST_ERROR });
  const exact = realPart(selfConsistentGap(BILAYER, { positions, tolerance: 1e-10 }));
  const error = Math.max(...exact.map((value, k) => Math.abs(value - ours.result[k])));
  const ratio = BASELINE / ours.milliseconds;
  console.log(
    `  error of the gap ${error.toExponential(1)}; below ${LARGEST_ERROR}: ${verdict(error < LARGEST_ERROR)}`,
  );
  console.log(`  ${ratio.toFixed(1)}x usadel1's stated ${BASELINE} ms; target 1x: ${verdict(ratio > 1)}`);
}

function timeGap(name: string, circuit: Circuit): void {
  printTime(name, measure(OURS, () => selfConsistentGap(circuit, { positions }), realPart, BRIEF).milliseconds);
}

export function bench(peers: Peers): void {
  compareBilayer(peers);
  console.log('\nThe bilayer with other Debye energies, at the same bulk gap');
  for (const debye of [1e3, 1e5, 1e7]) {
    timeGap(`${debye}`, changeCircuit(BILAYER, { wires: { 0: { debye, coupling: 1 / Math.asinh(debye / 10) } } }));
  }
  console.log('\nOther work');
  timeGap('the bilayer at T = 0', changeCircuit(BILAYER, { temperature: 0 }));
  timeGap('a biased NS wire', BIASED);
  const critical = measure(
    OURS,
    () => criticalTemperature(BILAYER),
    (value) => Float64Array.of(value),
    BRIEF,
  );
  printTime("the bilayer's Tc", critical.milliseconds);
}
