import { exponentOf, powerOfTwo } from '@num/core/numerics';

/** Where the fields of a set of moments are in its array. Those of y follow those of x, each at the next index. */
export enum Field {
  Count = 0,
  /** A coordinate of the first point. */
  Origin = 1,
  /** The power of two that scales offsets from the origin. It shrinks as they grow, so no square leaves the range. */
  Unit = 3,
  /** Of the scaled offsets. */
  Mean = 5,
  /** Sums of squares and products of scaled deviations from the means. */
  Squares = 7,
  Products = 9,
  Size = 10,
}

/** Makes the unit of an axis (0 for x, 1 for y) no larger than `unit`. */
function shrinkUnit(m: Float64Array, axis: number, unit: number): void {
  const ratio = unit / m[Field.Unit + axis];
  if (ratio >= 1) return;
  m[Field.Unit + axis] = unit;
  m[Field.Mean + axis] *= ratio;
  m[Field.Squares + axis] *= ratio * ratio;
  m[Field.Products] *= ratio;
}

function scaledOffset(m: Float64Array, axis: number, value: number): number {
  const origin = m[Field.Origin + axis];
  const offset = (value - origin) * m[Field.Unit + axis];
  if (Math.abs(offset) < 1e30) return offset;
  const unit = powerOfTwo(-exponentOf(value - origin));
  shrinkUnit(m, axis, unit);
  return value * unit - origin * unit;
}

/** Welford's update (1962), on offsets from the first point. */
export function addPoint(m: Float64Array, x: number, y: number): void {
  const count = ++m[Field.Count];
  if (count === 1) {
    m[Field.Origin] = x;
    m[Field.Origin + 1] = y;
    m.fill(powerOfTwo(1022), Field.Unit, Field.Mean).fill(0, Field.Mean);
    return;
  }
  const dx = scaledOffset(m, 0, x) - m[Field.Mean];
  const dy = scaledOffset(m, 1, y) - m[Field.Mean + 1];
  const share = 1 / count;
  m[Field.Mean] += dx * share;
  m[Field.Mean + 1] += dy * share;
  m[Field.Squares] += dx * dx * (1 - share);
  m[Field.Squares + 1] += dy * dy * (1 - share);
  m[Field.Products] += dx * dy * (1 - share);
}

/** Merges one axis, and returns the scaled gap between the two means. */
function mergeAxis(m: Float64Array, other: Float64Array, axis: number, share: number): number {
  shrinkUnit(m, axis, other[Field.Unit + axis]);
  const offset = scaledOffset(m, axis, other[Field.Origin + axis]);
  shrinkUnit(other, axis, m[Field.Unit + axis]);
  const gap = offset + other[Field.Mean + axis] - m[Field.Mean + axis];
  m[Field.Mean + axis] += gap * share;
  m[Field.Squares + axis] += other[Field.Squares + axis] + gap * gap * m[Field.Count] * share;
  return gap;
}

/** Adds the points of `other`, which may be rescaled (Chan, Golub and LeVeque 1983). Neither may be empty. */
export function merge(m: Float64Array, other: Float64Array): void {
  const share = other[Field.Count] / (m[Field.Count] + other[Field.Count]);
  const gaps = mergeAxis(m, other, 0, share) * mergeAxis(m, other, 1, share);
  m[Field.Products] += other[Field.Products] + gaps * m[Field.Count] * share;
  m[Field.Count] += other[Field.Count];
}
