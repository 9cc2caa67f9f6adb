import { powerOfTwo, productError, sumError } from '@num/core/numerics';
import type { Design } from '../linear/design';
import type { Axis } from './axis';

function explainDependence(x: Float64Array, index: number, lowest: number, degree: number): string {
  const power = index + lowest;
  const distinct = new Set<number>();
  for (let i = 0; i < x.length && distinct.size <= degree; i++) distinct.add(x[i]);
  const column = `the coefficient of x^${power} (column ${index}) is not determined`;
  if (distinct.size === 1) return `every x is ${x[0]}, so ${column}`;
  if (distinct.size <= degree) return `x has only ${distinct.size} distinct values, so ${column}; lower the degree`;
  return `${column}: at these x and sigma, rounding cannot tell that power from lower ones; lower the degree, or give fitBasis orthogonal polynomials`;
}

/** The powers of t from `lowest`, which is 0 or 1, to `degree`. They are made as they are needed. */
export function powerDesign(x: Float64Array, axis: Axis, lowest: number, degree: number): Design {
  const unit = powerOfTwo(-axis.exponent);
  const shift = -axis.origin * unit;
  const columns = degree + 1 - lowest;
  return {
    columns,
    hasConstant: lowest === 0,
    explainDependence: (column) => explainDependence(x, column, lowest, degree),
    load({ values, stride, start, count }, low) {
      if (lowest === 0) values.fill(1, 0, count);
      if (degree === 0) return;
      const first = lowest === 0 ? stride : 0;
      shiftPoints(x.subarray(start, start + count), unit, shift, values, low, first);
      for (let to = first + stride; to < columns * stride; to += stride) {
        if (low) multiplyWide(values, low, to, to - stride, first, count);
        else multiply(values, to, to - stride, first, count);
      }
    },
  };
}

function shiftPoints(
  x: Float64Array,
  unit: number,
  shift: number,
  values: Float64Array,
  low: Float64Array | undefined,
  to: number,
): void {
  for (let i = 0; i < x.length; i++) {
    const scaled = x[i] * unit;
    values[(to + i) | 0] = scaled + shift;
    if (low) low[(to + i) | 0] = sumError(scaled, shift, scaled + shift);
  }
}

/** The column at `to` becomes the product of those at `a` and `b`. */
function multiply(values: Float64Array, to: number, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) values[(to + i) | 0] = values[(a + i) | 0] * values[(b + i) | 0];
}

function multiplyWide(values: Float64Array, low: Float64Array, to: number, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const left = values[(a + i) | 0];
    const right = values[(b + i) | 0];
    const product = left * right;
    values[(to + i) | 0] = product;
    low[(to + i) | 0] = productError(left, right, product) + left * low[(b + i) | 0] + low[(a + i) | 0] * right;
  }
}
