import { linspace } from '@num/core';
import { interpolate } from '@num/interp';
import { currents } from '@num/usadel';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';

const GAP = 1000;
const TEMPERATURES = [0, 2, 5, 10];
/** In units of π, closer together near π, where the cold curve falls steeply. */
const PHASES = linspace(0, Math.PI / 2, 15).map(Math.sin);

function supercurrent(phase: number, temperature: number): number {
  const bank = { type: 'superconductor', gap: GAP } as const;
  const circuit = { temperature, nodes: [bank, { ...bank, phase }], wires: [{ from: 0, to: 1 }] };
  return currents(circuit, { tolerance: 1e-4 }).charge[0];
}

export function run(): Example {
  const relations = TEMPERATURES.map((temperature) => {
    const curve = interpolate(
      PHASES,
      PHASES.map((share) => supercurrent(share * Math.PI, temperature)),
    );
    const pointAt = (phase: number) => ({ name: `T = ${temperature}`, phase, current: curve.at(phase) });
    return { points: Array.from(linspace(0, 1, 401), pointAt), peak: pointAt(curve.derivative().roots()[0]) };
  });
  const peaks = relations.map(({ peak }) => peak);
  const channels = { x: 'phase', y: 'current' };
  return {
    title: 'The current-phase relation of a long SNS junction',
    facts: [
      ['Gap', `${GAP}, like the temperatures in Thouless energies`],
      ...peaks.map(({ name, phase, current }): [string, string] => [
        `eRIc at ${name}`,
        `${current.toFixed(2)} at ${phase.toFixed(2)}π`,
      ]),
    ],
    figures: [
      {
        caption: 'The supercurrent, with the critical current marked. Heat turns the skewed curve into a sine.',
        plot: {
          height: 440,
          x: { label: 'Phase difference / π' },
          y: { label: 'eRI / Thouless energy' },
          marks: [
            Plot.line(
              relations.flatMap(({ points }) => points),
              { ...channels, stroke: 'name' },
            ),
            Plot.dot(peaks, { ...channels, fill: 'name' }),
            Plot.text(peaks, { ...channels, text: 'name', fill: 'name', dy: -12 }),
          ],
        },
      },
    ],
  };
}
