import { NumError } from '@num/core';
import { checkFunction, checkSameLength, finiteVector, numberVector } from '@num/core/checks';
import { insideDomain } from '../arguments';
import { copyOf, largest } from '../vectors';

export type VectorMap = (x: Float64Array) => ArrayLike<number>;

/** A checked copy of the starting point. */
export function checkGuess(guess: ArrayLike<number>): number[] {
  const x = copyOf(finiteVector('guess', guess));
  if (x.length === 0) throw new NumError('invalid-input', 'guess must have at least one entry');
  return x;
}

/** The caller's function, counted and checked. It may keep or change its argument, and reuse its result. */
export class VectorFunction {
  readonly #f: VectorMap;
  readonly #name: string;
  evaluations = 0;

  constructor(name: string, f: VectorMap) {
    checkFunction(name, f);
    this.#f = f;
    this.#name = name;
  }

  atGuess(guess: number[]): number[] {
    return copyOf(finiteVector(`${this.#name}(guess)`, this.#at(guess, 'guess')));
  }

  /** The values at a point of our choosing; undefined outside the domain. */
  attempt(x: number[]): number[] | undefined {
    const values = largest(x) < Infinity ? insideDomain(() => this.#at(x, 'x')) : undefined;
    return values && largest(values) < Infinity ? values : undefined;
  }

  #at(x: number[], argument: string): number[] {
    const f = this.#f;
    this.evaluations++;
    const result = f(new Float64Array(x));
    const values = result?.length === x.length ? copyOf(result) : undefined;
    if (values?.every((value) => typeof value === 'number')) return values;
    const name = `${this.#name}(${argument})`;
    const checked = numberVector(name, result);
    checkSameLength(name, checked.length, argument, x.length);
    return copyOf(checked);
  }
}
