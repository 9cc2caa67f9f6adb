// The Usadel equation in a layer: Σ [D D g + 2 (D g) Ñ q (D g)] = F(S), where D g = g′ - [K, g] and K = i a·σ. The sum is over
// the direction along the stack and those across it, which have no g′.

import { Slot, slot } from '../../kernels/areas';
import type { i32 } from '../../kernels/integer';
import { clear, conjugate, copy, get, getInteger, getPair, pair, scaled, timesI } from '../../kernels/primitives';
import { POINT_COUNT } from '../../spectral/layout';
import {
  addCommutator,
  addRiccati,
  addRiccatiChange,
  addTriple,
  Block,
  loadMatrix,
  loadRow,
  Work,
  writeGreen,
  writeGreenChange,
  writeUnitChange,
} from './green';
import { addMatrix, addScalar, MATRIX, setMultiple, setZero, trace } from './matrix';

/** An element's coefficients, in the units where it has length 1. Each matrix is followed by its conjugate, for w. */
export enum Coefficient {
  /** The unit of energy. */
  Energy = 0,
  Inelastic = 1,
  SpinFlip = 2,
  SpinOrbit = 3,
  Depairing = 4,
  /** 0 with no gauge field, and otherwise 1 for that along the stack and 1 for each across. */
  GaugeCount = 5,
  Gauges = 6,
  /** i h·σ at each Gauss point. */
  Exchange = 54,
  Count = 182,
}

function scatters(coefficients: i32): boolean {
  return (
    get(coefficients + Coefficient.SpinFlip) +
      get(coefficients + Coefficient.SpinOrbit) +
      get(coefficients + Coefficient.Depairing) >
    0
  );
}

/** to = byTrace · tr(a) + byMatrix · a. */
function scatterBlock(to: i32, a: i32, byTrace: number, byMatrix: number): void {
  const sum = scaled(trace(a), byTrace);
  setMultiple(to, a, byMatrix);
  addScalar(to, sum);
}

/** The part of S that is linear in the blocks of G. It uses Σ σₖ M σₖ = 2 tr M - M. */
function writeScattering(to: i32, green: i32, coefficients: i32): void {
  const same = (get(coefficients + Coefficient.SpinOrbit) + get(coefficients + Coefficient.SpinFlip)) / 3;
  const mixed = (get(coefficients + Coefficient.SpinOrbit) - get(coefficients + Coefficient.SpinFlip)) / 3;
  const depairing = get(coefficients + Coefficient.Depairing);
  scatterBlock(to + Block.Upper, green + Block.Upper, 2 * same, depairing - same);
  scatterBlock(to + Block.Lower, green + Block.Lower, -2 * same, same - depairing);
  scatterBlock(to + Block.Right, green + Block.Right, 2 * mixed, -mixed - depairing);
  scatterBlock(to + Block.Left, green + Block.Left, -2 * mixed, mixed + depairing);
}

function gaugeAt(coefficients: i32, direction: i32, side: i32): i32 {
  return coefficients + Coefficient.Gauges + MATRIX * (2 * direction + side);
}

function directionsOf(coefficients: i32): i32 {
  const gauges = getInteger(coefficients + Coefficient.GaugeCount);
  return gauges > 0 ? gauges : 1;
}

function writeSource(
  w: i32,
  coefficients: i32,
  exchange: i32,
  gap: i32,
  side: i32,
  energyRe: number,
  energyIm: number,
): void {
  const source = w + Work.Source;
  if (scatters(coefficients)) writeScattering(source, w + Work.Green, coefficients);
  else clear(source, Block.Size);
  // The -1 in G₁₁ = 2N - 1 scatters too, and lowers the rate.
  const rates =
    get(coefficients + Coefficient.SpinFlip) +
    get(coefficients + Coefficient.SpinOrbit) +
    get(coefficients + Coefficient.Depairing);
  const unit = get(coefficients + Coefficient.Energy);
  const energy = pair(energyIm * unit + get(coefficients + Coefficient.Inelastic) - rates / 2, -energyRe * unit);
  addScalar(source + Block.Upper, energy);
  addScalar(source + Block.Lower, scaled(energy, -1));
  addMatrix(source + Block.Upper, exchange + MATRIX * side, -1);
  addMatrix(source + Block.Lower, exchange + MATRIX * side, 1);
  const pairing = side === 0 ? timesI(getPair(gap)) : conjugate(timesI(getPair(gap)));
  addScalar(source + Block.Right, scaled(pairing, -1));
  addScalar(source + Block.Left, scaled(conjugate(pairing), -1));
}

