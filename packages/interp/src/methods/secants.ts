/** The secants with two more on each side: those of the parabola through the end points. */
export function paddedSecants(secants: Float64Array): Float64Array {
  const count = secants.length;
  const padded = new Float64Array(count + 4).fill(secants[0]);
  padded.set(secants, 2);
  if (count === 1) return padded;
  for (const step of [1, 2]) {
    const before = 2 - step;
    const after = count + 1 + step;
    padded[before] = 2 * padded[before + 1] - padded[before + 2];
    padded[after] = 2 * padded[after - 1] - padded[after - 2];
  }
  return padded;
}

/** The weighted mean of two secants, through the ratio of the weights so that no product overflows. */
export function blend(before: number, beforeWeight: number, after: number, afterWeight: number): number {
  const total = beforeWeight + afterWeight;
  return before * (beforeWeight / total) + after * (afterWeight / total);
}

/** Room for a slope at every knot, with the first and last secant at the ends. */
export function withEndSecants(secants: Float64Array): Float64Array {
  const slopes = new Float64Array(secants.length + 1);
  slopes[0] = secants[0];
  slopes[secants.length] = secants[secants.length - 1];
  return slopes;
}
