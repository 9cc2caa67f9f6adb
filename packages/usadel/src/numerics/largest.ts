/** The largest magnitude, which is 0 of nothing and NaN if any value is. */
export function largestOf(values: ArrayLike<number>): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}
