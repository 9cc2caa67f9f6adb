import { isNumError, linspace } from '@num/core';
import { smoothingSpline } from '@num/fitpack';
import { interpolate } from '@num/interp';
import type { Series } from './series';

const RESAMPLED_POINTS = 3000;

/** Longest first, in milliseconds. */
const TIME_UNITS: [name: string, length: number][] = [
  ['year', 365.25 * 864e5],
  ['day', 864e5],
  ['hour', 36e5],
];

/** The curve near the points that cross-validation prefers. */
export interface Smooth {
  /** At the resampled x. */
  y: Float64Array;
  slope: Float64Array;
  /** At the x of the data. */
  residuals: Float64Array;
  degreesOfFreedom: number;
  noise: number;
}

export interface Analysis {
  /** The unit of x in the integral and the slopes. */
  xUnit: string;
  resampled: { x: Float64Array; y: Float64Array; slope: Float64Array };
  integral: number;
  steepest: { x: number; y: number; slope: number };
  meanLevel: number;
  /** Where the curve meets its mean level. */
  crossings: Float64Array;
  /** Or the reason why there is none, such as too few points. */
  smooth: Smooth | string;
}

function unitOfX({ isTime, xLabel }: Series, span: number): [name: string, length: number] {
  if (!isTime) return [`unit of ${xLabel}`, 1];
  return TIME_UNITS.find(([, length]) => span >= 3 * length) ?? ['second', 1000];
}

function smoothed({ x, y }: Series, grid: Float64Array, unitLength: number): Smooth | string {
  try {
    const spline = smoothingSpline(x, y);
    const slope = spline.derivative().evaluate(grid);
    return {
      y: spline.evaluate(grid),
      slope: slope.map((value) => value * unitLength),
      residuals: spline.evaluate(x).map((value, i) => y[i] - value),
      degreesOfFreedom: spline.degreesOfFreedom,
      noise: spline.noise,
    };
  } catch (error) {
    if (isNumError(error)) return error.message;
    throw error;
  }
}

export function analyse(series: Series): Analysis {
  // PCHIP never overshoots, so it adds no crossing that the data do not have.
  const curve = interpolate(series.x, series.y, { method: 'pchip' });
  const slope = curve.derivative();
  const [first, last] = curve.domain;
  const [xUnit, unitLength] = unitOfX(series, last - first);
  const area = curve.integral(first, last);
  const meanLevel = area / (last - first);

  // The slope peaks where the curvature is zero, or at a knot, where the curvature may jump.
  const steeper = (a: number, b: number): number => (Math.abs(slope.at(b)) > Math.abs(slope.at(a)) ? b : a);
  const steepest = slope.derivative().roots().reduce(steeper, series.x.reduce(steeper));
  const grid = linspace(first, last, RESAMPLED_POINTS);
  return {
    xUnit,
    resampled: { x: grid, y: curve.evaluate(grid), slope: slope.evaluate(grid).map((value) => value * unitLength) },
    integral: area / unitLength,
    steepest: { x: steepest, y: curve.at(steepest), slope: slope.at(steepest) * unitLength },
    meanLevel,
    crossings: curve.roots(meanLevel),
    smooth: smoothed(series, grid, unitLength),
  };
}
