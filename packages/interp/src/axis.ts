import { NumError, type Position } from '@num/core';
import { checkPosition, finiteVector, numberVector } from '@num/core/checks';
import { Knots } from './knots';
import { curveOverflowed } from './overflow';

/** Sample positions in ascending order, each once. */
export interface Axis {
  knots: Knots;
  /** Where each sorted sample stood in the input; absent if the input was ascending. */
  order?: Uint32Array;
}

/** Is told the indices of two samples with the same position, and throws unless they may be merged. */
export type RepeatCheck = (first: number, second: number) => void;

export function isAscending(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] > values[i - 1])) return false;
  return true;
}

/** Copies and sorts finite positions. */
export function sortedAxis(name: string, given: Float64Array, checkRepeat: RepeatCheck): Axis {
  const order = isAscending(given) ? undefined : sortingOrder(given);
  const positions = order ? withoutRepeats(inOrder(given, order), order, checkRepeat) : given.slice();
  if (positions.length < 2) {
    throw new NumError('invalid-input', `${name}[${given.length}] is missing: interpolation needs at least 2 points`);
  }
  const knots = new Knots(positions);
  if (knots.last - knots.first === Infinity) throw curveOverflowed();
  return { knots, order };
}

/** One axis of a grid, which has no use for gaps or repeats. */
export function gridAxis(name: string, input: ArrayLike<Position>): Axis {
  const given = finiteVector(name, numberVector(name, input, checkPosition));
  return sortedAxis(name, given, (i, j) => {
    throw new NumError('invalid-input', `${name}[${j}] = ${given[j]} repeats ${name}[${i}]; remove or average one`);
  });
}

function sortingOrder(values: Float64Array): Uint32Array {
  const order = new Uint32Array(values.length).map((_, i) => values.length - 1 - i);
  return isAscending(values.toReversed()) ? order : order.sort((i, j) => values[i] - values[j] || i - j);
}

function withoutRepeats(sorted: Float64Array, order: Uint32Array, checkRepeat: RepeatCheck): Float64Array {
  if (isAscending(sorted)) return sorted;
  return sorted.filter((position, k) => position !== sorted[k - 1] || checkRepeat(order[k - 1], order[k]));
}

function inOrder(values: Float64Array, order: Uint32Array): Float64Array {
  return values.map((_, k) => values[order[k]]);
}

/** The value at each knot: the mean of the samples that lie there. It may be `y` itself. */
export function valuesAtKnots({ knots, order }: Axis, x: Float64Array, y: Float64Array): Float64Array {
  if (!order) return y;
  let k = 0;
  return knots.positions.map((position) => {
    let mean = y[order[k++]];
    // A running mean keeps equal values exact, and cannot overflow.
    for (let count = 2; x[order[k]] === position; count++) mean += y[order[k++]] / count - mean / count;
    return mean;
  });
}
