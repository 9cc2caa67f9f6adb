import { linspace } from '@num/core';
import {
  type Circuit,
  defineCircuit,
  type Kinetic,
  kineticCoefficients,
  type NodeSpec,
  type Spectral,
  solveKinetic,
  solveSpectral,
} from '@num/usadel';
import { BRIEF, type Measurement, measure } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report } from '../report';
import { type Baseline, firstCall, isWanted, reportBaseline, reportError } from '../usadel/baseline';

const OURS = '@num/usadel';
const ENERGIES = linspace(0.01, 200, 500);
const POSITIONS = linspace(0, 1, 101);
const LARGEST_ERROR = 2e-6;
const inelastic = 1e-9;

function superconductor(phase: number): NodeSpec {
  return { type: 'superconductor', gap: 100, phase, inelastic };
}

const BANKS = [superconductor(-Math.PI / 4), superconductor(Math.PI / 4)];
const SNS = defineCircuit({ temperature: 1, nodes: BANKS, wires: [{ from: 0, to: 1, inelastic }] });
const THREE_PROBE = defineCircuit({
  temperature: 1,
  nodes: [...BANKS, { type: 'normal', potential: 8 }, { type: 'junction' }],
  wires: [0.5, 0.5, 2].map((length, from) => ({ from, to: 3, length, inelastic })),
});

/** Superconducting and normal wires in turn, so that every wire has as much structure as the first. */
function chain(count: number): Circuit {
  const inner = Array.from({ length: count - 1 }, (): NodeSpec => ({ type: 'junction' }));
  const gapped = (from: number) => ({ type: 'superconductor', gap: 20, phase: from / 2 }) as const;
  return defineCircuit({
    temperature: 1,
    nodes: [{ type: 'normal', potential: 8 }, ...inner, { type: 'normal' }],
    wires: Array.from({ length: count }, (_, from) => ({
      from,
      to: from + 1,
      inelastic: 0.1,
      ...(from % 2 === 1 && gapped(from)),
    })),
  });
}

function joined(parts: Float64Array[]): Float64Array {
  const all = new Float64Array(parts.length * parts[0].length);
  for (const [k, part] of parts.entries()) all.set(part, k * part.length);
  return all;
}

const riccati = ({ a, b }: Spectral): Float64Array => joined([a.re, a.im, b.re, b.im]);
const distributions = ({ fL, fT, jL, jT }: Kinetic): Float64Array => joined([fL, fT, jL, jT].map(({ data }) => data));

function timeSpectral(circuit: Circuit, energies: Float64Array): Measurement {
  const work = (): Spectral => {
    const spectral = solveSpectral(circuit, { energies, positions: POSITIONS });
    kineticCoefficients(spectral);
    return spectral;
  };
  return measure(OURS, work, riccati);
}

/** Gives a new process the circuit and the energies. */
const setupOf = (circuit: Circuit): string =>
  `const circuit = ${JSON.stringify(circuit)}; const energies = Float64Array.of(${ENERGIES})`;

function compareSpectral(name: string, circuit: Circuit, baseline: Baseline): void {
  console.log(`\n${name}: spectra and coefficients at 500 energies`);
  const first = firstCall(setupOf(circuit), 'usadel.kineticCoefficients(usadel.solveSpectral(circuit, { energies }))');
  const ours = timeSpectral(circuit, ENERGIES);
  reportBaseline(ours, first, baseline);
  reportError(ours, riccati(solveSpectral(circuit, { energies: ENERGIES, tolerance: 1e-9 })), LARGEST_ERROR);
}

function compareSciPy(peers: Peers, name: string, circuit: Circuit): void {
  // SciPy would take minutes over all the energies.
  const energies = ENERGIES.filter((_, i) => i % 10 === 9);
  peers.provide({ circuit: JSON.stringify(circuit), energies, positions: POSITIONS });
  const scipy = peers.python('scipy', 'usadel', 'spectral', { warmUps: 0, runs: 1, calls: 1 });
  report(`${name}: every tenth energy, beside solve_bvp`, timeSpectral(circuit, energies), scipy, {
    tolerance: LARGEST_ERROR,
  });
}

function compareKinetic(): void {
  console.log('\nthree-probe: kinetic equations at 500 energies, given the spectra');
  const setup = `${setupOf(THREE_PROBE)}; const spectral = usadel.solveSpectral(circuit, { energies })`;
  const first = firstCall(setup, 'usadel.solveKinetic(circuit, { spectral })');
  const spectral = solveSpectral(THREE_PROBE, { energies: ENERGIES });
  const ours = measure(OURS, () => solveKinetic(THREE_PROBE, { spectral }), distributions);
  reportBaseline(ours, first, { usadel1: 465, warm: 20, first: 45 });
  console.log('  usadel1 takes 95 ms with its BLOCK solver');
  reportError(ours, distributions(solveKinetic(THREE_PROBE, { energies: ENERGIES, tolerance: 1e-9 })), LARGEST_ERROR);
}

function compareChains(): void {
  console.log('\nChains: spectral and kinetic equations at 50 energies');
  const energies = Array.from(linspace(0.01, 40, 50));
  for (const count of [10, 100]) {
    const circuit = chain(count);
    const { milliseconds } = measure(OURS, () => solveKinetic(circuit, { energies }), distributions, BRIEF);
    const setup = `import { solveKinetic } from '@num/usadel'; const energies = [${energies}];
      solveKinetic(${JSON.stringify(chain(2))}, { energies })`;
    const bytes = peakBytes(setup, `solveKinetic(${JSON.stringify(circuit)}, { energies })`);
    const perWire = `${readableTime(milliseconds / count)} and ${(bytes / count / 1e6).toFixed(2)} MB a wire`;
    console.log(`  ${`${count} wires`.padEnd(30)}${readableTime(milliseconds).padStart(11)}  ${perWire}`);
  }
}

export function bench(peers: Peers): void {
  if (isWanted('sns')) compareSpectral('sns', SNS, { usadel1: 290, warm: 22, first: 60 });
  if (isWanted('three-probe')) compareSpectral('three-probe', THREE_PROBE, { usadel1: 1240, warm: 35, first: 100 });
  if (isWanted('kinetic')) compareKinetic();
  if (isWanted('scipy')) {
    compareSciPy(peers, 'sns', SNS);
    compareSciPy(peers, 'three-probe', THREE_PROBE);
  }
  if (isWanted('chains')) compareChains();
}
