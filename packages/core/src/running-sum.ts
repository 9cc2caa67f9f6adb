import { checkNumber } from './arguments';
import { sumError } from './numerics';

/**
 * A sum that takes its terms one at a time, as accurate as if added in twice the precision: compensated summation
 * (Neumaier 1974).
 *
 * @example
 * new RunningSum().add(1e100).add(1).add(-1e100).value; // 1
 */
export class RunningSum {
  #total = 0;
  #lost = 0;

  add(term: number): this {
    const next = this.#total + checkNumber('term', term);
    this.#lost += sumError(this.#total, term, next);
    this.#total = next;
    return this;
  }

  /** Infinities and NaN among the terms carry through as in plain addition. */
  get value(): number {
    return Number.isFinite(this.#lost) ? this.#total + this.#lost : this.#total;
  }
}
