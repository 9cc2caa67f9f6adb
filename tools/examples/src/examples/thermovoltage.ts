import { logspace } from '@num/core';
import { type Circuit, changeCircuit, conductanceMatrix, currents, defineCircuit, tuneCircuit } from '@num/usadel';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';

const [HOT, COLD] = [2, 3];
const TEMPERATURES = logspace(Math.log10(0.2), Math.log10(20), 21);

/** Two superconductors a phase of π/2 apart, and a normal probe on each side of the wire between them. */
const INTERFEROMETER = defineCircuit({
  temperature: 2,
  nodes: [
    { type: 'superconductor', gap: 100, phase: -Math.PI / 4 },
    { type: 'superconductor', gap: 100, phase: Math.PI / 4 },
    { type: 'normal' },
    { type: 'normal' },
    { type: 'junction' },
    { type: 'junction' },
  ],
  // Wire i starts at node i.
  wires: [4, 5, 4, 5, 5].map((to, from) => ({ from, to, length: 1 / 3 })),
});

function heated(temperature: number, [hot, cold]: Float64Array): Circuit {
  const nodes = {
    [HOT]: { temperature: 1.1 * temperature, potential: hot },
    [COLD]: { temperature: 0.9 * temperature, potential: cold },
  };
  return changeCircuit(INTERFEROMETER, { temperature, nodes });
}

export function run(): Example {
  // `floatTerminals` would do for one temperature. One matrix serves them all.
  const conductance = conductanceMatrix(INTERFEROMETER, { terminals: [HOT, COLD], tolerance: 1e-5 });
  const leaks = (circuit: Circuit): Float64Array => currents(circuit, { conductance }).charge.slice(HOT, COLD + 1);
  const points = Array.from(TEMPERATURES, (temperature) => {
    const [hot, cold] = tuneCircuit((potentials) => heated(temperature, potentials), leaks, [0, 0]).parameters;
    return { temperature, hot, cold };
  });
  const peak = points.reduce((best, point) => (point.hot > best.hot ? point : best));
  const middle = points[points.length >> 1];
  const lineOf = (y: string, stroke: string): Plot.Line =>
    Plot.line(points, { x: 'temperature', y, stroke, curve: 'catmull-rom', marker: 'dot' });
  return {
    title: 'The thermovoltage of a four-probe Andreev interferometer',
    facts: [
      ['Probes', '10 % above and below the temperature T; energies are in Thouless energies of the junction'],
      [`Potentials at T = ${middle.temperature.toFixed(1)}`, `${middle.hot.toFixed(4)} and ${middle.cold.toFixed(4)}`],
      ['Largest potential', `${peak.hot.toFixed(3)}, near T = ${peak.temperature.toFixed(0)}`],
    ],
    figures: [
      {
        caption:
          'The potentials at which no charge enters the hot probe (red) and the cold one (blue) nearly coincide.',
        plot: {
          height: 420,
          x: { type: 'log', label: 'T / Thouless energy', tickFormat: '~g' },
          y: { label: 'μ / Thouless energy' },
          marks: [Plot.ruleY([0]), lineOf('hot', '#dc2626'), lineOf('cold', '#2563eb')],
        },
      },
    ],
  };
}
