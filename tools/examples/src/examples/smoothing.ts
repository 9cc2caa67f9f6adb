import { linspace } from '@num/core';
import { type SmoothingFit, smoothingSpline } from '@num/fitpack';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

interface Readings {
  x: Float64Array;
  y: Float64Array;
  truth(x: number): number;
}

/** Readings of a curve on 0 to 10, with normal noise that is the same in every run. */
function readings(count: number, truth: Readings['truth'], noise: number, correlation = 0): Readings {
  let state = 20_240_229;
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  let error = 0;
  const x = linspace(0, 10, count);
  const y = x.map((v) => {
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    error = correlation * error + Math.sqrt(1 - correlation ** 2) * normal;
    return truth(v) + noise * error;
  });
  return { x, y, truth };
}

/** One panel for each fit: the readings, the true curve dashed, the fit, its outliers ringed, and a band if asked. */
function panels(
  caption: string,
  { x, y, truth }: Readings,
  fits: Record<string, SmoothingFit>,
  bands: ('confidenceBand' | 'predictionBand')[] = [],
): Figure {
  const grid = linspace(0, 10, 161);
  const pointAt = (i: number): { x: number; y: number } => ({ x: x[i], y: y[i] });
  const marks = Object.entries(fits).flatMap(([name, fit], k) => {
    const place = { x: 'x', y: 'y', fx: () => name };
    const band = bands[k] ? fit[bands[k]](grid) : undefined;
    const rows = Array.from(grid, (v, i) => ({ x: v, y: fit.at(v), low: band?.lower[i], high: band?.upper[i] }));
    return [
      band && Plot.areaY(rows, { x: 'x', y1: 'low', y2: 'high', fx: () => name, fill: '#2563eb', fillOpacity: 0.18 }),
      Plot.dot(Array.from(x.keys(), pointAt), { ...place, r: 1.5, fill: '#57606a' }),
      Plot.line(rows, {
        ...place,
        y: (row) => truth(row.x),
        stroke: '#1f2328',
        strokeWidth: 1,
        strokeDasharray: '4 3',
      }),
      Plot.line(rows, { ...place, stroke: '#2563eb', strokeWidth: 2 }),
      Plot.dot(fit.outliers.map(pointAt), { ...place, r: 4, stroke: '#dc2626' }),
    ];
  });
  const plot = {
    height: 260,
    marginLeft: 40,
    grid: false,
    fx: { domain: Object.keys(fits), label: null },
    x: { label: null, ticks: 5, inset: 6 },
    y: { label: null, inset: 6 },
    marks: [Plot.frame({ stroke: '#d0d7de' }), ...marks],
  };
  return { caption, plot };
}

export function run(): Example {
  const wave = (v: number): number => Math.sin(v) * Math.exp(-v / 8);
  const plain = readings(80, wave, 0.15);
  const drifting = readings(160, wave, 0.2, 0.7);
  const spiky = { ...plain, y: plain.y.map((v, i) => (i % 11 === 3 || i === 48 ? v + 2 + Math.sin(i) / 2 : v)) };
  const growth = readings(60, (v) => 1 / (1 + Math.exp(12 - 2.5 * v)), 0.12);
  const automatic = smoothingSpline(plain.x, plain.y);
  const correlated = smoothingSpline(drifting.x, drifting.y, { correlated: true });
  const robust = smoothingSpline(spiky.x, spiky.y, { robust: true });
  const withFreedom = (degreesOfFreedom: number): SmoothingFit =>
    smoothingSpline(plain.x, plain.y, { smoothing: { degreesOfFreedom } });
  return {
    title: 'Smoothing measured data',
    facts: [
      ['Noise, for a true 0.15', automatic.noise.toFixed(3)],
      ['Correlation, for a true 0.7', `${correlated.correlation?.toFixed(2)}`],
      ['Spikes found, of 8', `${robust.outliers.length}`],
    ],
    figures: [
      panels('Three amounts of smoothing.', plain, {
        '4 degrees of freedom': withFreedom(4),
        [`automatic: ${automatic.degreesOfFreedom.toFixed(1)}`]: automatic,
        '30 degrees of freedom': withFreedom(30),
      }),
      panels('Bands of 95 %.', plain, { confidenceBand: automatic, predictionBand: automatic }, [
        'confidenceBand',
        'predictionBand',
      ]),
      panels(
        'Noise with a correlation of 0.7.',
        drifting,
        { default: smoothingSpline(drifting.x, drifting.y), 'correlated: true': correlated },
        ['confidenceBand', 'confidenceBand'],
      ),
      panels('Spikes.', spiky, { default: smoothingSpline(spiky.x, spiky.y), 'robust: true': robust }),
      panels('A quantity that can only grow.', growth, {
        default: smoothingSpline(growth.x, growth.y),
        "shape: 'increasing'": smoothingSpline(growth.x, growth.y, { shape: 'increasing' }),
      }),
    ],
  };
}
