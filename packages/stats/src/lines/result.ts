import type { StoredJSON } from '@num/core/results';
import { checkInRange } from '../arguments';
import { type PolynomialParts, PolynomialResult } from '../polynomial/result';
import { checkSloped, equationOf, type Line } from './line';

export class LineResult extends PolynomialResult implements Line {
  readonly slope: number;
  readonly intercept: number;
  readonly slopeError: number;
  readonly interceptError: number;
  /** An x among the data. */
  readonly #anchor: number;

  constructor(parts: PolynomialParts) {
    super(parts);
    this.slope = checkInRange('the slope', this.coefficients[1]);
    this.intercept = checkInRange('the intercept', this.coefficients[0]);
    this.slopeError = this.standardErrors[1];
    this.interceptError = this.standardErrors[0];
    this.#anchor = parts.curve.axis.least;
  }

  xAt(y: number): number {
    checkSloped(this, y);
    const rough = this.#anchor + (y - this.at(this.#anchor)) / this.slope;
    const miss = y - this.at(rough);
    return Number.isFinite(miss) ? rough + miss / this.slope : rough;
  }

  equation(digits?: number): string {
    return equationOf(this, digits);
  }

  override toJSON(): StoredJSON {
    return { ...super.toJSON(), kind: 'line' };
  }
}
