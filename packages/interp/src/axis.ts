import { NumError } from '@num/core';
import { finiteVector } from '@num/core/checks';
import { Knots } from './knots';

/** Sample positions in ascending order. */
export interface Axis {
  knots: Knots;
  /** Where each knot stood in the input; absent if the input was ascending. */
  order?: Uint32Array;
}

export function isAscending(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] > values[i - 1])) return false;
  return true;
}

/** Checks, copies and sorts the positions of the samples. */
export function sortedAxis(name: string, input: ArrayLike<number>): Axis {
  const given = finiteVector(name, input);
  if (given.length < 2) {
    throw new NumError('invalid-input', `${name}[${given.length}] is missing: interpolation needs at least 2 points`);
  }
  const order = isAscending(given) ? undefined : sortingOrder(name, given);
  const knots = new Knots(order || given !== input ? inOrder(given, order) : given.slice());
  if (knots.last - knots.first === Infinity) throw overflowed();
  return { knots, order };
}

function sortingOrder(name: string, values: Float64Array): Uint32Array {
  const order = new Uint32Array(values.length).map((_, i) => values.length - 1 - i);
  if (isAscending(values.toReversed())) return order;
  order.sort((i, j) => values[i] - values[j] || i - j);
  const repeat = order.findIndex((index, k) => k > 0 && values[index] === values[order[k - 1]]);
  if (repeat < 0) return order;
  throw new NumError(
    'invalid-input',
    `${name}[${order[repeat]}] = ${values[order[repeat]]} repeats ${name}[${order[repeat - 1]}]; remove or average repeated points`,
  );
}

/** The values in the order of the axis; the same array if that is the order they have. */
export function inOrder(values: Float64Array, order: Uint32Array | undefined): Float64Array {
  return order ? values.map((_, k) => values[order[k]]) : values;
}

export function overflowed(): NumError {
  return new NumError('out-of-range', 'the curve does not fit in doubles; rescale x or y');
}
