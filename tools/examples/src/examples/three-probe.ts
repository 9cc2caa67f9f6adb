import { linspace } from '@num/core';
import { defineCircuit, solveKinetic, solveSpectral } from '@num/usadel';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';

const circuit = defineCircuit({
  temperature: 1,
  nodes: [
    { type: 'superconductor', gap: 100 },
    { type: 'superconductor', gap: 100, phase: Math.PI / 2 },
    { type: 'normal', potential: 8 },
    { type: 'junction' },
  ],
  wires: [
    { from: 0, to: 3, length: 0.5 },
    { from: 3, to: 1, length: 0.5 },
    { from: 2, to: 3, length: 2 },
  ],
});

function diagram(): Plot.PlotOptions {
  const nodes = [
    { x: -2, y: 0, r: 16, dy: -0.5, label: 'node 0: superconductor\ngap 100, phase 0' },
    { x: 2, y: 0, r: 16, dy: -0.5, label: 'node 1: superconductor\ngap 100, phase π/2' },
    { x: 0, y: -1.6, r: 16, dy: -0.5, label: 'node 2: normal\npotential 8' },
    { x: 0, y: 0, r: 5, dy: -0.3, label: 'node 3: junction' },
  ].map((node, i) => ({ ...node, type: circuit.nodes[i].type, labelY: node.y + (node.y < 0 ? node.dy : -node.dy) }));
  const wires = circuit.wires.map(({ from, to }, wire) => {
    const [start, end] = [nodes[from], nodes[to]];
    return { x1: start.x, y1: start.y, x2: end.x, y2: end.y, label: `wire ${wire}`, inset: end.r + 2 };
  });
  const middle = {
    x: ({ x1, x2 }: (typeof wires)[0]) => (x1 + x2) / 2 + (x1 === x2 ? 0.3 : 0),
    y: ({ y1, y2 }: (typeof wires)[0]) => (y1 + y2) / 2 - (y1 === y2 ? 0.16 : 0),
  };
  return {
    height: 300,
    x: { axis: null, domain: [-3, 3] },
    y: { axis: null, domain: [-2.4, 0.8] },
    r: { type: 'identity' },
    marks: [
      ...wires.map((wire) =>
        Plot.arrow([wire], { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2', strokeWidth: 2, insetEnd: wire.inset }),
      ),
      Plot.dot(nodes, { x: 'x', y: 'y', r: 'r', fill: 'type' }),
      Plot.text(nodes, { x: 'x', y: 'labelY', text: 'label', fontSize: 13 }),
      Plot.text(wires, { ...middle, text: 'label', fontSize: 13 }),
    ],
  };
}

function atJunction(): Plot.PlotOptions {
  const energies = linspace(0, 20, 401);
  const grid = { energies, positions: [1] };
  const spectral = solveSpectral(circuit, grid);
  const { fL, fT } = solveKinetic(circuit, { ...grid, spectral });
  // The end of wire 0.
  const curves = Object.entries({ 'density of states': spectral.densityOfStates, fL, fT }).map(([name, { data }]) =>
    Array.from(energies, (energy, i) => ({ name, energy, value: data[i * circuit.wires.length] })),
  );
  const channels = { x: 'energy', y: 'value' };
  const labels = [curves[0][140], curves[1][190], curves[2][50]];
  return {
    height: 300,
    x: { label: 'Energy' },
    y: { label: null },
    marks: [
      Plot.line(curves.flat(), { ...channels, stroke: 'name' }),
      Plot.text(labels, { ...channels, text: 'name', fill: 'name', dy: -14, fontSize: 13 }),
    ],
  };
}

export function run(): Example {
  return {
    title: 'A Josephson junction with a normal probe',
    facts: [['Wires', 'two of length 0.5 between the superconductors, and one of length 2 to the probe']],
    figures: [
      { caption: 'The circuit. Each wire points from its node `from` to its node `to`.', plot: diagram() },
      { caption: 'The density of states and the two parts of the distribution, at the junction.', plot: atJunction() },
    ],
  };
}
