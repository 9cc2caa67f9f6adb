import { NumError } from '@num/core';
import { checkLength, checkNumber, checkOutput, checkPosition } from '@num/core/checks';
import type { Observations } from './observations';
import { recordOf, type Solution } from './record';
import { PredictingResult } from './result';
import type { ModelFit } from './types';

/** f at each point. `out` may overlap `xs`. */
export function evaluateEach<X>(f: (x: X) => number, xs: ArrayLike<X>, out: Float64Array | undefined): Float64Array {
  const values = checkOutput(out, checkLength('xs', xs));
  // Unlike core's `unaliased`, this also serves typed arrays of other kinds.
  const isShifted = ArrayBuffer.isView(xs) && xs.buffer === values.buffer && (xs as unknown) !== values;
  const points = isShifted ? Array.from<X>(xs) : xs;
  for (let i = 0; i < values.length; i++) values[i] = f(points[i]);
  return values;
}

/** The fitted model, for new points. If it was fitted to numbers it takes those and dates, and gives NaN only for NaN. */
export function checkedModel<X>(model: (x: X) => number, takesNumbers: boolean): (x: X) => number {
  if (!takesNumbers) return (x) => checkNumber('the value of the model', model(x));
  return (position) => {
    const x = checkPosition('x', position);
    if (Number.isNaN(x)) return NaN;
    const value = checkNumber('the value of the model', model(x as X));
    if (Number.isNaN(value)) throw new NumError('out-of-range', `the fitted model is NaN at x = ${x}`);
    return value;
  };
}

/** The fit of a model that only its function knows. `spread` is as in a `Predictor`. */
export class ModelResult<X> extends PredictingResult<X> implements ModelFit<X> {
  constructor(observations: Observations, solution: Solution, at: (x: X) => number, spread: (x: X) => number) {
    super(recordOf(observations, solution), { at, spread });
  }

  evaluate(xs: ArrayLike<X>, out?: Float64Array): Float64Array {
    return evaluateEach(this.at, xs, out);
  }
}
