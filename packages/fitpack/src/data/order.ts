import { type Extent, firstReaching } from '../basis/space';

export function isSorted(x: Float64Array): boolean {
  for (let i = 1; i < x.length; i++) if (x[i] < x[i - 1]) return false;
  return true;
}

export function arranged(x: Float64Array, order: Uint32Array): Float64Array {
  return new Float64Array(order.length).map((_, i) => x[order[i]]);
}

/** The values of the points whose `isKept` is not 0, where each point has `dimension` values in turn. */
export function keptOf(values: Float64Array, isKept: Uint8Array, dimension = 1): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < isKept.length; i++) {
    if (isKept[i]) for (let d = 0; d < dimension; d++) kept[count++] = values[i * dimension + d];
  }
  return kept.subarray(0, count);
}

/** Moves points from the end of the period to its start. A last point that repeats the first only closes the curve. */
export function wrapEnd(
  x: Float64Array,
  order: Uint32Array,
  closes: boolean,
  { start, end }: Extent,
): [Float64Array, Uint32Array] {
  const atEnd = firstReaching(x, end);
  const moved = order.subarray(atEnd, x.length - (closes ? 1 : 0));
  const wrappedOrder = new Uint32Array(moved.length + atEnd);
  wrappedOrder.set(moved);
  wrappedOrder.set(order.subarray(0, atEnd), moved.length);
  const wrapped = new Float64Array(wrappedOrder.length).fill(start, 0, moved.length);
  wrapped.set(x.subarray(0, atEnd), moved.length);
  return [wrapped, wrappedOrder];
}
