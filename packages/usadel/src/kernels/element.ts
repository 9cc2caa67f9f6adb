// Static condensation of one element. Its equations are z = F(u, u') at the Gauss points, where z is the second
// derivative by t. A `shape` is like an element of `Step`: ten rows of unknowns.

import { END_ROWS, POINT_COUNT, ROW_COUNT } from '../spectral/layout';
import { isReal, Link, rowSize, Slot, slot, Table } from './areas';
import { invert } from './dense';
import type { i32 } from './integer';
import {
  addMultiple,
  addProduct,
  applyToElement,
  clear,
  conjugate,
  copy,
  get,
  getInteger,
  getPair,
  plus,
  scaled,
  set,
  setPair,
  squaredSize,
} from './primitives';
import { blockAt } from './sparse';
import { conjugationSign, derivativeAt, turnRow } from './symmetry';

export function linkOf(element: i32): i32 {
  return slot(Slot.Links) + Link.Size * element;
}

function factorsOf(element: i32): i32 {
  return slot(Slot.Factors) + element * ROW_COUNT * POINT_COUNT * slot(Slot.Functions) * slot(Slot.Unknowns);
}

/** Writes the derivatives of z - F by all ten rows. */
function writeJacobian(element: i32, matrix: i32): void {
  const functions = slot(Slot.Functions);
  const unknowns = slot(Slot.Unknowns);
  const length = POINT_COUNT * unknowns;
  const square = 2 * functions * functions;
  const sign = conjugationSign();
  let derivatives = slot(Slot.Derivatives) + 2 * square * POINT_COUNT * element;
  for (let point = 0; point < POINT_COUNT; point++, derivatives += 2 * square) {
    const weights = Table.Points + 2 * ROW_COUNT * point;
    for (let column = 0; column < functions; column++) {
      for (let i = 0; i < unknowns; i += 2) {
        const byValue = scaled(derivativeAt(derivatives, i, column, functions, sign), -1);
        const bySlope = scaled(derivativeAt(derivatives + square, i, column, functions, sign), -1);
        let to = matrix + column * length + point * unknowns + i;
        for (let k = weights; k < weights + ROW_COUNT; k++, to += functions * length) {
          setPair(to, plus(scaled(byValue, get(k)), scaled(bySlope, get(k + ROW_COUNT))));
        }
      }
    }
  }
  const down = length + unknowns / functions;
  let diagonal = matrix + END_ROWS * functions * length;
  for (let k = 0; k < POINT_COUNT * functions; k++, diagonal += down) set(diagonal, get(diagonal) + 1);
}

/** Given the changes at its vertices in the first two rows of a shape, adds what the interior does in response. */
function addResponse(element: i32, shape: i32): void {
  const unknowns = slot(Slot.Unknowns);
  const columns = END_ROWS * slot(Slot.Functions);
  turnRow(shape + unknowns, unknowns, getPair(linkOf(element) + Link.Turn));
  addProduct(shape + END_ROWS * unknowns, POINT_COUNT * unknowns, factorsOf(element), columns, shape, isReal(), -1);
}

/** Writes a shape's slopes at its two ends into the two rows after it. */
function writeEndSlopes(element: i32, shape: i32): void {
  const unknowns = slot(Slot.Unknowns);
  const slopes = shape + ROW_COUNT * unknowns;
  applyToElement(slopes, Table.EndSlopes, END_ROWS, shape, unknowns, unknowns);
  turnRow(slopes + unknowns, unknowns, conjugate(getPair(linkOf(element) + Link.Turn)));
}

/** Writes a shape's slopes, and adds those into the element, times `sign`, to the equations of its two vertices. */
function addEndSlopes(element: i32, shape: i32, left: i32, right: i32, sign: number): void {
  const unknowns = slot(Slot.Unknowns);
  const link = linkOf(element);
  const slopes = shape + ROW_COUNT * unknowns;
  writeEndSlopes(element, shape);
  addMultiple(left, slopes, unknowns, sign * get(link + Link.LeftWeight));
  addMultiple(right, slopes + unknowns, unknowns, sign * get(link + Link.RightWeight));
}

