import { linspace } from '@num/core';
import { type Circuit, defineCircuit, solveSpectral } from '@num/usadel';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';

const GAP = 100;
const PHASES = [0, 0.5, 0.75, 0.9];
const ENERGIES = linspace(0, 12, 601);

function junction(phase: number): Circuit {
  const bank = { type: 'superconductor', gap: GAP } as const;
  return defineCircuit({ temperature: 0, nodes: [bank, { ...bank, phase }], wires: [{ from: 0, to: 1 }] });
}

/** A line for each value of the field `series`, named at the points `labels`. */
function plotOf(points: object[], series: string, labels: object[]): Plot.PlotOptions {
  const channels = { x: 'energy', y: 'density' };
  return {
    height: 380,
    x: { label: 'Energy / Thouless energy' },
    y: { label: 'Density of states' },
    marks: [
      Plot.line(points, { ...channels, stroke: series }),
      Plot.text(labels, { ...channels, text: series, fill: series, dx: 6, dy: -18, textAnchor: 'start' }),
    ],
  };
}

export function run(): Example {
  const curves = PHASES.map((share) => {
    const { densityOfStates } = solveSpectral(junction(share * Math.PI), { energies: ENERGIES, positions: [0.5] });
    return Array.from(densityOfStates.data, (density, i) => ({ phase: `${share}π`, energy: ENERGIES[i], density }));
  });
  const positions = [0.02, 0.1, 0.25, 0.5];
  const along = solveSpectral(junction(0), { energies: ENERGIES, positions }).densityOfStates.data;
  const profiles = Array.from(along, (density, k) => ({
    place: `x = ${positions[k % positions.length]} L`,
    energy: ENERGIES[Math.floor(k / positions.length)],
    density,
  }));
  const edges = curves.map((curve) => curve.find(({ density }) => density > 1e-3) ?? curve[0]);
  const atFive = profiles.filter(({ energy }) => Math.abs(energy - 5) < 0.01);
  const middle = plotOf(
    curves.flat(),
    'phase',
    edges.map((edge) => ({ ...edge, density: 0.1 })),
  );
  return {
    title: 'The density of states in an SNS junction',
    facts: [
      ['Gap', `${GAP} Thouless energies`],
      ...edges.map(({ phase, energy }): [string, string] => [
        `First states at a phase of ${phase}`,
        `${energy.toFixed(2)} Thouless energies`,
      ]),
    ],
    figures: [
      { caption: 'In the middle of the wire. The minigap closes as the phase difference nears π.', plot: middle },
      {
        caption: 'With no phase difference. The minigap is the same all along the wire.',
        plot: plotOf(profiles, 'place', atFive),
      },
    ],
  };
}
