import { euclideanNorm, exponentOf, powerOfTwo, timesPowerOfTwo } from '@num/core/numerics';
import type { StoredJSON } from '@num/core/results';
import { minus, times, type Wide } from '../double-double';
import { FittedCurve } from '../fit/curve-result';
import { type FitRecord, recordOf, type Solution } from '../fit/record';
import type { LinearSolution } from '../linear/least-squares';
import { toStored } from '../stored/format';
import type { Axis } from './axis';
import { ShiftedPolynomial } from './shifted-polynomial';
import type { PolynomialOutcome } from './solve';

/** Less than this fraction of what it was computed from, a number is the rounding error of double-double. */
const WIDE_NOISE = 1e-29;
const ZERO: Wide = [0, 0];

/** The coefficients of p(z - shift) from those of p, by repeated synthetic division. */
function taylorShift(terms: Wide[], shift: number): Wide[] {
  const shifted = terms.slice();
  for (let done = 1; done < terms.length; done++) {
    for (let k = terms.length - 1; k >= done; k--)
      shifted[k - 1] = minus(shifted[k - 1], times(shifted[k], [shift, 0]));
  }
  return shifted;
}

/** Rewrites a solution in powers of t as one in powers of x. Powers of two are kept apart, lest they overflow. */
function inPowersOfX(
  axis: Axis,
  terms: Wide[],
  { exponent, inverse, fitted, residuals, misfit }: LinearSolution,
  count: number,
  names: Solution['names'],
): Solution {
  const degree = terms.length - 1;
  const distance = Math.max(0, exponentOf(axis.origin) - axis.exponent);
  const shift = timesPowerOfTwo(axis.origin, -axis.exponent - distance);
  const exponentAt = (k: number): number => distance * (degree - k) - k * axis.exponent;
  const convert = (termAt: (k: number) => Wide, by: number): number[] => {
    const scaled = terms.map((_, k) => times(termAt(k), [timesPowerOfTwo(1, distance * (k - degree)), 0]));
    return taylorShift(scaled, by).map(([high]) => high);
  };
  const values = convert((k) => terms[k], shift);
  const sizes = convert((k) => [Math.abs(terms[k][0]), 0], -Math.abs(shift));
  const columns = inverse.map((column) => convert((k) => [column[k] ?? 0, 0], shift));
  return {
    names,
    fitted,
    residuals,
    misfit,
    coefficients: Float64Array.from(values, (value, k) =>
      Math.abs(value) <= WIDE_NOISE * sizes[k] ? 0 : timesPowerOfTwo(value, exponent + exponentAt(k)),
    ),
    sensitivities: terms.map((_, k) => ({
      row: Float64Array.from(columns, (column) => column[k]),
      exponent: exponentAt(k),
    })),
    degreesOfFreedom: count - inverse.length,
  };
}

/** What a fitted polynomial is made of, whether it was solved or loaded. */
export interface PolynomialParts {
  record: FitRecord;
  curve: ShiftedPolynomial;
  /** The columns of an F whose F Fᵀ is the covariance of the coefficients of t, for noise of size 1. */
  factor: Float64Array[];
}

export function partsOf(
  { axis, solution, observations }: PolynomialOutcome,
  names?: Solution['names'],
): PolynomialParts {
  const largest = Math.max(...solution.coefficients.map(([high]) => Math.abs(high)));
  // A leading term of mere noise would add roots far away.
  const terms = solution.coefficients.map((term) => (Math.abs(term[0]) <= WIDE_NOISE * largest ? ZERO : term));
  return {
    record: recordOf(observations, inPowersOfX(axis, terms, solution, observations.y.length, names)),
    curve: new ShiftedPolynomial(axis, terms, solution.exponent),
    factor: solution.inverse,
  };
}

/** Each column of the factor is a polynomial in t, and the spread is the norm of their values. */
function spreadAt(x: number, axis: Axis, factor: Float64Array[]): number {
  const unit = powerOfTwo(-axis.exponent);
  const t = x * unit - axis.origin * unit;
  const values = Float64Array.from(factor, (column) => column.reduceRight((sum, term) => (sum && sum * t) + term, 0));
  return euclideanNorm(values);
}

export class PolynomialResult extends FittedCurve {
  readonly #parts: PolynomialParts;

  constructor(parts: PolynomialParts) {
    const { record, curve, factor } = parts;
    super(record, curve, (x) => spreadAt(x, curve.axis, factor));
    this.#parts = parts;
  }

  override toJSON(): StoredJSON {
    const { curve, factor } = this.#parts;
    const { axis, terms, exponent } = curve.toJSON();
    return { ...super.toJSON(), kind: 'polynomial', polynomial: { axis, terms, exponent }, ...toStored({ factor }) };
  }
}
