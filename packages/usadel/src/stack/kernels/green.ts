// The Green function with spin, in the frame where no matrix needs conjugating. With Y = iσ₂, the unknowns are g and w in
// γ = g Y and γ̃ = w Y, so that w = g* on the Matsubara axis. The partner of g is q = Y γ̃, and then N = (1 - g q)⁻¹. The
// equation for w is that for g, with the two swapped and every coefficient conjugated.

import type { i32 } from '../../kernels/integer';
import { getPair, pair, scaled, set } from '../../kernels/primitives';
import { addMatrix, addScalar, invertMatrix, multiply, setMatrix, setMultiple, setZero } from './matrix';

/** Where the working matrices lie, from the start of `Size` free numbers. Each of the last three is four blocks. */
export enum Work {
  Own = 0,
  Partner = 8,
  Slope = 16,
  Change = 24,
  Out = 32,
  First = 40,
  Second = 48,
  /** The covariant derivative along each of three directions. */
  Covariant = 56,
  Green = 80,
  GreenChange = 112,
  Source = 144,
  Size = 176,
}

/** The blocks of a 4 by 4 matrix. Those of `Green` are N, Ñ, N g and Ñ q: G is [[2N - 1, 2Ng], [-2Ñq, 1 - 2Ñ]]. */
export enum Block {
  Upper = 0,
  Lower = 8,
  Right = 16,
  Left = 24,
  Size = 32,
}

/** Half a row holds `half` numbers: 8, or in a collinear stack the 4 of the diagonal. */
export function loadMatrix(to: i32, from: i32, half: i32): void {
  const isFull = half > 4;
  setMatrix(
    to,
    getPair(from),
    getPair(from + 2),
    isFull ? getPair(from + 4) : pair(0, 0),
    isFull ? getPair(from + 6) : pair(0, 0),
  );
}

/** Turns w into q, in place. */
export function toPartner(at: i32): void {
  setMatrix(at, scaled(getPair(at + 2), -1), scaled(getPair(at), -1), getPair(at + 6), getPair(at + 4));
}

/** Loads `Own` from the half of a row that starts `own` numbers in, and `Partner` from the other. */
export function loadRow(w: i32, row: i32, own: i32, half: i32): void {
  loadMatrix(w + Work.Own, row + own, half);
  loadMatrix(w + Work.Partner, row + half - own, half);
  toPartner(w + Work.Partner);
}

/** 1 - g q. */
export function writeDenominator(w: i32, to: i32): void {
  multiply(to, w + Work.Own, w + Work.Partner);
  setMultiple(to, to, -1);
  addScalar(to, pair(1, 0));
}

export function writeGreen(w: i32): void {
  const green = w + Work.Green;
  writeDenominator(w, green + Block.Upper);
  invertMatrix(green + Block.Upper);
  multiply(green + Block.Right, green + Block.Upper, w + Work.Own);
  multiply(green + Block.Left, w + Work.Partner, green + Block.Upper);
  multiply(green + Block.Lower, w + Work.Partner, green + Block.Right);
  addScalar(green + Block.Lower, pair(1, 0));
}

/** How the four blocks respond when g, or else q, moves by `Change`. */
export function writeGreenChange(w: i32, isOwn: boolean): void {
  const green = w + Work.Green;
  const to = w + Work.GreenChange;
  const before = green + (isOwn ? Block.Left : Block.Upper);
  const after = green + (isOwn ? Block.Lower : Block.Right);
  multiply(w + Work.First, green + (isOwn ? Block.Upper : Block.Right), w + Work.Change);
  multiply(w + Work.Second, green + (isOwn ? Block.Left : Block.Lower), w + Work.Change);
  multiply(to + Block.Upper, w + Work.First, before);
  multiply(to + Block.Right, w + Work.First, after);
  multiply(to + Block.Left, w + Work.Second, before);
  multiply(to + Block.Lower, w + Work.Second, after);
}

/** to += factor · a b. It overwrites `First`. */
export function addProductOf(w: i32, to: i32, a: i32, b: i32, factor: number): void {
  multiply(w + Work.First, a, b);
  addMatrix(to, w + Work.First, factor);
}

/** to += factor · a b c. It overwrites `First`. */
export function addTriple(w: i32, to: i32, a: i32, b: i32, c: i32, factor: number): void {
  multiply(w + Work.First, a, b);
  addProductOf(w, to, w + Work.First, c, factor);
}

export function addCommutator(w: i32, to: i32, a: i32, b: i32, factor: number): void {
  addProductOf(w, to, a, b, factor);
  addProductOf(w, to, b, a, -factor);
}

/** Adds to `Out` what the commutator [S, G] is for g: S₁₁ g - g S₂₂ - S₁₂ + g S₂₁ g. */
export function addRiccati(w: i32, source: i32): void {
  const out = w + Work.Out;
  const g = w + Work.Own;
  addProductOf(w, out, source + Block.Upper, g, 1);
  addProductOf(w, out, g, source + Block.Lower, -1);
  addMatrix(out, source + Block.Right, -1);
  addTriple(w, out, g, source + Block.Left, g, 1);
}

/** Adds to `Out` how that responds when g moves by `Change`, and `Source` stays. */
export function addRiccatiChange(w: i32): void {
  const out = w + Work.Out;
  const source = w + Work.Source;
  const change = w + Work.Change;
  addProductOf(w, out, source + Block.Upper, change, 1);
  addProductOf(w, out, change, source + Block.Lower, -1);
  addTriple(w, out, change, source + Block.Left, w + Work.Own, 1);
  addTriple(w, out, w + Work.Own, source + Block.Left, change, 1);
}

/** Sets `Change` to the effect of a unit step in the function that starts `column` numbers into a row. Returns whether that is an entry of g. */
export function writeUnitChange(w: i32, column: i32, own: i32, half: i32): boolean {
  const isOwn = column >= own && column < own + half;
  setZero(w + Work.Change);
  set(w + Work.Change + (column < half ? column : column - half), 1);
  if (!isOwn) toPartner(w + Work.Change);
  return isOwn;
}
