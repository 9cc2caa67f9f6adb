import { checkLength, checkOutput } from '@num/core/checks';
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