/** Inverts the Jacobian, and adds to the sparse system how the slopes at the ends depend on the values there. */
export function condense(element: i32): void {
  const functions = slot(Slot.Functions);
  const unknowns = slot(Slot.Unknowns);
  const shape = slot(Slot.Scratch);
  const link = linkOf(element);
  const left = getInteger(link + Link.LeftVertex);
  const right = getInteger(link + Link.RightVertex);
  const leftByRight = blockAt(getInteger(link + Link.Blocks));
  const rightByLeft = blockAt(getInteger(link + Link.Blocks + 1));
  const slopes = shape + ROW_COUNT * unknowns;
  const rightWeight = get(link + Link.RightWeight);
  writeJacobian(element, factorsOf(element));
  invert(factorsOf(element), POINT_COUNT * functions, END_ROWS * functions, isReal(), shape);
  for (let column = 0, at = 0; column < functions; column++, at += unknowns) {
    const unit = shape + (isReal() ? column : 2 * column);
    // Moving both ends alike gives the sums of the rows with all their digits, however short the element.
    clear(shape, ROW_COUNT * unknowns);
    set(unit, 1);
    set(unit + unknowns, 1);
    addResponse(element, shape);
    addEndSlopes(element, shape, blockAt(2 * left) + at, blockAt(2 * right) + at, 1);
    if (left === right) continue;
    addMultiple(rightByLeft + at, slopes + unknowns, unknowns, rightWeight);
    // The left end's effect is that of both, less that of the right end.
    clear(shape, ROW_COUNT * unknowns);
    set(unit + unknowns, 1);
    addResponse(element, shape);
    writeEndSlopes(element, shape);
    addMultiple(leftByRight + at, slopes, unknowns, get(link + Link.LeftWeight));
    addMultiple(rightByLeft + at, slopes + unknowns, unknowns, -rightWeight);
  }
}

/**
 * Solves the interior with its ends held, for the right-hand side in `Scratch`, and hands the slopes that result to the
 * vertices. They include those of the element's values if `withValues`.
 */
export function solveInterior(element: i32, withValues: boolean): void {
  const functions = slot(Slot.Functions);
  const unknowns = slot(Slot.Unknowns);
  const length = POINT_COUNT * unknowns;
  const scratch = slot(Slot.Scratch);
  const step = slot(Slot.Step) + element * ROW_COUNT * unknowns;
  const inverse = factorsOf(element) + END_ROWS * functions * length;
  clear(step, ROW_COUNT * unknowns);
  addProduct(step + END_ROWS * unknowns, length, inverse, POINT_COUNT * functions, scratch, isReal(), 1);
  copy(scratch, step, ROW_COUNT * unknowns);
  if (withValues) {
    const size = rowSize();
    const values = slot(Slot.Values) + element * ROW_COUNT * size;
    for (let row = 0; row < ROW_COUNT; row++) addMultiple(scratch + row * unknowns, values + row * size, unknowns, 1);
  }
  const link = linkOf(element);
  const left = slot(Slot.VertexStep) + unknowns * getInteger(link + Link.LeftVertex);
  const right = slot(Slot.VertexStep) + unknowns * getInteger(link + Link.RightVertex);
  addEndSlopes(element, scratch, left, right, -1);
}

/** Completes an element's step from those of its vertices. Returns about the largest squared change of a function. */
export function completeStep(element: i32): number {
  const unknowns = slot(Slot.Unknowns);
  const link = linkOf(element);
  const step = slot(Slot.Step) + element * ROW_COUNT * unknowns;
  copy(step, slot(Slot.VertexStep) + unknowns * getInteger(link + Link.LeftVertex), unknowns);
  copy(step + unknowns, slot(Slot.VertexStep) + unknowns * getInteger(link + Link.RightVertex), unknowns);
  addResponse(element, step);
  let largest: number = 0;
  let zeros: number = 0;
  for (let row = 0, at = step; row < ROW_COUNT; row++) {
    // A second derivative of 1 throughout moves a function by t (1 - t) / 2.
    const t = get(Table.Gauss + row - END_ROWS);
    const effect = row < END_ROWS ? 1 : (t * (1 - t)) / 2;
    for (const end = at + unknowns; at < end; at += 2) {
      const change = squaredSize(scaled(getPair(at), effect));
      if (change > largest) largest = change;
      zeros += change - change;
    }
  }
  // The zeros carry any NaN, which Math.max would do far more slowly.
  return largest + zeros;
}
