import { linspace } from '@num/core';
import { type LayerSpec, type StackSpec, solveStack, stackCriticalTemperature } from '@num/usadel';
import { measure } from '../measure';
import { readableTime, verdict } from '../report';

const ENERGIES = Float64Array.of(...linspace(0.005, 4, 800), ...linspace(4.13, 30, 200));
const INELASTIC = 0.01;

function junction(resistance: number, layer: LayerSpec): StackSpec {
  const nodes = [0, Math.PI / 2].map(
    (phase) => ({ type: 'superconductor', gap: 1, phase, resistance, inelastic: INELASTIC }) as const,
  );
  return { temperature: 0.1, nodes, layers: [{ inelastic: INELASTIC, ...layer }] };
}

/** Times a job cold and warm, and compares it with itself at a tighter tolerance. GENEUS's seconds are a stated baseline. */
function show(title: string, job: (tolerance: number) => Float64Array, target: number, geneus?: number): void {
  const [first, warm] = [
    { warmUps: 0, runs: 1, calls: 1 },
    { warmUps: 1, runs: 5, calls: 1 },
  ].map((effort) =>
    measure(
      '@num/usadel',
      () => job(1e-6),
      (values) => values,
      effort,
    ),
  );
  const error = job(1e-9).reduce((most, value, k) => Math.max(most, Math.abs(value - warm.result[k])), 0);
  if (error > 2e-6) throw new Error(`${title} is off by ${error}`);
  const ratio = geneus ? `, ${((1000 * geneus) / warm.milliseconds).toFixed(0)}x GENEUS's stated ${geneus} s` : '';
  console.log(
    `\n${title}\n  ${readableTime(warm.milliseconds)}${ratio}; first call ${readableTime(first.milliseconds)}; error ${error.toExponential(1)}`,
  );
  console.log(`  target ${target} s: ${verdict(warm.milliseconds <= 1000 * target)}`);
}

export function bench(): void {
  const spectra = (stack: StackSpec) => (tolerance: number) =>
    solveStack(stack, { energies: ENERGIES, tolerance }).g.re;
  show('A ferromagnet, 1,000 energies', spectra(junction(1 / 0.3, { exchange: [0, 0, 3] })), 0.3, 15);

  const positions = linspace(0, 1, 17).map((t) => (1 - Math.cos(Math.PI * t)) / 2);
  const [x, z] = [Math.sin, Math.cos].map((f) => ({
    positions,
    values: positions.map((t) => 3 * f(Math.PI * t)),
    degree: 16,
  }));
  const spinOrbitField = {
    along: [-1, 0, 0],
    across: [
      [0, -0.5, 0],
      [0.5, 0, 0],
    ],
  };
  show(
    'A texture with spin-orbit fields, 1,000 energies',
    spectra(junction(1, { exchange: [x, 0, z], spinOrbitField, spinFlip: 0.06 })),
    1.7,
    34,
  );

  const layers: LayerSpec[] = [
    { type: 'superconductor', coupling: 0.12, debye: 2000, length: 1.45 },
    { length: 0.3, conductance: 0.15, exchange: [0, 0, 10] },
  ];
  show(
    'The critical temperature of a bilayer',
    (tolerance) => Float64Array.of(stackCriticalTemperature({ temperature: 0, layers }, { tolerance })),
    1,
  );
}
