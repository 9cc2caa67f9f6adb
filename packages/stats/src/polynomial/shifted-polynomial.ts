import { type Curve, NumError, type Position } from '@num/core';
import { checkFinite, checkInteger, checkPosition, numberVector } from '@num/core/checks';
import { powerOfTwo, productError, sumError, timesPowerOfTwo } from '@num/core/numerics';
import { bindAt, type StoredJSON, showAs } from '@num/core/results';
import { checkInRange } from '../arguments';
import { minus, over, times, type Wide, wideSum } from '../double-double';
import { evaluateEach } from '../fit/model-result';
import { POLYNOMIAL_FORMAT, toStored } from '../stored/format';
import type { Axis } from './axis';
import { realRoots } from './roots';

/** 2^exponent · Σ terms[k] t^k, held and evaluated in double-double, so that cancellation among terms costs nothing. */
export class ShiftedPolynomial implements Curve {
  readonly domain: readonly [number, number] = [-Infinity, Infinity];
  readonly #axis: Axis;
  readonly #terms: Wide[];
  readonly #exponent: number;
  readonly #unit: number;

  constructor(axis: Axis, terms: Wide[], exponent: number) {
    this.#axis = axis;
    // With no leading zero, an infinite x gives the limit.
    const degree = terms.findLastIndex(([high]) => high !== 0);
    this.#terms = degree < 0 ? [[0, 0]] : terms.slice(0, degree + 1);
    this.#exponent = exponent;
    this.#unit = powerOfTwo(-axis.exponent);
  }

  get axis(): Axis {
    return this.#axis;
  }

  get degree(): number {
    return this.#terms.length - 1;
  }

  toJSON(): StoredJSON {
    const { least, most, origin } = this.#axis;
    const fields = { domain: this.domain, axis: { least, most, origin }, terms: this.#terms, exponent: this.#exponent };
    return { ...POLYNOMIAL_FORMAT, ...toStored(fields) };
  }

  /** Σ terms[k] t^k by the compensated Horner scheme (Graillat, Langlois and Louvet 2005). */
  #scaledAt(x: number): Wide {
    const terms = this.#terms;
    const scaled = x * this.#unit;
    const shift = -this.#axis.origin * this.#unit;
    const t = scaled + shift;
    const tLow = sumError(scaled, shift, t);
    let high = terms[terms.length - 1][0];
    let low = terms[terms.length - 1][1];
    for (let k = terms.length - 2; k >= 0; k--) {
      const term = terms[k];
      const product = high * t;
      const next = product + term[0];
      low = low * t + (productError(high, t, product) + high * tLow + sumError(product, term[0], next) + term[1]);
      high = next;
    }
    return [high, Number.isFinite(low) ? low : 0];
  }

  at(position: Position): number {
    const x = checkPosition('x', position);
    if (Number.isNaN(x)) return NaN;
    const value = this.#scaledAt(x);
    return timesPowerOfTwo(value[0] + value[1], this.#exponent);
  }

  evaluate(xs: ArrayLike<Position>, out?: Float64Array): Float64Array {
    return evaluateEach((x) => this.at(x), numberVector('xs', xs, checkPosition), out);
  }

  derivative(order = 1): Curve {
    return published(this.#differentiated(checkInteger('order', order)));
  }

  #differentiated(order: number): ShiftedPolynomial {
    const steps = Math.min(order, this.#terms.length);
    let terms = this.#terms;
    for (let step = 0; step < steps; step++) terms = terms.slice(1).map((term, k) => times(term, [k + 1, 0]));
    return new ShiftedPolynomial(this.#axis, terms, this.#exponent - steps * this.#axis.exponent);
  }

  /** Zero at the smallest x of the data. Were it zero at x = 0, its values at timestamps would differ in no digit. */
  antiderivative(): Curve {
    return published(this.#integrated());
  }

  #integrated(): ShiftedPolynomial {
    const axis = this.#axis;
    const raised = this.#terms.map((term, k) => over(term, [k + 1, 0]));
    const start = new ShiftedPolynomial(axis, [[0, 0], ...raised], 0).#scaledAt(axis.least);
    return new ShiftedPolynomial(axis, [wideSum(-start[0], -start[1]), ...raised], this.#exponent + axis.exponent);
  }

  integral(first: Position, last: Position): number {
    const from = checkPosition('from', first);
    const to = checkPosition('to', last);
    if (Number.isNaN(from) || Number.isNaN(to)) return NaN;
    if (from === to) return 0;
    const area = this.#integrated();
    const [start, end] = [area.#scaledAt(from), area.#scaledAt(to)];
    const rough = end[0] - start[0];
    if (Number.isNaN(rough)) throw new NumError('out-of-range', `the integral from ${from} to ${to} overflows`);
    return timesPowerOfTwo(Number.isFinite(rough) ? minus(end, start)[0] : rough, area.#exponent);
  }

  /** A constant that lies along the level gives the two ends of its domain, as a flat stretch of an interpolant does. */
  roots(level = 0): Float64Array {
    const scaled = timesPowerOfTwo(checkFinite('level', level), -this.#exponent);
    if (this.#terms.length === 1) return Float64Array.from(this.at(0) === level ? this.domain : []);
    return Float64Array.from(this.#crossings(checkInRange('level, in units of the fitted values,', scaled)));
  }

  #crossings(level: number): number[] {
    const degree = this.#terms.length - 1;
    if (degree === 0) return [];
    const f = (x: number): number => {
      const value = this.#scaledAt(x);
      return value[0] - level + value[1];
    };
    return realRoots({ f, level, degree, axis: this.#axis }, this.#differentiated(1).#crossings(0));
  }
}

/** Makes a polynomial ready for a user's hands. That costs more than building it, so those kept within go without. */
export function published(polynomial: ShiftedPolynomial): Curve {
  const { least, most } = polynomial.axis;
  bindAt(polynomial);
  return showAs(polynomial, () => `Polynomial of degree ${polynomial.degree}, from a fit over ${least} to ${most}`);
}
