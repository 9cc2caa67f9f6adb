import { linspace } from '@num/core';
import { type LayerSpec, stackCriticalTemperature, stackCurrents } from '@num/usadel';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

const TOLERANCE = 1e-4;

/** Through these layers, between banks with a gap of 1 and a phase difference of π/2. */
function currentThrough(layers: LayerSpec[]): number {
  const junctions = layers.slice(1).map(() => ({ type: 'junction' }) as const);
  const [left, right] = [0, Math.PI / 2].map((phase) => ({ type: 'superconductor', gap: 1, phase }) as const);
  return stackCurrents({ temperature: 0.1, layers, nodes: [left, ...junctions, right] }, { tolerance: TOLERANCE })
    .charge[0];
}

export function ferromagnetCurrent(length: number): number {
  return currentThrough([{ length, exchange: [0, 0, 10] }]);
}

/** A strong magnet between two thin ones, which are turned away from it by `angle`. */
export function trilayerCurrent(length: number, angle: number): number {
  const thin = { length: 0.3, exchange: [10 * Math.sin(angle), 0, 10 * Math.cos(angle)] };
  return currentThrough([thin, { length, exchange: [0, 0, 25] }, thin]);
}

/** A superconducting film between two magnets that differ by `angle`. */
export function valveTemperature(angle: number): number {
  const magnet = (turn: number): LayerSpec => ({
    length: 0.2,
    conductance: 0.15,
    exchange: [10 * Math.sin(turn), 0, 10 * Math.cos(turn)],
  });
  const film = { type: 'superconductor', coupling: 0.12, debye: 2000, length: 1.3 } as const;
  return stackCriticalTemperature(
    { temperature: 0, layers: [magnet(0), film, magnet(angle)] },
    { tolerance: TOLERANCE },
  );
}

/** A line for each name, which is written at its end. */
function lines(
  caption: string,
  x: Float64Array,
  curves: Record<string, (x: number) => number>,
  plot: Plot.PlotOptions,
): Figure {
  const points = Object.entries(curves).flatMap(([name, f]) =>
    Array.from(x, (value) => ({ name, x: value, y: f(value) })),
  );
  const channels = { x: 'x', y: 'y', z: 'name' };
  const marks = [
    Plot.line(points, { ...channels, stroke: 'name', strokeWidth: 2 }),
    Plot.text(points, Plot.selectLast({ ...channels, text: 'name', textAnchor: 'end', dy: -14 })),
  ];
  return { caption, plot: { height: 300, ...plot, marks: [...marks, ...(plot.marks ?? [])] } };
}

export function run(): Example {
  const size = (angle: number) => (length: number) => Math.abs(trilayerCurrent(length, angle));
  return {
    title: 'Superconductors and magnets',
    facts: [
      [
        'Spin valve',
        `Tc is ${valveTemperature(0).toFixed(3)} with parallel magnets, and ${valveTemperature(Math.PI).toFixed(3)} with opposite ones`,
      ],
    ],
    figures: [
      lines(
        'The 0-π transition: the current changes sign as the magnet thickens.',
        linspace(0.55, 2, 40),
        { '': ferromagnetCurrent },
        {
          x: { label: 'length of the magnet' },
          y: { label: 'current' },
          marks: [Plot.ruleY([0])],
        },
      ),
      lines(
        'Triplets with their spin along a magnet pass through it, and other pairs do not.',
        linspace(0.2, 2.4, 45),
        { 'outer magnets turned by 90°': size(Math.PI / 2), 'all parallel': size(0) },
        {
          x: { label: 'length of the middle magnet' },
          y: { label: 'size of the current', type: 'log' },
        },
      ),
      lines(
        "A spin valve's critical temperature.",
        linspace(0, 180, 19),
        { '': (degrees) => valveTemperature((degrees * Math.PI) / 180) },
        {
          x: { label: 'angle between the magnets, in degrees' },
          y: { label: 'Tc' },
        },
      ),
    ],
  };
}
