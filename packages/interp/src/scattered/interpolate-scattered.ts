import { type NanOptions, NumError, type Outside, type XValues, type YValues } from '@num/core';
import { checkChoice, checkFlag, checkOptions, checkOutside, checkSize, readSamples } from '@num/core/checks';
import { loadFinite } from '@num/core/results';
import { load } from '../load';
import type { Surface } from '../surface/types';
import type { StoredJSON } from '../types';
import { framedPoints, type Points } from './points';
import { SCATTERED_METHODS, type ScatteredMethod, ScatteredSurface } from './scattered-surface';
import { checkThinPlateSize } from './thin-plate';
import { Triangulation } from './triangulation';

export interface ScatteredOptions extends NanOptions {
  /** Planes on triangles (the default), the nearest point's value, or a smooth surface through up to 5,000 points. */
  method?: ScatteredMethod;
  /** What the surface is beyond the convex hull of the points. Default: 'throw'. */
  outside?: Outside;
  /** Points at the same place are an error ('throw', the default), or count as one with their mean z ('mean'). */
  repeated?: 'throw' | 'mean';
  /**
   * Whether x and y are in different units, so that distances are measured with each over its own range. By default they
   * are if one range is over 1,000 times the other.
   */
  rescale?: boolean;
}

/** About 2 GB with the triangles. */
const MOST_POINTS = 2e7;

type Columns = Record<'x' | 'y' | 'z', Float64Array>;

/** The first of the points at each place, with the mean of their z. O(n log n). */
function withoutRepeats({ x, y, z }: Columns): Columns {
  const order = new Uint32Array(x.length).map((_, i) => i).sort((i, j) => x[i] - x[j] || y[i] - y[j] || i - j);
  const means = z.slice();
  const isFirst = new Uint8Array(x.length);
  for (let k = 0; k < order.length; ) {
    const first = order[k++];
    isFirst[first] = 1;
    for (let count = 2; x[order[k]] === x[first] && y[order[k]] === y[first]; count++) {
      means[first] += z[order[k++]] / count - means[first] / count;
    }
  }
  const [keptX, keptY, keptZ] = [x, y, means].map((values) => values.filter((_, i) => isFirst[i]));
  return { x: keptX, y: keptY, z: keptZ };
}

/** `given` holds the points before any were merged, and `kept` their indices in the input. */
function triangulate({ x, y, coordinates, rounding }: Points, given: Columns, kept?: number[]): Triangulation {
  const mesh = new Triangulation(coordinates, rounding);
  const lost = mesh.firstUnused();
  if (lost < 0) return mesh;
  const isThere = (value: number, i: number): boolean => value === x[lost] && given.y[i] === y[lost];
  const [first, last] = [given.x.findIndex(isThere), given.x.findLastIndex(isThere)].map((i) => kept?.[i] ?? i);
  const fault =
    first < last
      ? `repeats point ${first}; to average such points, set the option repeated: 'mean'`
      : "is within rounding of another; round x and y, and set the option repeated: 'mean'";
  throw new NumError('invalid-input', `point ${last}, at (${x[lost]}, ${y[lost]}), ${fault}`);
}

/**
 * The surface through z[i] at (x[i], y[i]), for points that lie anywhere. By default it is flat on each triangle of
 * their Delaunay triangulation. Building is O(n log n), and a value costs about O(1).
 *
 * @example
 * interpolateScattered([0, 2, 0], [0, 0, 2], [1, 3, 5]).at(0.5, 0.5); // 2.5
 */
export function interpolateScattered(x: XValues, y: XValues, z: YValues, options: ScatteredOptions = {}): Surface {
  checkOptions(options, ['method', 'outside', 'nan', 'repeated', 'rescale']);
  const { method = 'linear', repeated = 'throw', rescale, nan } = options;
  checkChoice('method', method, SCATTERED_METHODS);
  checkChoice('repeated', repeated, ['throw', 'mean']);
  checkFlag('rescale', rescale, false);
  const outside = checkOutside(options.outside) ?? 'throw';
  const { columns, kept } = readSamples({ x, y, z }, { nan, dates: ['x', 'y'] });
  checkSize('x', columns.x.length, MOST_POINTS);
  const distinct = repeated === 'mean' ? withoutRepeats(columns) : columns;
  if (method === 'thin-plate') checkThinPlateSize(distinct.x.length);
  const points = framedPoints(distinct.x.slice(), distinct.y.slice(), distinct.z.slice(), rescale);
  return new ScatteredSurface(points, triangulate(points, columns, kept), method, outside);
}

/** Loads what `JSON.stringify` made of a surface from `interpolateScattered`. The points are triangulated again. */
export function scatteredFromJSON(json: string | StoredJSON): Surface {
  return load('scattered', json, (fields) => {
    const method = checkChoice('method', fields.method, SCATTERED_METHODS);
    const x = loadFinite('x', fields.x);
    const [y, z] = ['y', 'z'].map((name) => loadFinite(name, fields[name], x.length));
    const points = framedPoints(x, y, z, checkFlag('rescale', fields.rescale));
    const weights = method === 'thin-plate' ? loadFinite('weights', fields.weights, x.length + 3) : undefined;
    const outside = checkOutside(fields.outside ?? null) as Outside;
    return new ScatteredSurface(points, triangulate(points, points), method, outside, weights);
  });
}
