import { checkLength, checkSameLength, invalidArgument } from '@num/core/checks';
import type { VectorModel } from './problem';
import type { FitCurveOptions, Model } from './types';

/** Names a point in an error message. */
export type PointName = (x: unknown) => string;

function callAtEach<X>(model: Model<X>, x: ArrayLike<X>, parameters: Float64Array, out: Float64Array): number {
  for (let i = 0; i < out.length; i++) {
    const value = model(x[i], parameters);
    if (typeof value !== 'number') return i;
    out[i] = value;
  }
  return -1;
}

/** The only caller of the user's functions. They get a copy of the parameters, so they cannot upset the search. */
export function userModel<X>(
  model: Model<X>,
  jacobian: FitCurveOptions<X>['jacobian'],
  count: number,
  nameOf: PointName,
): VectorModel {
  const lent = new Float64Array(count);
  const values = (x: ArrayLike<X>, parameters: Float64Array, out: Float64Array): void => {
    lent.set(parameters);
    const i = callAtEach(model, x, lent, out);
    if (i >= 0) throw invalidArgument(`the model's value at ${nameOf(x[i])}`, 'a number', model(x[i], lent));
  };
  if (!jacobian) return { values };

  const derivatives = (x: ArrayLike<X>, parameters: Float64Array, columns: Float64Array[]): void => {
    lent.set(parameters);
    for (let i = 0; i < x.length; i++) {
      const row = jacobian(x[i], lent);
      if (row?.length !== count) {
        const name = `the jacobian at ${nameOf(x[i])}`;
        checkSameLength(name, checkLength(name, row), 'initial', count);
      }
      for (let j = 0; j < count; j++) {
        const entry = row[j];
        if (typeof entry !== 'number') {
          throw invalidArgument(`entry ${j} of the jacobian at ${nameOf(x[i])}`, 'a number', entry);
        }
        columns[j][i] = entry;
      }
    }
  };
  return { values, derivatives };
}
