import { powerOfTwo } from '@num/core/numerics';
import { minus, over, plus, times, type Wide } from '../double-double';
import type { Observations } from '../fit/observations';
import type { LinearSolution } from '../linear/least-squares';
import { type Axis, axisOver } from '../polynomial/axis';
import type { PolynomialOutcome } from '../polynomial/solve';
import type { Range } from '../scaling';

enum Exact {
  /** Adding and taking away 1.5 · 2^32 rounds a number below 4 to a multiple of 2^-20. */
  Rounder = 6442450944,
  /** This many products of such numbers add up in 53 bits, with no rounding. */
  Terms = 512,
}

/** An axis whose origin can be taken from every value exactly (Sterbenz's lemma): the least value, or else 0. */
function exactAxis(range: Range): Axis {
  const { least, most } = range;
  const isNarrow = least > 0 ? most <= 2 * least : most < 0 && least >= 2 * most;
  return axisOver(range, isNarrow ? least : 0);
}

/**
 * Σu, Σv, Σu², Σuv and Σv² over a run of scaled points, to about 22 digits. Each value is cut into a head, whose sums are
 * exact, and a tail a million times smaller (the extraction of Rump, Ogita and Oishi 2008).
 */
function sumsOfRun(x: Float64Array, y: Float64Array, across: Axis, up: Axis, from: number, to: number): Wide[] {
  const xOrigin = across.origin;
  const yOrigin = up.origin;
  const xUnit = powerOfTwo(-across.exponent);
  const yUnit = powerOfTwo(-up.exponent);
  let uHeads = 0;
  let uTails = 0;
  let vHeads = 0;
  let vTails = 0;
  let uuHeads = 0;
  let uuTails = 0;
  let uvHeads = 0;
  let uvTails = 0;
  let vvHeads = 0;
  let vvTails = 0;
  for (let i = from | 0; i < to; i = (i + 1) | 0) {
    const u = (x[i] - xOrigin) * xUnit;
    const v = (y[i] - yOrigin) * yUnit;
    const uHead = u + Exact.Rounder - Exact.Rounder;
    const vHead = v + Exact.Rounder - Exact.Rounder;
    const uTail = u - uHead;
    const vTail = v - vHead;
    uHeads += uHead;
    uTails += uTail;
    vHeads += vHead;
    vTails += vTail;
    uuHeads += uHead * uHead;
    uuTails += uTail * (u + uHead);
    uvHeads += uHead * vHead;
    uvTails += uTail * v + uHead * vTail;
    vvHeads += vHead * vHead;
    vvTails += vTail * (v + vHead);
  }
  return [
    [uHeads, uTails],
    [vHeads, vTails],
    [uuHeads, uuTails],
    [uvHeads, uvTails],
    [vvHeads, vvTails],
  ];
}

/** Fills in the two arrays, which may be empty, and returns the scaled sum of squares of the residuals. */
function compare(
  x: Float64Array,
  y: Float64Array,
  [across, up]: Axis[],
  [height, slope]: number[],
  { fitted, residuals }: { fitted: Float64Array; residuals: Float64Array },
): number {
  const xOrigin = across.origin;
  const yOrigin = up.origin;
  const xUnit = powerOfTwo(-across.exponent);
  const yUnit = powerOfTwo(-up.exponent);
  const yScale = powerOfTwo(up.exponent);
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    const onLine = height + slope * ((x[i] - xOrigin) * xUnit);
    const residual = (y[i] - yOrigin) * yUnit - onLine;
    total += residual * residual;
    if (i < fitted.length) {
      fitted[i] = yOrigin + onLine * yScale;
      residuals[i] = residual * yScale;
    }
  }
  return total;
}

/** The line through equally weighted points whose x are not all alike. */
export function solveLine(
  x: Float64Array,
  xRange: Range,
  observations: Observations,
  keepsResiduals: boolean,
): PolynomialOutcome {
  const { y, range } = observations;
  const across = exactAxis(xRange);
  const up = exactAxis(range);
  const n = x.length;
  let sums = sumsOfRun(x, y, across, up, 0, 0);
  for (let from = 0; from < n; from += Exact.Terms) {
    const run = sumsOfRun(x, y, across, up, from, Math.min(n, from + Exact.Terms));
    sums = sums.map((sum, k) => plus(sum, run[k]));
  }
  const [u, v, uu, uv, vv] = sums;
  // These are n times too large, which spares exact data the rounding of a division.
  const centred = (products: Wide, a: Wide, b: Wide): Wide => minus(times([n, 0], products), times(a, b));
  const [xx, xy, yy] = [centred(uu, u, u), centred(uv, u, v), centred(vv, v, v)];
  const slope = over(xy, xx);
  const height = over(minus(v, times(slope, u)), [n, 0]);

  const kept = keepsResiduals ? n : 0;
  const arrays = { fitted: new Float64Array(kept), residuals: new Float64Array(kept) };
  const bySums = minus(yy, times(slope, xy))[0] / n;
  // Only a nearly perfect fit cancels more digits than the sums have to spare.
  const isClose = bySums < 1e-9 * n;
  const byPoints = isClose || keepsResiduals ? compare(x, y, [across, up], [height[0], slope[0]], arrays) : 0;
  const [plain, baseline] = [isClose ? byPoints : bySums, yy[0] / n].map(
    (total) => Math.sqrt(total / n) * powerOfTwo(up.exponent),
  );
  const slopeFactor = Math.sqrt(n / xx[0]);
  const solution: LinearSolution = {
    fitted: arrays.fitted,
    residuals: arrays.residuals,
    coefficients: [plus(height, [up.origin * powerOfTwo(-up.exponent), 0]), slope],
    exponent: up.exponent,
    inverse: [Float64Array.of(1 / Math.sqrt(n)), Float64Array.of((-u[0] / n) * slopeFactor, slopeFactor)],
    misfit: { plain, weighted: plain, baseline },
  };
  return { axis: across, solution, observations };
}
