import type { StoredJSON } from '@num/interp';
import { OUTSIDE_CODES } from '../options';
import type { SplineData } from '../spline/data';
import type { FitReport, PenaltyReport } from '../types';

export const VERSION = 1;
export const SPLINE_FORMAT = '@num/fitpack/spline';
export const PARAMETRIC_FORMAT = '@num/fitpack/parametric-spline';
/** The first number of a packed spline: "numspl" in ASCII. */
export const PACKED_MARK = 0x6e756d73706c;
export const PACKED_HEADER = 7;

/** In the order of the packed form. A spline has none, the first two, or all. */
export const FIGURES = ['residual', 'meanSquareError', 'lambda', 'degreesOfFreedom', 'noise'] as const;

export type Figures = Partial<FitReport & PenaltyReport>;

/** The figures of a fit that this object has. */
export function figuresOf(source: object): Figures {
  return Object.fromEntries(FIGURES.filter((name) => name in source).map((name) => [name, (source as Figures)[name]]));
}

export function splineJSON({ degree, knots, coefficients, periodic, outside }: SplineData, fit: object): StoredJSON {
  return {
    format: SPLINE_FORMAT,
    version: VERSION,
    degree,
    knots: Array.from(knots),
    coefficients: Array.from(coefficients),
    periodic,
    outside: outside ?? 'default',
    fit: figuresOf(fit),
  };
}

export function packed({ degree, knots, coefficients, periodic, outside }: SplineData, fit: object): Float64Array {
  const figures = Object.values(figuresOf(fit));
  const outsideCode = outside ? OUTSIDE_CODES.indexOf(outside) + 1 : 0;
  const head = [PACKED_MARK, VERSION, degree, +periodic, outsideCode, figures.length, knots.length, ...figures];
  const array = new Float64Array(head.length + knots.length + coefficients.length);
  array.set(head);
  array.set(knots, head.length);
  array.set(coefficients, head.length + knots.length);
  return array;
}
