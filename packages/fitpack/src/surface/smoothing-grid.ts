import { type Matrix, NumError, type Position, type YValues } from '@num/core';
import {
  checkArray,
  checkChoice,
  checkOptions,
  checkPosition,
  finiteVector,
  gapOrNumber,
  invalidArgument,
  matrixIfRows,
  numberVector,
  overflowed,
} from '@num/core/checks';
import { ascendingOrder } from '@num/core/numerics';
import { isSorted } from '../data/order';
import type { Axis } from '../data/samples';
import { gridFitter } from './grid/fitter';
import { checkSettings, SURFACE_KEYS } from './options';
import { delivered } from './report';
import { fitSurface } from './robust';
import { forBoth, type Pair } from './solution';
import type { SurfaceFit, SurfaceOptions } from './types';
import { scaledSmoothing, scaledValues } from './units';

interface SortedAxis extends Axis {
  /** Where each position stood in the input; absent if it has not moved. */
  order?: Uint32Array;
}

function sortedAxis(name: string, input: ArrayLike<Position>, degree: number): SortedAxis {
  const given = finiteVector(name, numberVector(name, input, checkPosition));
  if (given.length <= degree) {
    throw invalidArgument(`the length of ${name}`, `above the degree, ${degree}`, given.length, 'lower the degree');
  }
  const order = isSorted(given) ? undefined : ascendingOrder(given);
  const x = order ? given.map((_, k) => given[order[k]]) : given;
  const repeat = x.findIndex((position, k) => position === x[k - 1]);
  if (repeat >= 0) {
    const [first, second] = [repeat - 1, repeat].map((k) => `${name}[${order?.[k] ?? k}]`);
    throw new NumError(
      'invalid-input',
      `${second} = ${x[repeat]} repeats ${first}; smoothingScattered takes repeated points`,
    );
  }
  if (x[x.length - 1] - x[0] === Infinity) throw overflowed(`the range of ${name}`);
  return { x, order, start: x[0], end: x[x.length - 1], periodic: false };
}

function checkValues(z: Matrix | ArrayLike<YValues>, rows: number, cols: number): Float64Array {
  const { kind, shape, re, im } = checkArray('z', matrixIfRows('z', z, gapOrNumber) as Matrix);
  if (kind !== 'vector' && !im && `${shape}` === `${rows},${cols}`) return numberVector('z.data', re, gapOrNumber);
  throw new NumError(
    'invalid-input',
    `z must be a real ${rows} x ${cols} matrix, with a row for each x, but has the shape ${shape.join(' x ')}`,
  );
}

/** The indices of the gaps. */
function gapsIn(z: Float64Array, cols: number, mayOmit: boolean): number[] {
  const gaps: number[] = [];
  for (let k = 0; k < z.length; k++) {
    if (Number.isFinite(z[k])) continue;
    const remedy = Number.isNaN(z[k]) ? "to leave out such points, set the option nan: 'omit'" : undefined;
    if (!mayOmit || !remedy)
      throw invalidArgument(`z[${Math.floor(k / cols)}][${k % cols}]`, 'a finite number', z[k], remedy);
    gaps.push(k);
  }
  return gaps;
}

/** Moves values from the user's order to that of the sorted axes, or back. */
function reordered(values: Float64Array, [x, y]: Pair<SortedAxis>, isBack: boolean): Float64Array {
  if (!x.order && !y.order) return values;
  const cols = y.x.length;
  const out = new Float64Array(values.length);
  for (let i = 0, k = 0; i < x.x.length; i++) {
    for (let j = 0; j < cols; j++, k++) {
      const given = (x.order?.[i] ?? i) * cols + (y.order?.[j] ?? j);
      out[isBack ? given : k] = values[isBack ? k : given];
    }
  }
  return out;
}

/**
 * A smooth surface near z[i][j] at (x[i], y[j]). The axes may be uneven and in any order. By default it chooses by
 * cross-validation how smooth to be along each. With a number as `smoothing` it is FITPACK's, and 0 interpolates.
 *
 * @example
 * const x = linspace(0, 1, 20);
 * const z = Array.from(x, (u, i) => x.map((v, j) => u * v + 0.01 * Math.sin(i * i + 7 * j * j)));
 * smoothingGrid(x, x, z).at(0.5, 0.5).toFixed(2); // '0.25'
 */
export function smoothingGrid(
  x: ArrayLike<Position>,
  y: ArrayLike<Position>,
  z: Matrix | ArrayLike<YValues>,
  options: SurfaceOptions = {},
): SurfaceFit {
  const { nan = 'throw' } = checkOptions(options, SURFACE_KEYS);
  const { smoothing, degree, robust, outside } = checkSettings(options);
  const axes = forBoth((k) => sortedAxis('xy'[k], k === 0 ? x : y, degree[k]));
  const given = checkValues(z, axes[0].x.length, axes[1].x.length);
  const omitted = gapsIn(given, axes[1].x.length, checkChoice('nan', nan, ['throw', 'omit']) === 'omit');
  if (smoothing === 0 && omitted.length > 0) {
    throw invalidArgument('smoothing', 'above 0 for a grid with gaps', 0, "use 'auto', or interpolateScattered");
  }
  const [values, units] = scaledValues(reordered(given, axes, false));
  const fitter = gridFitter({ axes, z: values, degree }, scaledSmoothing(units, smoothing), omitted.length > 0);
  const restore = (perPoint: Float64Array): Float64Array => reordered(perPoint, axes, true);
  // Neighbours are counted in rows and columns, whatever their spacing.
  const [rows, cols] = forBoth((k) => axes[k].x.length);
  const places = (): Pair<Float64Array> =>
    forBoth((axis) => values.map((_, k) => (axis === 0 ? Math.floor(k / cols) : k % cols) / Math.max(rows, cols)));
  return delivered(fitSurface(fitter, values, places, robust), units, { omitted, restore }, outside);
}
