/**
 * Moves the value of the given rank to its place, with none larger before it and none smaller after: Hoare's FIND
 * (1961). What is left after too many poor pivots is sorted, so no order of the data makes it quadratic.
 */
export function selectRank(values: Float64Array, rank: number): void {
  let left = 0;
  let right = values.length - 1;
  for (let budget = 8 * values.length; left < right; budget -= right - left) {
    if (budget < 0) {
      values.subarray(left, right + 1).sort();
      return;
    }
    const [a, b, c] = [values[left], values[rank], values[right]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}
