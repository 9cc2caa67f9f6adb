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
import { readableTime, report, verdict } from '../report';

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

function reportBaseline(title: string, ours: Measurement, exact: Float64Array, baseline: number, target: number): void {
  const error = exact.reduce((most, value, k) => Math.max(most, Math.abs(value - ours.result[k])), 0);
  const ratio = baseline / ours.milliseconds;
  console.log(`\n${title}\n  ${OURS.padEnd(30)}${readableTime(ours.milliseconds).padStart(11)}`);
  console.log(
    `  largest error ${error.toExponential(1)}; at most ${LARGEST_ERROR}: ${verdict(error <= LARGEST_ERROR)}`,
  );
  console.log(
    `  ${ratio.toFixed(1)}x usadel1's ${baseline} ms (a stated baseline, not run here); target ${target}x: ${verdict(ratio >= target)}`,
  );
}

function compareSpectral(peers: Peers, name: string, circuit: Circuit, baseline: number, target: number): void {
  const exact = riccati(solveSpectral(circuit, { energies: ENERGIES, positions: POSITIONS, tolerance: 1e-9 }));
  reportBaseline(
    `${name}: spectra and coefficients at 500 energies`,
    timeSpectral(circuit, ENERGIES),
    exact,
    baseline,
    target,
  );
  // SciPy would take minutes over all the energies.
  const energies = ENERGIES.filter((_, i) => i % 10 === 9);
  peers.provide({ circuit: JSON.stringify(circuit), energies, positions: POSITIONS });
  const scipy = peers.python('scipy', 'usadel', 'spectral', { warmUps: 0, runs: 1, calls: 1 });
  report(`${name}: every tenth energy, beside solve_bvp`, timeSpectral(circuit, energies), scipy, {
    tolerance: LARGEST_ERROR,
  });
}

function compareKinetic(): void {
  const spectral = solveSpectral(THREE_PROBE, { energies: ENERGIES });
  const exact = distributions(solveKinetic(THREE_PROBE, { energies: ENERGIES, tolerance: 1e-9 }));
  const ours = measure(OURS, () => solveKinetic(THREE_PROBE, { spectral }), distributions);
  reportBaseline('three-probe: kinetic equations at 500 energies, given the spectra', ours, exact, 590, 5);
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
  compareSpectral(peers, 'sns', SNS, 460, 5);
  compareSpectral(peers, 'three-probe', THREE_PROBE, 2000, 10);
  compareKinetic();
  compareChains();
}
