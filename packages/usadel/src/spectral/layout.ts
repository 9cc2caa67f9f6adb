// How the solution on one element lies in memory. Results files store it too, so a circuit's layout must not change.
//
// Each unknown function is a polynomial of degree 9 in t, which runs from 0 to 1. An element has ten rows: the values at
// its left end, those at its right end, and the second derivatives by t at each of the 8 Gauss points. A row holds the
// real and the imaginary part of each function in turn.

import type { i32 } from '../kernels/integer';

export const POINT_COUNT: i32 = 8;
/** The rows of the two ends, which come first. */
export const END_ROWS: i32 = 2;
export const ROW_COUNT: i32 = END_ROWS + POINT_COUNT;

/** The numbers in a row of a circuit: Re a, Im a, Re b and Im b. */
export const ROW_SIZE: i32 = 4;
/** The numbers in an element of a circuit. */
export const ELEMENT_SIZE: i32 = ROW_COUNT * ROW_SIZE;

/** The numbers in an element with this many complex functions. */
export function elementSize(functions: i32): i32 {
  return 2 * ROW_COUNT * functions;
}

/** Where a circuit's values at the left (0) or the right (1) end of an element start. */
export function endIndex(element: i32, end: i32): i32 {
  return ELEMENT_SIZE * element + ROW_SIZE * end;
}
