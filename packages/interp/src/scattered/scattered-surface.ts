import { NumError, type Outside } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { storedNumbers } from '@num/core/results';
import { isAscending } from '../axis';
import { Knots } from '../knots';
import { stored } from '../stored';
import { BaseSurface, surfaceOverflowed } from '../surface/base-surface';
import type { StoredJSON } from '../types';
import { Hull } from './hull';
import { linearRule } from './linear';
import { heightAbove } from './mesh';
import { nearestRule } from './nearest';
import type { Points } from './points';
import { rasterize } from './rasterize';
import type { ScatteredRule } from './rule';
import { thinPlateRule, thinPlateWeights } from './thin-plate';
import type { Triangulation } from './triangulation';

export const SCATTERED_METHODS = ['linear', 'nearest', 'thin-plate'] as const;
export type ScatteredMethod = (typeof SCATTERED_METHODS)[number];

/** In the frame of the points, beyond which squares of distances could overflow. */
const FARTHEST = 1e150;

/** Joins a rule to the search for a triangle, and to the behaviour beyond the convex hull. */
export class ScatteredSurface extends BaseSurface {
  readonly #points: Points;
  readonly #mesh: Triangulation;
  readonly #hull: Hull;
  readonly #method: ScatteredMethod;
  readonly #outside: Outside;
  readonly #rule: ScatteredRule;
  readonly #weights: Float64Array | undefined;

  constructor(points: Points, mesh: Triangulation, method: ScatteredMethod, outside: Outside, weights?: Float64Array) {
    const [x, y] = points.frame;
    super(
      [
        [x.least, x.most],
        [y.least, y.most],
      ],
      `${method}, through ${points.z.length} points`,
    );
    this.#points = points;
    this.#mesh = mesh;
    this.#hull = new Hull(mesh);
    this.#method = method;
    this.#outside = outside;
    this.#weights = method === 'thin-plate' ? (weights ?? thinPlateWeights(points)) : undefined;
    if (this.#weights) this.#rule = thinPlateRule(points, this.#weights);
    else this.#rule = (method === 'linear' ? linearRule : nearestRule)(points, mesh);
  }

  protected valueAt(x: number, y: number): number {
    const { frame } = this.#points;
    const u = (x - frame[0].centre) * frame[0].scale;
    const v = (y - frame[1].centre) * frame[1].scale;
    if (!(Math.abs(u) < FARTHEST && Math.abs(v) < FARTHEST)) {
      return Number.isNaN(x) || Number.isNaN(y) ? NaN : this.#valueFarOff(x, y);
    }
    const found = this.#mesh.locate(u, v);
    const value = found >= 0 ? this.#rule.inside(found, u, v) : this.#valueBeyond(~found, u, v);
    if (value === undefined) return this.#valueFarOff(x, y);
    if (Number.isNaN(value)) throw surfaceOverflowed(x, y);
    return value;
  }

  protected override fillGrid(xs: Float64Array, ys: Float64Array, out: Float64Array): void {
    const { frame, z } = this.#points;
    const [us, vs] = [xs, ys].map((axis, k) => axis.map((value) => (value - frame[k].centre) * frame[k].scale));
    const isRegular = (axis: Float64Array): boolean =>
      axis.length > 1 && isAscending(axis) && largestMagnitude(axis) < FARTHEST;
    out.fill(NaN);
    if (this.#method === 'linear' && out.length >= z.length && isRegular(us) && isRegular(vs)) {
      rasterize(this.#mesh, z, new Knots(us), new Knots(vs), out);
    }
    for (let k = 0; k < out.length; k++) {
      if (!Number.isFinite(out[k])) out[k] = this.valueAt(xs[Math.floor(k / ys.length)], ys[k % ys.length]);
    }
  }

  /** Undefined where `outside` asks nothing of the rule. */
  #valueBeyond(edge: number, u: number, v: number): number | undefined {
    const { rounding } = this.#points;
    const needsFoot = this.#outside === 'clamp' || this.#outside === 'extrapolate';
    // An edge that rounding has tilted misses a place across the frame by far less than this.
    if (!needsFoot && heightAbove(this.#mesh, edge, u, v) > Math.sqrt(rounding)) return undefined;
    const foot = this.#hull.nearest(edge, u, v);
    if (foot.distance <= rounding || this.#outside === 'clamp') return this.#rule.beyond(foot, foot.u, foot.v);
    return this.#outside === 'extrapolate' ? this.#rule.beyond(foot, u, v) : undefined;
  }

  #valueFarOff(x: number, y: number): number {
    if (this.#outside === 'nan') return NaN;
    if (this.#outside === 'zero') return 0;
    if (this.#outside !== 'throw') throw surfaceOverflowed(x, y);
    throw new NumError(
      'out-of-range',
      `(${x}, ${y}) is outside the convex hull of the points; set the option outside to 'extrapolate', 'clamp', 'zero' or 'nan'`,
    );
  }

  toJSON(): StoredJSON {
    const { x, y, z, rescale } = this.#points;
    return stored('scattered', {
      method: this.#method,
      outside: this.#outside,
      rescale,
      x: storedNumbers(x),
      y: storedNumbers(y),
      z: storedNumbers(z),
      ...(this.#weights && { weights: storedNumbers(this.#weights) }),
    });
  }
}