/** Leaves in `Out` the second derivative of g (side 0) or of w (side 1), given a row of values and one of slopes. */
export function writeCurvature(
  w: i32,
  point: i32,
  half: i32,
  side: i32,
  coefficients: i32,
  exchange: i32,
  gap: i32,
  energyRe: number,
  energyIm: number,
): void {
  const out = w + Work.Out;
  loadRow(w, point, side * half, half);
  loadMatrix(w + Work.Slope, point + (2 + side) * half, half);
  writeGreen(w);
  writeSource(w, coefficients, exchange, gap, side, energyRe, energyIm);
  setZero(out);
  addRiccati(w, w + Work.Source);
  const hasGauge = get(coefficients + Coefficient.GaugeCount) > 0;
  for (let direction = 0; direction < directionsOf(coefficients); direction++) {
    const derivative = w + Work.Covariant + MATRIX * direction;
    setMultiple(derivative, w + Work.Slope, direction === 0 ? 1 : 0);
    if (hasGauge) {
      const gauge = gaugeAt(coefficients, direction, side);
      addCommutator(w, derivative, gauge, w + Work.Own, -1);
      addCommutator(w, out, gauge, derivative, 1);
      if (direction === 0) addCommutator(w, out, gauge, w + Work.Slope, 1);
    }
    addTriple(w, out, derivative, w + Work.Green + Block.Left, derivative, -2);
  }
}

/** Adds to `Out` how the gradient term responds when one covariant derivative moves by `change`. */
function addGradientChange(w: i32, direction: i32, change: i32): void {
  const derivative = w + Work.Covariant + MATRIX * direction;
  addTriple(w, w + Work.Out, change, w + Work.Green + Block.Left, derivative, -2);
  addTriple(w, w + Work.Out, derivative, w + Work.Green + Block.Left, change, -2);
}

/** Leaves in `Out` how the second derivative responds when g, or else q, moves by `Change`. */
function writeResponse(w: i32, coefficients: i32, side: i32, isOwn: boolean): void {
  const out = w + Work.Out;
  const greenChange = w + Work.GreenChange;
  const hasGauge = get(coefficients + Coefficient.GaugeCount) > 0;
  setZero(out);
  writeGreenChange(w, isOwn);
  for (let direction = 0; direction < directionsOf(coefficients); direction++) {
    const derivative = w + Work.Covariant + MATRIX * direction;
    addTriple(w, out, derivative, greenChange + Block.Left, derivative, -2);
    if (!isOwn || !hasGauge) continue;
    const gauge = gaugeAt(coefficients, direction, side);
    setZero(w + Work.Second);
    addCommutator(w, w + Work.Second, gauge, w + Work.Change, -1);
    addCommutator(w, out, gauge, w + Work.Second, 1);
    addGradientChange(w, direction, w + Work.Second);
  }
  if (isOwn) addRiccatiChange(w);
  if (!scatters(coefficients)) return;
  writeScattering(greenChange, greenChange, coefficients);
  addRiccati(w, greenChange);
}

/** One side's rows of the two matrices of derivatives, by the values and by the slopes. */
function writeDerivatives(w: i32, to: i32, half: i32, side: i32, coefficients: i32): void {
  const out = w + Work.Out;
  const bySlopes = to + 2 * half * half;
  for (let column = 0; column < 2 * half; column += 2) {
    const isOwn = writeUnitChange(w, column, side * half, half);
    writeResponse(w, coefficients, side, isOwn);
    copy(to + (column + side) * half, out, half);
    setZero(out);
    if (isOwn) addGradientChange(w, 0, w + Work.Change);
    if (isOwn && get(coefficients + Coefficient.GaugeCount) > 0)
      addCommutator(w, out, gaugeAt(coefficients, 0, side), w + Work.Change, 2);
    copy(bySlopes + (column + side) * half, out, half);
  }
}

export function writeTerms(energyRe: number, energyIm: number, linearize: boolean): void {
  const w = slot(Slot.Scratch);
  const half = slot(Slot.Functions);
  for (let element = 0; element < slot(Slot.ElementCount); element++) {
    const coefficients = slot(Slot.Coefficients) + Coefficient.Count * element;
    for (let k = 0; k < POINT_COUNT; k++) {
      const point = POINT_COUNT * element + k;
      const exchange = coefficients + Coefficient.Exchange + 2 * MATRIX * k;
      for (let side = 0; side * half < slot(Slot.Unknowns); side++) {
        writeCurvature(
          w,
          slot(Slot.Points) + 4 * half * point,
          half,
          side,
          coefficients,
          exchange,
          slot(Slot.Gaps) + 2 * point,
          energyRe,
          energyIm,
        );
        copy(slot(Slot.Terms) + (2 * point + side) * half, w + Work.Out, half);
        if (linearize) writeDerivatives(w, slot(Slot.Derivatives) + 4 * half * half * point, half, side, coefficients);
      }
    }
  }
}
