import { NumError, type Position } from '@num/core';
import { checkNumber, checkPosition, invalidArgument } from '@num/core/checks';
import { checkInRange } from '../arguments';
import type { Wide } from '../double-double';

/** y = slope · x + intercept. `at` and `xAt` work from the middle of the data, so they keep their digits at timestamps. */
export interface Line {
  readonly slope: number;
  readonly intercept: number;
  at(x: Position): number;
  /** The x where the line has this y. A level line gives `singular`. */
  xAt(y: number): number;
  /** Such as `y = 2x - 1.5`. Numbers are rounded to `digits` significant digits, and by default not at all. */
  equation(digits?: number): string;
}

export function numberText(value: number, digits: number | undefined): string {
  if (digits === undefined) return `${value}`;
  if (!Number.isInteger(digits) || digits < 1 || digits > 17) {
    throw invalidArgument('digits', 'an integer from 1 to 17', digits);
  }
  return `${Number(value.toPrecision(digits))}`;
}

export function equationOf({ slope, intercept }: Line, digits: number | undefined): string {
  if (slope === 0) return `y = ${numberText(intercept, digits)}`;
  const factor = numberText(slope, digits).replace(/^(-?)1$/, '$1');
  const constant = `${intercept < 0 ? '-' : '+'} ${numberText(Math.abs(intercept), digits)}`;
  // 2e-7x would read as an exponent of -7x.
  return `y = ${factor}${factor.includes('e') ? ' ' : ''}x${intercept === 0 ? '' : ` ${constant}`}`;
}

export function checkSloped({ slope, intercept }: Line, y: number): void {
  checkNumber('y', y);
  if (slope === 0) throw new NumError('singular', `the line is level at y = ${intercept}, so no one x has y = ${y}`);
}

/** The line through a point. Each coordinate is the sum of a value from the data and an offset from it. */
export class LineThrough implements Line {
  readonly slope: number;
  readonly intercept: number;
  readonly #x: Wide;
  readonly #y: Wide;

  constructor(x: Wide, y: Wide, slope: number) {
    this.#x = x;
    this.#y = y;
    this.slope = checkInRange('the slope', slope) + 0;
    this.intercept = checkInRange('the intercept', this.#at(0));
  }

  /** Bound when it is read: a stream makes a line for each point, and binding them all would double its cost. */
  get at(): (x: Position) => number {
    return (x) => this.#at(checkPosition('x', x));
  }

  #at(x: number): number {
    const run = x - this.#x[0] - this.#x[1];
    const rise = this.slope === 0 && !Number.isNaN(x) ? 0 : this.slope * run;
    return this.#y[0] + (this.#y[1] + rise);
  }

  xAt(y: number): number {
    checkSloped(this, y);
    return this.#x[0] + (this.#x[1] + (y - this.#y[0] - this.#y[1]) / this.slope);
  }

  equation(digits?: number): string {
    return equationOf(this, digits);
  }
}
