import { minus, over, plus, times, type Wide } from '../double-double';
import type { Observations } from '../fit/observations';
import type { LinearSolution } from '../linear/least-squares';
import { axisOver } from '../polynomial/power-design';
import type { Axis } from '../polynomial/shifted-polynomial';
import { powerOfTwo, type Range } from '../scaling';

enum Exact {
  /** Adding and taking away 1.5 · 2^32 rounds a number below 4 to a multiple of 2^-20. */
  Rounder = 6442450944,
  /** This many products of such numbers add up in 53 bits, with no rounding. */
  Terms = 512,
}

/** An axis whose origin can be taken from every value exactly (Sterbenz's lemma): the least value, or else 0. */
export function exactAxis(range: Range): Axis {
  const { least, most } = range;
  const isNarrow = least > 0 ? most <= 2 * least : most < 0 && least >= 2 * most;
  return axisOver(range, isNarrow ? least : 0);
}

/**
 * Σu, Σv, Σu² and Σuv over a run of scaled points, to about 22 digits. Each value is cut into a head, whose sums are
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
  for (let i = from; i < to; i++) {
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
  }
  return [
    [uHeads, uTails],
    [vHeads, vTails],
    [uuHeads, uuTails],
    [uvHeads, uvTails],
  ];
}

interface ScaledLine {
  height: number;
  slope: number;
  meanHeight: number;
}

/** Fills in the residuals and fitted values, and returns the scaled sums of squares of the residuals and of y. */
function compare(
  x: Float64Array,
  y: Float64Array,
  [across, up]: Axis[],
  { height, slope, meanHeight }: ScaledLine,
  { fitted, residuals }: { fitted: Float64Array; residuals: Float64Array },
): [number, number] {
  const xOrigin = across.origin;
  const yOrigin = up.origin;
  const xUnit = powerOfTwo(-across.exponent);
  const yUnit = powerOfTwo(-up.exponent);
  const yScale = powerOfTwo(up.exponent);
  let unexplained = 0;
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    const v = (y[i] - yOrigin) * yUnit;
    const onLine = height + slope * ((x[i] - xOrigin) * xUnit);
    fitted[i] = yOrigin + onLine * yScale;
    residuals[i] = (v - onLine) * yScale;
    unexplained += (v - onLine) * (v - onLine);
    total += (v - meanHeight) * (v - meanHeight);
  }
  return [unexplained, total];
}

/** The line through equally weighted points whose x are not all alike, in two passes. `across` is an `exactAxis`. */
export function solveLine(x: Float64Array, across: Axis, { y, range }: Observations): LinearSolution {
  const up = exactAxis(range);
  const n = x.length;
  let sums = sumsOfRun(x, y, across, up, 0, 0);
  for (let from = 0; from < n; from += Exact.Terms) {
    const run = sumsOfRun(x, y, across, up, from, Math.min(n, from + Exact.Terms));
    sums = sums.map((sum, k) => plus(sum, run[k]));
  }
  const [u, v, uu, uv] = sums;
  const count: Wide = [n, 0];
  // Both are n times too large, which spares exact data the rounding of a division.
  const spread = minus(times(count, uu), times(u, u));
  const slope = over(minus(times(count, uv), times(u, v)), spread);
  const height = over(minus(v, times(slope, u)), count);

  const arrays = { fitted: new Float64Array(n), residuals: new Float64Array(n) };
  const squares = compare(x, y, [across, up], { height: height[0], slope: slope[0], meanHeight: v[0] / n }, arrays);
  const [plain, baseline] = squares.map((total) => Math.sqrt(total / n) * powerOfTwo(up.exponent));
  const slopeFactor = Math.sqrt(n / spread[0]);
  return {
    ...arrays,
    coefficients: [plus(height, [up.origin * powerOfTwo(-up.exponent), 0]), slope],
    exponent: up.exponent,
    inverse: [Float64Array.of(1 / Math.sqrt(n)), Float64Array.of((-u[0] / n) * slopeFactor, slopeFactor)],
    misfit: { plain, weighted: plain, baseline },
  };
}
