import type { Outside } from '@num/core';
import { type StoredJSON, storedNumbers } from '@num/core/results';
import type { SplineData } from '../spline/data';
import type { Criterion, Figures } from '../types';

export const SPLINE_FORMAT = { format: '@num/fitpack/spline', version: 1 };
export const PARAMETRIC_FORMAT = { format: '@num/fitpack/parametric-spline', version: 1 };
/** The first number of a packed spline: "numspl" in ASCII. */
export const PACKED_MARK = 0x6e756d73706c;
export const PACKED_HEADER = 7;
/** Version 2 is version 1 with the diagnostics at its end. A spline that has none is written as version 1. */
export const PACKED_VERSION = 2;
export const DIAGNOSTICS_HEADER = 6;
export const OMITTED_WEIGHT = -1;

/** A packed spline stores places in these lists, so they may only grow at their ends. */
export const OUTSIDE_CODES: readonly (Outside | 'default')[] = [
  'default',
  'throw',
  'extrapolate',
  'clamp',
  'zero',
  'nan',
];
export const CRITERIA: readonly Criterion[] = ['gcv', 'reml', 'rounding', 'given'];

/** In the order of the packed form. A spline has none, the first two, or all. */
export const FIGURES = ['residual', 'meanSquareError', 'lambda', 'degreesOfFreedom', 'noise'] as const;

function definedIn<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

/** The field `fit`, and `diagnostics` if there are any. They stand apart because the first release refuses more in `fit`. */
export function figuresJSON(figures: Figures): { fit: Record<string, number | undefined>; diagnostics?: object } {
  const { omitted, criterion, residualCorrelation, correlation, robustWeights } = figures;
  const fit = definedIn(Object.fromEntries(FIGURES.map((name) => [name, figures[name]])));
  const diagnostics = definedIn({
    omitted: omitted?.length ? [...omitted] : undefined,
    criterion,
    residualCorrelation,
    correlation,
    robustWeights: robustWeights && storedNumbers(robustWeights),
  });
  return Object.keys(diagnostics).length > 0 ? { fit, diagnostics } : { fit };
}

export function splineJSON(data: SplineData, figures: Figures): StoredJSON {
  const { degree, knots, coefficients, periodic, outside } = data;
  return {
    ...SPLINE_FORMAT,
    degree,
    knots: Array.from(knots),
    coefficients: Array.from(coefficients),
    periodic,
    outside: outside ?? 'default',
    ...figuresJSON(figures),
  };
}

/** It holds no NaN, so that packed splines can be compared, and sent as JSON arrays. */
function packedDiagnostics(figures: Figures): ArrayLike<number>[] {
  const {
    omitted = [],
    criterion,
    residualCorrelation = 0,
    correlation,
    robustWeights = new Float64Array(0),
  } = figures;
  if (!criterion && omitted.length === 0) return [];
  const code = criterion ? CRITERIA.indexOf(criterion) + 1 : 0;
  const head = [code, residualCorrelation, +(correlation !== undefined), correlation ?? 0];
  const weights = robustWeights.map((weight) => (Number.isNaN(weight) ? OMITTED_WEIGHT : weight));
  return [head, [omitted.length, weights.length], omitted, weights];
}

export function packed({ degree, knots, coefficients, periodic, outside }: SplineData, figures: Figures): Float64Array {
  const fit = FIGURES.flatMap((name) => figures[name] ?? []);
  const diagnostics = packedDiagnostics(figures);
  const version = diagnostics.length > 0 ? PACKED_VERSION : 1;
  const outsideCode = OUTSIDE_CODES.indexOf(outside ?? 'default');
  const head = [PACKED_MARK, version, degree, +periodic, outsideCode, fit.length, knots.length];
  const parts = [head, fit, knots, coefficients, ...diagnostics];
  const array = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let place = 0;
  for (const part of parts) {
    array.set(part, place);
    place += part.length;
  }
  return array;
}
