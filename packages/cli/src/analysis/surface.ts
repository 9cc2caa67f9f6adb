import { linspace, type Matrix, NumError } from '@num/core';
import { type SurfaceOptions, smoothingGrid, smoothingScattered } from '@num/fitpack';
import {
  type GridOptions,
  interpolateGrid,
  interpolateScattered,
  type ScatteredOptions,
  type Surface,
} from '@num/interp';
import { rounded, withUnit } from './format';
import { csvOf, type Drawing, type Report } from './report';
import { MOST_POINTS, type ResampleFlags } from './resample';
import { outlierFacts, type Selection } from './selection';
import type { SmoothFlags } from './smooth';
import { labelOf, type Variable, writtenOn } from './variable';

/** Along each axis: contours look smooth, and the page stays small. */
const MAP_POINTS = 120;

/** Rows that fill at least half of a grid, each cell once. */
interface Lattice {
  x: Float64Array;
  y: Float64Array;
  z: Matrix;
  /** The cell of each row. */
  cells: number[];
}

function latticeOf({ x, y }: Selection, z: Variable): Lattice | undefined {
  const [xs, ys] = [x, y].map(({ values }) => Float64Array.from(new Set(values)).sort());
  if (xs.length * ys.length > 2 * z.values.length) return undefined;
  const [rowOf, colOf] = [xs, ys].map((axis) => new Map(Array.from(axis, (place, k) => [place, k])));
  const cells = Array.from(
    x.values,
    (place, i) => (rowOf.get(place) as number) * ys.length + (colOf.get(y.values[i]) as number),
  );
  if (new Set(cells).size < cells.length) return undefined;
  const data = new Float64Array(xs.length * ys.length).fill(NaN);
  for (const [i, cell] of cells.entries()) data[cell] = z.values[i];
  return { x: xs, y: ys, z: { rows: xs.length, cols: ys.length, data }, cells };
}

function refuseFlags<Flags>(flags: Flags, ...keys: (keyof Flags & string)[]): void {
  const stray = keys.find((key) => flags[key] !== undefined);
  if (stray) throw new NumError('invalid-input', `the option ${stray} has no meaning with -z`);
}

function mapOf({ x, y }: Selection, z: Variable, surface: Surface, caption: string): Drawing {
  const [xs, ys] = [x, y].map(({ least, most }) => linspace(least, most, MAP_POINTS));
  return { kind: 'map', caption, x, y, zLabel: labelOf(z), grid: { x: xs, y: ys, z: surface.grid(xs, ys) } };
}

export function smoothSurfaceReport(data: Selection, flags: SmoothFlags, z: Variable): Report {
  refuseFlags(
    flags,
    'correlated',
    'shape',
    'periodic',
    'period',
    'degreesOfFreedom',
    'lambda',
    'relativeSigma',
    'level',
  );
  const { x, y, sigma } = data;
  const options = { smoothing: flags.smoothing, degree: flags.degree, robust: flags.robust } as SurfaceOptions;
  const lattice = sigma === undefined ? latticeOf(data, z) : undefined;
  const fit = lattice
    ? smoothingGrid(lattice.x, lattice.y, lattice.z, { ...options, nan: 'omit' })
    : smoothingScattered(x.values, y.values, z.values, { ...options, sigma });
  const { residual, degreesOfFreedom, noise, lambda } = fit;
  const outliers = data.rows.flatMap((_, i) => (fit.robustWeights?.[lattice?.cells[i] ?? i] === 0 ? i : []));
  const fitted = fit.evaluate(x.values, y.values);
  const residuals = z.values.map((value, i) => value - fitted[i]);
  return {
    facts: [
      ['Points', lattice ? `a grid of ${lattice.x.length} x ${lattice.y.length}` : 'scattered'],
      [
        'Smoothness',
        degreesOfFreedom
          ? `${rounded(degreesOfFreedom)} degrees of freedom, chosen by cross-validation`
          : `a residual of ${rounded(residual)}`,
      ],
      [
        'Noise',
        withUnit(
          rounded(noise ?? Math.sqrt(residual / fitted.length)),
          sigma === undefined ? z.unit : 'times the stated error',
        ),
      ],
      ...outlierFacts(data, flags.robust, outliers),
    ],
    json: {
      residual,
      degreesOfFreedom,
      noise,
      lambda,
      outlierRows: outliers.map((i) => data.rows[i]),
      surface: fit.toJSON(),
    },
    csv: csvOf(
      [labelOf(x), writtenOn(x, x.values)],
      [labelOf(y), writtenOn(y, y.values)],
      [labelOf(z), z.values],
      ['smooth', fitted],
      ['residual', residuals],
    ),
    drawings: [
      mapOf(data, z, fit, 'Contours of the smooth.'),
      {
        kind: 'curve',
        caption: 'The residuals: the data less the smooth.',
        x,
        yLabel: labelOf(z),
        points: { x: x.values, y: residuals, outliers },
        zero: 'line',
      },
    ],
  };
}

export function resampleSurfaceReport(data: Selection, flags: ResampleFlags, z: Variable): Report {
  refuseFlags(flags, 'step', 'at', 'from', 'to', 'periodic');
  const { x, y } = data;
  const { points = 50, outside = 'nan', boundary, repeated } = flags;
  if (points * points > MOST_POINTS)
    throw new NumError('limit', `that is ${points * points} points, but the limit is ${MOST_POINTS}`);
  const lattice = latticeOf(data, z);
  const isGrid = lattice?.z.data.length === z.values.length && ['cubic', 'linear'].includes(flags.method ?? 'cubic');
  const { method = isGrid ? 'cubic' : 'linear' } = flags;
  if (!isGrid) refuseFlags(flags, 'boundary');
  const surface =
    lattice && isGrid
      ? interpolateGrid(lattice.x, lattice.y, lattice.z, { method, boundary, outside } as GridOptions)
      : interpolateScattered(x.values, y.values, z.values, { method, outside, repeated } as ScatteredOptions);
  const [xs, ys] = [x, y].map(({ least, most }) => linspace(least, most, points));
  const values = surface.grid(xs, ys).data;
  const empty = values.filter(Number.isNaN).length;
  return {
    facts: [
      ['Method', `${method}, on ${isGrid ? 'a grid' : 'scattered points'}`],
      [
        'Values',
        `${points} x ${points}${empty > 0 ? `, of which ${empty} lie outside the points and are empty` : ''}; --csv writes them`,
      ],
    ],
    json: {
      method,
      x: Array.from<number | string>(writtenOn(x, xs)),
      y: Array.from<number | string>(writtenOn(y, ys)),
      z: Array.from(xs, (_, i) => [...values.subarray(i * points, (i + 1) * points)]),
    },
    csv: csvOf(
      [
        labelOf(x),
        writtenOn(
          x,
          values.map((_, k) => xs[Math.floor(k / points)]),
        ),
      ],
      [
        labelOf(y),
        writtenOn(
          y,
          values.map((_, k) => ys[k % points]),
        ),
      ],
      [labelOf(z), values],
    ),
    drawings: [mapOf(data, z, surface, 'Contours of the surface through the data.')],
  };
}
