import { linspace } from '@num/core';
import { smoothingSpline } from '@num/fitpack';
import { interpolate, type Method } from '@num/interp';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

interface Panel {
  name: string;
  at(x: number): number;
}

/** One panel for each curve, side by side, with the data in each. */
function sideBySide(caption: string, x: Float64Array, y: Float64Array, panels: Panel[], range: number[]): Figure {
  const grid = linspace(x[0], x[x.length - 1], 200);
  const lines = panels.flatMap(({ name, at }) => Array.from(grid, (v) => ({ name, x: v, y: at(v) })));
  const marks = [
    Plot.frame({ stroke: '#d0d7de' }),
    Plot.dot(
      Array.from(x, (v, i) => [v, y[i]]),
      { r: x.length > 20 ? 1.5 : 3, fill: '#57606a' },
    ),
    Plot.line(lines, { x: 'x', y: 'y', fx: 'name', stroke: '#2563eb', strokeWidth: 2, clip: true }),
  ];
  const fx = { domain: panels.map(({ name }) => name), label: null };
  return {
    caption,
    plot: {
      height: 260,
      marginLeft: 40,
      grid: false,
      fx,
      x: { label: null, ticks: 5, inset: 6 },
      y: { label: null, domain: range },
      marks,
    },
  };
}

function through(x: Float64Array, y: Float64Array, methods: Method[]): Panel[] {
  return methods.map((method) => {
    const curve = interpolate(x, y, { method });
    return { name: method, at: (v) => curve.at(v) };
  });
}

function largestError({ at }: Panel, truth: (x: number) => number, from: number, to: number): string {
  return Math.max(...linspace(from, to, 1000).map((v) => Math.abs(at(v) - truth(v)))).toPrecision(2);
}

export function run(): Example {
  const nodes = linspace(0, 10, 11);
  const step = nodes.map((v) => (v > 4 ? 1 : 0));
  const wave = nodes.map(Math.sin);
  const methods: Method[] = ['cubic', 'akima', 'pchip', 'polynomial'];
  const onWave = through(nodes, wave, methods);

  const x = linspace(0, 10, 81);
  const truth = (v: number): number => Math.sin(v) * Math.exp(-v / 8);
  const y = x.map((v, i) => truth(v) + 0.2 * Math.sin(i * i));
  const smooth = smoothingSpline(x, y);
  const compact = smoothingSpline(x, y, { smoothing: x.length * smooth.noise ** 2 });
  const onNoise: Panel[] = [
    { ...through(x, y, ['cubic'])[0], name: 'interpolate' },
    { name: 'smoothingSpline', at: (v) => smooth.at(v) },
    { name: `to a residual: ${compact.interiorKnots.length} knots`, at: (v) => compact.at(v) },
  ];
  return {
    title: 'Choosing a method',
    facts: [
      ...onWave.map((panel): [string, string] => [
        `Error on the sine, ${panel.name}`,
        largestError(panel, Math.sin, 0, 10),
      ]),
      ...onNoise.map((panel): [string, string] => [
        `Error under noise, ${panel.name}`,
        largestError(panel, truth, 0, 10),
      ]),
    ],
    figures: [
      sideBySide('Samples of a smooth function.', nodes, wave, onWave, [-1.2, 1.2]),
      sideBySide('Samples of a step.', nodes, step, through(nodes, step, methods), [-0.5, 1.5]),
      sideBySide('Noisy samples.', x, y, onNoise, [-1, 1.2]),
    ],
  };
}
