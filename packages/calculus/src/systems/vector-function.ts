import { NumError } from '@num/core';
import { checkFunction, checkSameLength, finiteVector, numberVector } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { insideDomain } from '../arguments';
import { copyOf } from '../vectors';

export type VectorMap = (x: Float64Array) => ArrayLike<number>;

/** A point and the residuals there. */
export interface Sample {
  x: number[];
  residuals: number[];
}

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
  readonly #residualTolerance: number;
  evaluations = 0;
  /** The first point at which no value exceeded `residualTolerance`. Once there is one, f is not called again. */
  accepted: Sample | undefined;

  constructor(name: string, f: VectorMap, residualTolerance = 0) {
    checkFunction(name, f);
    this.#f = f;
    this.#name = name;
    this.#residualTolerance = residualTolerance;
  }

  atGuess(guess: number[]): number[] {
    return this.#noted(guess, copyOf(finiteVector(`${this.#name}(guess)`, this.#at(guess, 'guess'))));
  }

  /** The values at a point of our choosing; undefined outside the domain. */
  attempt(x: number[]): number[] | undefined {
    if (this.accepted) return undefined;
    const values = largestMagnitude(x) < Infinity ? insideDomain(() => this.#at(x, 'x')) : undefined;
    return values && largestMagnitude(values) < Infinity ? this.#noted(x, values) : undefined;
  }

  #noted(x: number[], residuals: number[]): number[] {
    if (this.#residualTolerance > 0 && largestMagnitude(residuals) <= this.#residualTolerance)
      this.accepted = { x, residuals };
    return residuals;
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
