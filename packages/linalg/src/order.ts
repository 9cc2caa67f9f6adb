export function indices(count: number): number[] {
  const list: number[] = [];
  for (let i = 0; i < count; i++) list.push(i);
  return list;
}

/** Which of `count` items is in each place, once item k has been swapped with item swaps[k] for each k in turn. */
export function orderOfSwaps(swaps: Float64Array, count: number): number[] {
  const order = indices(count);
  for (const [k, other] of swaps.entries()) [order[k], order[other]] = [order[other], order[k]];
  return order;
}
