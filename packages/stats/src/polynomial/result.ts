import type { Curve } from '@num/core';
import { minus, times, type Wide } from '../double-double';
import type { Observations } from '../fit/observations';
import { FitResult, type Solution } from '../fit/result';
import type { LinearSolution } from '../linear/least-squares';
import { exponentOf, timesPowerOfTwo } from '../scaling';
import { type Axis, ShiftedPolynomial } from './shifted-polynomial';

/** Less than this share of what it was computed from, a number is the rounding error of double-double. */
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
  { exponent, inverse, ...rest }: LinearSolution,
  count: number,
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
    ...rest,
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

/** A fit that is a Curve. `solution` has a coefficient for each power of t. */
export class PolynomialResult extends FitResult implements Curve {
  readonly domain: readonly [number, number];
  readonly #curve: Curve;

  constructor(observations: Observations, axis: Axis, solution: LinearSolution) {
    const largest = Math.max(...solution.coefficients.map(([high]) => Math.abs(high)));
    // A leading term of mere noise would add roots far away.
    const terms = solution.coefficients.map((term) => (Math.abs(term[0]) <= WIDE_NOISE * largest ? ZERO : term));
    super(observations, inPowersOfX(axis, terms, solution, observations.y.length));
    this.#curve = new ShiftedPolynomial(axis, terms, solution.exponent);
    this.domain = this.#curve.domain;
  }

  at(x: number): number {
    return this.#curve.at(x);
  }

  evaluate(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
    return this.#curve.evaluate(xs, out);
  }

  derivative(order?: number): Curve {
    return this.#curve.derivative(order);
  }

  antiderivative(): Curve {
    return this.#curve.antiderivative();
  }

  integral(from: number, to: number): number {
    return this.#curve.integral(from, to);
  }

  roots(level?: number): Float64Array {
    return this.#curve.roots(level);
  }
}
