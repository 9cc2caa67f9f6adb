// The map of the spectral solver's heap: a header, the tables of the element, and then the areas of one mesh.

import type { i32 } from './integer';
import { get, getInteger } from './primitives';

/** The header. Below, m is the number of complex functions, a row has m complex numbers, and a matrix m by m. */
export enum Slot {
  Functions,
  /** The numbers in a row that are unknowns: all 2m, or on the Matsubara axis the first m. */
  Unknowns,
  /** There, the second half of a row is this sign times the conjugate of the first. */
  Conjugation,
  ElementCount,
  VertexCount,
  FixedCount,
  BoundaryCount,

  // What `summarise` found.
  Amplitude,
  Clearance,
  InnerAmplitude,

  // Where each area starts. These last for as long as the mesh.
  /** For each element, a `Link`. */
  Links,
  /** The steps of the sparse elimination; see sparse.ts. */
  Plan,
  /** For each clean contact: its vertex, and its index among the contacts. */
  Fixed,
  /** For each boundary: its vertex, and the block of the vertex beyond it or -1. */
  Boundaries,
  /** For each element, what the model wrote. */
  Coefficients,
  /** For each Gauss point, the complex gap times the element's squared width. */
  Gaps,
  /** For each element: minus the response of its interior to its ends, and the inverse of its Jacobian. */
  Factors,
  Blocks,

  // These last for one solution.
  /** For each element, the rows of spectral/layout.ts. */
  Values,
  /** A row for each vertex. */
  Vertices,
  /** A row for each contact. */
  Reservoirs,
  /** For each Gauss point: a row of values, and one of slopes by t. */
  Points,
  /** For each Gauss point, a row: what the second derivatives by t should be. */
  Terms,
  /** For each Gauss point: the matrices of their derivatives by the values, and by the slopes. */
  Derivatives,
  /** For each boundary: a row of fluxes, and their matrices of derivatives by the near and by the far values. */
  Fluxes,
  /** Like `Values` and `Vertices`, but with the unknowns alone. */
  Step,
  VertexStep,
  /** For each element, rows for its left end, right end and middle; and room for as many again. */
  Samples,
  /** For each sample: its squared amplitude, and its squared clearance. */
  Sizes,
  /** For each element: its estimated error over what is allowed. */
  Excess,
  Scratch,
  End,
}

/** How an element is joined to the sparse system. */
export enum Link {
  LeftVertex = 0,
  RightVertex = 1,
  /** The factors from a slope by t at each end to its term in the equation of the vertex. 0 at a clean contact. */
  LeftWeight = 2,
  RightWeight = 3,
  /** The complex factor by which the right end is ahead of its vertex. */
  Turn = 4,
  /** The block of the right vertex in the left one's row, and the reverse. */
  Blocks = 6,
  Size = 8,
}

/** Real tables with a column for each of an element's 10 rows. They follow the header. */
export enum Table {
  /** The value and the slope at each Gauss point: 16 rows. */
  Points = 40,
  /** The slope at each end: 2 rows. */
  EndSlopes = 200,
  /** The value at each end and in the middle: 3 rows. */
  Samples = 220,
  /** The coefficients of the powers of 2t - 1: 10 rows. */
  Powers = 250,
  /** The Legendre coefficients 4 to 7 of the second derivative: 4 rows. */
  Legendre = 350,
  /** No table, but the 8 Gauss points. */
  Gauss = 390,
  End = 398,
}

export const SAMPLES_PER_ELEMENT: i32 = 3;

export function slot(name: Slot): i32 {
  return getInteger(name);
}

export function rowSize(): i32 {
  return 2 * slot(Slot.Functions);
}

/** Whether the unknowns are the real and imaginary parts of half the functions. */
export function isReal(): boolean {
  return get(Slot.Unknowns) === get(Slot.Functions);
}
