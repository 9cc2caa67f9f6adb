/** The points, copied if writing results to `out` in order could overwrite some before they are read. */
export function safeFrom(out: Float64Array, points: Float64Array): Float64Array {
  return out.buffer === points.buffer && out.byteOffset > points.byteOffset ? points.slice() : points;
}
