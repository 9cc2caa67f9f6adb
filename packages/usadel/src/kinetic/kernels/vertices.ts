// The sparse system that conserves both currents at each vertex. With f = (fL, fT), the equation of the vertex v is
//
//     S(v) f(v) + Σ A(v, n) (f(n) - f(v)) = b(v),
//
// summed over its neighbours n. The diagonal block holds the row sum S, and each pivot is taken from that instead of by
// subtraction (Grassmann, Taksar and Heyman 1985). This keeps the digits of a part that hangs on a very weak link.
//
// A plan has a step for each vertex, in the order of numerics/elimination.ts: the vertex, the count of its later
// neighbours, each of those with its block in the vertex's row, the target of each update, and the length of the step.

import type { i32 } from '../../kernels/integer';
import {
  copy,
  get,
  getInteger,
  getPair,
  imaginaryPart,
  minus,
  type Pair,
  pair,
  plus,
  realPart,
  scaled,
  setPair,
} from '../../kernels/primitives';
import { widthOf } from './collocation';
import { Area, BLOCK_SIZE, Element, Input, VERTEX_SIZE } from './heap-map';

function apply(block: i32, x: Pair): Pair {
  return plus(scaled(getPair(block), realPart(x)), scaled(getPair(block + 2), imaginaryPart(x)));
}

function addTo(at: i32, term: Pair): void {
  setPair(at, plus(getPair(at), term));
}

function takeFrom(at: i32, term: Pair): void {
  setPair(at, minus(getPair(at), term));
}

function rowSumOf(blocks: i32, vertex: i32): i32 {
  return blocks + 2 * BLOCK_SIZE * vertex;
}

/** The block after a vertex's row sum is free, and takes the inverse of its pivot. */
function inverseOf(blocks: i32, vertex: i32): i32 {
  return rowSumOf(blocks, vertex) + BLOCK_SIZE;
}

function stepSize(step: i32): i32 {
  const count = getInteger(step + 1);
  return 3 + count * (2 + count);
}

function neighbourIn(step: i32, k: i32): i32 {
  return getInteger(step + 2 + 2 * k);
}

/** The block in the row of a step's vertex (side 0), or in its column (side 1). */
function blockIn(blocks: i32, step: i32, k: i32, side: i32): i32 {
  return blocks + BLOCK_SIZE * (getInteger(step + 3 + 2 * k) ^ side);
}

/** Adds the currents into each element, from `first` on, to the equations of its two vertices. */
export function assemble(blocks: i32, first: i32): void {
  for (let element = first; element !== 0; element = getInteger(element + Element.Next)) {
    const weight = get(element + Element.Weight) / widthOf(element);
    const left = getInteger(element + Element.LeftVertex);
    const right = getInteger(element + Element.RightVertex);
    const block = getInteger(element + Element.Block);
    for (let k = 0; k < BLOCK_SIZE; k += 2) {
      const rise = element + 2 * Input.RiseL + k;
      const level = element + 2 * Input.LevelL + k;
      const rightLevel = scaled(getPair(level + Element.RightCurrents), weight);
      addTo(rowSumOf(blocks, left) + k, scaled(getPair(level + Element.LeftCurrents), weight));
      takeFrom(rowSumOf(blocks, right) + k, rightLevel);
      if (left === right) continue;
      const rightRise = scaled(getPair(rise + Element.RightCurrents), weight);
      addTo(blocks + BLOCK_SIZE * block + k, scaled(getPair(rise + Element.LeftCurrents), weight));
      addTo(blocks + BLOCK_SIZE * (block ^ 1) + k, minus(rightRise, rightLevel));
    }
  }
}

/** A pivot is singular where nothing sets the level of fT, which is then 0. */
function invertPivot(at: i32): void {
  const first = getPair(at);
  const second = getPair(at + 2);
  const determinant = realPart(first) * imaginaryPart(second) - realPart(second) * imaginaryPart(first);
  if (determinant === 0) {
    setPair(at, pair(realPart(first) === 0 ? 0 : 1 / realPart(first), 0));
    setPair(at + 2, pair(0, 0));
    return;
  }
  setPair(at, pair(imaginaryPart(second) / determinant, -imaginaryPart(first) / determinant));
  setPair(at + 2, pair(-realPart(second) / determinant, realPart(first) / determinant));
}

