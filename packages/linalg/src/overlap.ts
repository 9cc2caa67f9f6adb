/** Whether any two of the arrays share memory. */
export function anyOverlap(arrays: Float64Array[]): boolean {
  const overlap = (p: Float64Array, q: Float64Array): boolean =>
    p.buffer === q.buffer &&
    Math.max(p.byteOffset, q.byteOffset) < Math.min(p.byteOffset + p.byteLength, q.byteOffset + q.byteLength);
  return arrays.some((p, i) => arrays.slice(0, i).some((q) => overlap(p, q)));
}
