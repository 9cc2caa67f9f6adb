// The condition at an interface: σ Dₙ g = F(B), with B = t Ḡ t / 2R - (i/2) m̂, where Ḡ lies on the other side. It is that of
// Eschrig, Cottet, Belzig and Linder (2015), to first order in the transparency and the spin mixing.

import { Slot, slot } from '../../kernels/areas';
import type { i32 } from '../../kernels/integer';
import { clear, copy, pair } from '../../kernels/primitives';
import {
  addRiccati,
  addRiccatiChange,
  Block,
  loadMatrix,
  loadRow,
  Work,
  writeGreen,
  writeGreenChange,
  writeUnitChange,
} from './green';
import { addMatrix, addScalar, multiply, setMultiple, setZero } from './matrix';

/** What the caller writes among the working matrices, for one side. They take places that only layers use. */
export enum Given {
  /** The blocks of t / √R. */
  UpperTransmission = 16,
  LowerTransmission = 56,
  /** The blocks of B that do not depend on Ḡ, with the gauge field's part of Dₙ. */
  UpperConstant = 64,
  LowerConstant = 72,
}

function transmit(to: i32, before: i32, block: i32, after: i32, sign: number): void {
  multiply(to, before, block);
  multiply(to, to, after);
  setMultiple(to, to, sign);
}

function writeTransmitted(w: i32, to: i32, green: i32): void {
  const upper = w + Given.UpperTransmission;
  const lower = w + Given.LowerTransmission;
  transmit(to + Block.Upper, upper, green + Block.Upper, upper, 1);
  transmit(to + Block.Lower, lower, green + Block.Lower, lower, -1);
  transmit(to + Block.Right, upper, green + Block.Right, lower, 1);
  transmit(to + Block.Left, lower, green + Block.Left, upper, -1);
}

/** One side's rows of a boundary's flux and its derivatives. Where nothing is transmitted, `far` is -1. */
export function writeInterface(boundary: i32, near: i32, far: i32, side: i32, linearize: boolean): void {
  const w = slot(Slot.Scratch);
  const half = slot(Slot.Functions);
  const out = w + Work.Out;
  const source = w + Work.Source;
  const flux = slot(Slot.Fluxes) + (2 * half + 4 * half * half) * boundary;
  clear(source, Block.Size);
  if (far >= 0) {
    loadRow(w, far, side * half, half);
    writeGreen(w);
    copy(source, w + Work.Green, Block.Size);
    addScalar(source + Block.Upper, pair(-0.5, 0));
    addScalar(source + Block.Lower, pair(-0.5, 0));
    writeTransmitted(w, source, source);
  }
  addMatrix(source + Block.Upper, w + Given.UpperConstant, 1);
  addMatrix(source + Block.Lower, w + Given.LowerConstant, 1);
  loadMatrix(w + Work.Own, near + side * half, half);
  setZero(out);
  addRiccati(w, source);
  copy(flux + side * half, out, half);
  if (!linearize) return;
  for (let column = 0; column < 2 * half; column += 2) {
    const isOwn = writeUnitChange(w, column, side * half, half);
    const byNear = flux + (2 + column + side) * half;
    setZero(out);
    if (isOwn) addRiccatiChange(w);
    copy(byNear, out, half);
    if (far < 0) continue;
    setZero(out);
    writeGreenChange(w, isOwn);
    writeTransmitted(w, w + Work.GreenChange, w + Work.GreenChange);
    addRiccati(w, w + Work.GreenChange);
    copy(byNear + 2 * half * half, out, half);
  }
}