/** Factors the blocks in place. Each block in the column of a pivot becomes its multiplier. */
export function factor(blocks: i32, plan: i32, planEnd: i32): void {
  for (let step = plan; step < planEnd; step += stepSize(step)) {
    const count = getInteger(step + 1);
    const rowSum = rowSumOf(blocks, getInteger(step));
    const inverse = inverseOf(blocks, getInteger(step));
    copy(inverse, rowSum, BLOCK_SIZE);
    for (let k = 0; k < count; k++) {
      for (let c = 0; c < BLOCK_SIZE; c += 2) takeFrom(inverse + c, getPair(blockIn(blocks, step, k, 0) + c));
    }
    invertPivot(inverse);
    for (let row = 0; row < count; row++) {
      const multiplier = blockIn(blocks, step, row, 1);
      copy(Area.Scratch, multiplier, BLOCK_SIZE);
      for (let c = 0; c < BLOCK_SIZE; c += 2) setPair(multiplier + c, apply(Area.Scratch, getPair(inverse + c)));
      for (let column = 0; column < count; column++) {
        const target = blocks + BLOCK_SIZE * getInteger(step + 2 + count * (2 + column) + row);
        const source = row === column ? rowSum : blockIn(blocks, step, column, 0);
        for (let c = 0; c < BLOCK_SIZE; c += 2) takeFrom(target + c, apply(multiplier, getPair(source + c)));
      }
    }
  }
}

function substitute(x: i32, factors: i32, plan: i32, planEnd: i32): void {
  for (let step = plan; step < planEnd; step += stepSize(step)) {
    const own = getPair(x + VERTEX_SIZE * getInteger(step));
    for (let k = 0; k < getInteger(step + 1); k++) {
      takeFrom(x + VERTEX_SIZE * neighbourIn(step, k), apply(blockIn(factors, step, k, 1), own));
    }
  }
  for (let step = planEnd; step > plan; ) {
    step -= getInteger(step - 1);
    const at = x + VERTEX_SIZE * getInteger(step);
    for (let k = 0; k < getInteger(step + 1); k++) {
      takeFrom(at, apply(blockIn(factors, step, k, 0), getPair(x + VERTEX_SIZE * neighbourIn(step, k))));
    }
    setPair(at, apply(inverseOf(factors, getInteger(step)), getPair(at)));
  }
}

/**
 * Turns a right-hand side into its solution, and returns the largest value. A current behind an opaque barrier is a
 * difference of f that is below its rounding, so one step of iterative refinement finds a correction, which is kept apart.
 */
export function solve(solution: i32, blocks: i32, factors: i32, plan: i32, planEnd: i32): number {
  const correction = solution + 2;
  for (let step = plan; step < planEnd; step += stepSize(step)) {
    const at = VERTEX_SIZE * getInteger(step);
    setPair(correction + at, getPair(solution + at));
  }
  substitute(solution, factors, plan, planEnd);
  let largest: number = 0;
  for (let step = plan; step < planEnd; step += stepSize(step)) {
    const at = VERTEX_SIZE * getInteger(step);
    const own = getPair(solution + at);
    largest = Math.max(largest, Math.max(Math.abs(realPart(own)), Math.abs(imaginaryPart(own))));
    takeFrom(correction + at, apply(rowSumOf(blocks, getInteger(step)), own));
  }
  // The large terms have cancelled by now, so they cannot swamp these.
  for (let step = plan; step < planEnd; step += stepSize(step)) {
    const at = VERTEX_SIZE * getInteger(step);
    for (let k = 0; k < getInteger(step + 1); k++) {
      const other = VERTEX_SIZE * neighbourIn(step, k);
      const rise = minus(getPair(solution + other), getPair(solution + at));
      takeFrom(correction + at, apply(blockIn(blocks, step, k, 0), rise));
      addTo(correction + other, apply(blockIn(blocks, step, k, 1), rise));
    }
  }
  substitute(correction, factors, plan, planEnd);
  return largest;
}
