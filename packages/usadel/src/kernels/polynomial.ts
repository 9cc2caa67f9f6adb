// A field's values anywhere. These kernels use the tables of the heap, but not its header. A mesh lies in the heap as the
// number of its elements, their left ends, their right ends, and the first element of each wire and after the last.

import { END_ROWS, POINT_COUNT, ROW_COUNT } from '../spectral/layout';
import { Table } from './areas';
import type { i32 } from './integer';
import { applyToElement, copy, get, getInteger, getPair, pair, plus, scaled, setPair, squaredSize } from './primitives';

function leftOf(mesh: i32, element: i32): number {
  return get(mesh + 1 + element);
}

function rightOf(mesh: i32, element: i32): number {
  return get(mesh + 1 + getInteger(mesh) + element);
}

function firstOf(mesh: i32, wire: i32): i32 {
  return getInteger(mesh + 1 + 2 * getInteger(mesh) + wire);
}

function elementAt(mesh: i32, wire: i32, position: number): i32 {
  let low = firstOf(mesh, wire);
  for (let high = firstOf(mesh, wire + 1) - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (position < rightOf(mesh, middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Horner's rule for a row of values and one of slopes, at x from -1 to 1. `size` is that of a row. */
function evaluate(to: i32, powers: i32, size: i32, x: number, stretch: number): void {
  // Two functions at a time, so that their chains of operations overlap.
  for (let i = 0; i < size; i += 4) {
    let at = powers + (ROW_COUNT - 1) * size + i;
    let first = getPair(at);
    let second = getPair(at + 2);
    let firstSlope = pair(0, 0);
    let secondSlope = firstSlope;
    while (at >= powers + size) {
      at -= size;
      firstSlope = plus(scaled(firstSlope, x), first);
      secondSlope = plus(scaled(secondSlope, x), second);
      first = plus(scaled(first, x), getPair(at));
      second = plus(scaled(second, x), getPair(at + 2));
    }
    setPair(to + i, first);
    setPair(to + i + 2, second);
    setPair(to + size + i, scaled(firstSlope, stretch));
    setPair(to + size + i + 2, scaled(secondSlope, stretch));
  }
}

/**
 * For each of `count` positions on a wire, writes a row of values and one of their derivatives by the position. `size` is
 * that of a row, and `scratch` needs ten rows. Positions in order are cheapest.
 */
export function sampleWire(
  to: i32,
  mesh: i32,
  values: i32,
  size: i32,
  wire: i32,
  positions: i32,
  count: i32,
  scratch: i32,
): void {
  let own = 0;
  let left: number = 1;
  let right: number = 0;
  let stretch: number = 0;
  for (let p = 0, row = to; p < count; p++, row += 2 * size) {
    const position = get(positions + p);
    if (position < left || position >= right) {
      const element = elementAt(mesh, wire, position);
      own = values + element * ROW_COUNT * size;
      left = leftOf(mesh, element);
      right = rightOf(mesh, element);
      stretch = 2 / (right - left);
      applyToElement(scratch, Table.Powers, ROW_COUNT, own, size, size);
    }
    evaluate(row, scratch, size, (position - left) * stretch - 1, stretch);
    // A contact has exactly its reservoir's values.
    if (position === left || position === right) copy(row, position === left ? own : own + size, size);
  }
}

function writeCurvatures(to: i32, powers: i32, size: i32, x: number, stretch: number): void {
  for (let i = 0; i < size; i += 2) {
    let sum = pair(0, 0);
    for (let k = ROW_COUNT - 1; k >= 2; k--) {
      sum = plus(scaled(sum, x), scaled(getPair(powers + k * size + i), k * (k - 1)));
    }
    setPair(to + i, scaled(sum, stretch * stretch));
  }
}

/** Writes a wire's values on another mesh: exactly, where elements are only split. `scratch` needs twelve rows. */
export function transferWire(to: i32, mesh: i32, from: i32, oldMesh: i32, size: i32, wire: i32, scratch: i32): void {
  const sample = scratch + ROW_COUNT * size;
  for (let e = firstOf(mesh, wire); e < firstOf(mesh, wire + 1); e++) {
    const own = to + e * ROW_COUNT * size;
    const left = leftOf(mesh, e);
    const width = rightOf(mesh, e) - left;
    let old = elementAt(oldMesh, wire, left);
    if (leftOf(oldMesh, old) === left && rightOf(oldMesh, old) === rightOf(mesh, e)) {
      copy(own, from + old * ROW_COUNT * size, ROW_COUNT * size);
      continue;
    }
    for (let end = 0; end < END_ROWS; end++) {
      sampleWire(sample, oldMesh, from, size, wire, mesh + 1 + end * getInteger(mesh) + e, 1, scratch);
      copy(own + end * size, sample, size);
    }
    for (let point = 0; point < POINT_COUNT; point++) {
      const position = left + width * get(Table.Gauss + point);
      if (point === 0 || position >= rightOf(oldMesh, old)) {
        old = elementAt(oldMesh, wire, position);
        applyToElement(scratch, Table.Powers, ROW_COUNT, from + old * ROW_COUNT * size, size, size);
      }
      const stretch = 2 / (rightOf(oldMesh, old) - leftOf(oldMesh, old));
      const x = (position - leftOf(oldMesh, old)) * stretch - 1;
      writeCurvatures(own + (END_ROWS + point) * size, scratch, size, x, stretch * width);
    }
  }
}

export function sumOfSquares(values: i32, length: i32): number {
  let sum: number = 0;
  for (let at = values; at < values + length; at += 2) sum += squaredSize(getPair(at));
  return sum;
}
