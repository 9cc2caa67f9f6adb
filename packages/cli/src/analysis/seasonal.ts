// A record as a trend, a cycle that repeats, and noise.
import { linspace, mean, NumError } from '@num/core';
import { smoothingSpline } from '@num/fitpack';
import { fitBasis } from '@num/stats';
import { formatUncertain } from '@num/strings';
import { PLOT_POINTS, percent } from './fitted';
import { rounded, withUnit } from './format';
import { csvOf, type Drawing, type Fact, type Report } from './report';
import type { Selection } from './selection';
import { type SmoothFlags, splineReport } from './smooth';
import { labelOf, placeOf, rangeOf, readLength, unitPer, type Variable, variableOf } from './variable';

/** Four harmonics follow a lopsided year, and twelve readings a period still settle them. */
const MOST_HARMONICS = 4;
/** The growth rate is smoothed from the steps between periods, and a spline needs a few. */
const FEWEST_PERIODS = 6;
/** The trend takes up about a twentieth of what is left of the cycle, so each round leaves that much of the error. */
const BACKFITS = 3;

/** A sum of harmonics, fitted to what a trend with one degree of freedom for each period leaves. */
function cycleOf({ x, y }: Selection, period: number, periods: number): (x: number) => number {
  const harmonics = Math.min(MOST_HARMONICS, Math.floor(x.values.length / periods / 3));
  if (harmonics < 1) throw new NumError('invalid-input', '--period needs at least 3 rows in each period');
  const wave = (n: number, place: number): number =>
    (n % 2 ? Math.sin : Math.cos)((2 * Math.PI * Math.ceil(n / 2) * (place - x.least)) / period);
  let cycle = (_: number): number => 0;
  for (let round = 0; round < BACKFITS; round++) {
    const less = (part: (place: number) => number): Float64Array =>
      y.values.map((value, i) => value - part(x.values[i]));
    const trend = smoothingSpline(x.values, less(cycle), { smoothing: { degreesOfFreedom: periods } });
    const fit = fitBasis(wave, 2 * harmonics, x.values, less(trend.at));
    cycle = (place) => fit.at(place) - fit.coefficients[0];
  }
  return cycle;
}

/** The slopes between the means of successive periods, whose errors are far less alike than those of the readings. */
function stepsOf(x: Variable, adjusted: Float64Array, period: number): [Float64Array, Float64Array] {
  const groups = new Map<number, number[]>();
  // A remnant at the end joins the last whole period.
  const last = Math.floor((x.most - x.least) / period) - 1;
  x.values.forEach((place, i) => {
    const key = Math.min(last, Math.floor((place - x.least) / period));
    if (!groups.get(key)?.push(i)) groups.set(key, [i]);
  });
  const ordered = [...groups].sort(([a], [b]) => a - b).map(([, members]) => members);
  const [places, levels] = [x.values, adjusted].map((values) =>
    Float64Array.from(ordered, (members) => mean(members.map((i) => values[i]))),
  );
  const middles = places.subarray(1).map((place, k) => (place + places[k]) / 2);
  return [middles, middles.map((_, k) => (levels[k + 1] - levels[k]) / (places[k + 1] - places[k]))];
}

function growthOf(
  { x, y }: Selection,
  adjusted: Float64Array,
  period: number,
  level?: number,
): [Fact[], object, Drawing] {
  const [middles, rates] = stepsOf(x, adjusted, period);
  const smooth = smoothingSpline(middles, rates);
  const grid = linspace(...(smooth.domain as [number, number]), PLOT_POINTS);
  const curve = { x: grid, y: smooth.evaluate(grid), band: smooth.confidenceBand(grid, level) };
  const ends = [0, PLOT_POINTS - 1].map((k) => ({
    at: placeOf(x, grid[k]),
    rate: curve.y[k],
    margin: curve.band.upper[k] - curve.y[k],
  }));
  const unit = unitPer(y, x);
  return [
    ends.map(({ at, rate, margin }) => [
      `Growth at ${at}`,
      `${withUnit(formatUncertain(rate, Math.abs(margin)), unit)} (${percent(level)})`,
    ]),
    ends,
    {
      kind: 'curve',
      caption: `The growth rate from each period to the next, and its smooth with a ${percent(level)} confidence band.`,
      x,
      yLabel: withUnit(`growth of ${y.name}`, unit && `[${unit}]`),
      points: { x: middles, y: rates },
      curve,
      zero: 'line',
    },
  ];
}

export function seasonalReport(data: Selection, flags: SmoothFlags, periodText: string): Report {
  const { x, y } = data;
  const period = readLength(x, '--period', periodText);
  const periods = (x.most - x.least) / period;
  if (periods < FEWEST_PERIODS) {
    throw new NumError(
      'invalid-input',
      `--period needs at least ${FEWEST_PERIODS} periods, but the rows span ${rounded(periods)}`,
    );
  }
  const cycle = cycleOf(data, period, periods);
  const seasonal = x.values.map(cycle);
  const adjusted = y.values.map((value, i) => value - seasonal[i]);
  const withoutCycle = variableOf(`${y.name} less its cycle`, y.unit, adjusted, false);
  const trend = splineReport({ ...data, y: withoutCycle }, flags, 'trend');
  const [growthFacts, growth, growthDrawing] = growthOf(data, adjusted, period, flags.level);

  const grid = linspace(x.most - period, x.most, PLOT_POINTS);
  const shape = grid.map(cycle);
  const [low, high] = rangeOf(shape);
  const [lowAt, highAt] = [low, high].map((value) => placeOf(x, grid[shape.indexOf(value)]));
  const folded = x.values.map((place) => x.most - ((x.most - place) % period));
  const fitted = trend.csv.trend as Float64Array;
  const [main, residuals] = trend.drawings;
  const [place, ...others] = Object.entries(trend.csv);
  return {
    facts: [
      ...trend.facts,
      ...growthFacts,
      ['Cycle', `${withUnit(rounded(high - low), y.unit)} from its low (last at ${lowAt}) to its high (${highAt})`],
    ],
    json: { ...trend.json, growth, cycle: { period, low, high, lowAt, highAt } },
    csv: csvOf(place, [labelOf(y), y.values], ['cycle', seasonal], ...others),
    drawings: [
      { ...main, yLabel: labelOf(y), points: { x: x.values, y: y.values } } as Drawing,
      growthDrawing,
      {
        kind: 'curve',
        caption: 'The cycle: the data less the trend, with all periods laid over the last.',
        x,
        yLabel: labelOf(y),
        points: { x: folded, y: y.values.map((value, i) => value - fitted[i]) },
        curve: { x: grid, y: shape },
        zero: 'line',
      },
      { ...residuals, caption: 'The residuals: the data less the trend and the cycle.', yLabel: labelOf(y) } as Drawing,
    ],
  };
}
