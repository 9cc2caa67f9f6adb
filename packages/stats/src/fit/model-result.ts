import { NumError } from '@num/core';
import { checkLength, checkNumber, checkOutput } from '@num/core/checks';
import type { Observations } from './observations';
import { FitResult, type Solution } from './result';
import type { ModelFit } from './types';

/** f at each point. `out` may overlap `xs`. */
export function evaluateEach<X>(f: (x: X) => number, xs: ArrayLike<X>, out: Float64Array | undefined): Float64Array {
  const values = checkOutput(out, checkLength('xs', xs));
  const isShifted = ArrayBuffer.isView(xs) && xs.buffer === values.buffer && (xs as unknown) !== values;
  const points = isShifted ? Array.from<X>(xs) : xs;
  for (let i = 0; i < values.length; i++) values[i] = f(points[i]);
  return values;
}

/** The fitted model, for new points. If it was fitted to numbers it takes only those, and gives NaN only for NaN. */
export function checkedModel<X>(model: (x: X) => number, takesNumbers: boolean): (x: X) => number {
  return (x) => {
    if (takesNumbers && Number.isNaN(checkNumber('x', x))) return NaN;
    const value = checkNumber('the value of the model', model(x));
    if (takesNumbers && Number.isNaN(value)) throw new NumError('out-of-range', `the fitted model is NaN at x = ${x}`);
    return value;
  };
}

export class ModelResult<X> extends FitResult implements ModelFit<X> {
  readonly #model: (x: X) => number;

  constructor(observations: Observations, solution: Solution, model: (x: X) => number) {
    super(observations, solution);
    this.#model = model;
  }

  at(x: X): number {
    return this.#model(x);
  }

  evaluate(xs: ArrayLike<X>, out?: Float64Array): Float64Array {
    return evaluateEach(this.#model, xs, out);
  }
}
