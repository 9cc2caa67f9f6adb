// The map of the kinetic solver's heap. It starts with a copy of the spectral solver's tables, for `sampleWire`.

import type { i32 } from '../../kernels/integer';

/** How many positions on a wire are dealt with at once. */
export const BATCH: i32 = 128;

/** The coefficients at some positions lie in a column each. A name that starts with d is a derivative. */
export enum Column {
  DL,
  DT,
  TT,
  rjE,
  ijE,
  dDL,
  dDT,
  dTT,
  /** These are 0 where there is no gap. */
  cTL,
  cTT,
  drjE,
  dijE,
  Count,
}

/** So does a solution. */
export enum Output {
  fL,
  fT,
  dfL,
  dfT,
  jL,
  jT,
  Count,
}

export enum Area {
  // Tables with a column for each of the 8 Gauss points.
  Weights = 1024,
  /** The integral of a function up to each point: 8 rows. */
  Integrals = Weights + 8,
  /** The coefficients of that integral in powers of 2t - 1: 10 rows, of which the last is 0. */
  IntegralPowers = Integrals + 64,
  /** Its Legendre coefficients 4 to 7. */
  Legendre = IntegralPowers + 80,

  // One solution on one element, at its Gauss points. Slopes are by t, which runs from 0 to 1.
  ValueL = Legendre + 32,
  ValueT = ValueL + 8,
  SlopeL = ValueT + 8,
  /** Followed by jL and by kT at the left end, which are the other unknowns. */
  SlopeT = SlopeL + 8,
  SlopeKT = SlopeT + 10,
  Inputs = SlopeKT + 8,
  Scratch = Inputs + 4,

  // A batch of 128 positions.
  Positions = Scratch + 256,
  /** The complex gap at each. */
  Gaps = Positions + 128,
  /** The complex a, b and their derivatives at each. */
  Riccati = Gaps + 2 * 128,
  Coefficients = Riccati + 8 * 128,
  Outputs = Coefficients + 12 * 128,
  /** From here on lie a field, the elements, and the system of their vertices. */
  End = Outputs + 6 * 128,
}

/** An element is solved for four inputs: the rises of fL and fT across it, and their levels at its left end. */
export enum Input {
  RiseL,
  RiseT,
  LevelL,
  LevelT,
  Count,
}

/** The record of an element. */
export enum Element {
  Left = 0,
  Right = 1,
  /** The record of the next element, wire after wire, or 0. */
  Next = 2,
  LeftVertex = 3,
  RightVertex = 4,
  /** The block in the left vertex's row and the right one's column. */
  Block = 5,
  /** The conductance of its wire. */
  Weight = 6,
  IsCoarse = 7,
  LargestDL = 8,
  LargestDT = 9,
  HasExcess = 10,

  // The coefficients at the Gauss points, with the element's width as the unit of length.
  PerDL = 12,
  DT = 20,
  TT = 28,
  JS = 36,
  CTT = 44,
  /** cTL - jS', which is 0 unless the coefficients are a user's. */
  Excess = 52,

  /** For each input: the 10 unknowns of `Area.SlopeT`. */
  Responses = 60,
  /** For each input: jL and kT at the left end, times the width. */
  LeftCurrents = 100,
  RightCurrents = 108,
  Size = 116,
}

/** A solution has fL and fT for each vertex, and then a correction to each, which holds the digits beyond a double's. */
export const VERTEX_SIZE: i32 = 4;
/** A block is a real 2 by 2 matrix, column after column. */
export const BLOCK_SIZE: i32 = 4;
