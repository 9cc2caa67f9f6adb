// The error of each element, and the sizes that it is measured against.

import { ROW_COUNT } from '../spectral/layout';
import { rowSize, SAMPLES_PER_ELEMENT, Slot, slot, Table } from './areas';
import { nextCoefficient } from './decay';
import type { i32 } from './integer';
import { applyToElement, get, getPair, set, squaredSize } from './primitives';
import { tabulate } from './symmetry';

/** Twice integrated over an element, P_8 stays within 1e-3. This has a margin of three. */
const ERROR_PER_COEFFICIENT: number = 3e-3;
/** Errors below this fraction of the amplitude are rounding. */
const ROUNDING: number = 4e-16;
/** The square of a smaller amplitude would come close to underflow. */
const LEAST_AMPLITUDE: number = 1e-140;

export function sampleElements(to: i32): void {
  tabulate(to, Table.Samples, SAMPLES_PER_ELEMENT);
}

function amplitudeOf(element: i32): number {
  const sizes = slot(Slot.Sizes) + 2 * SAMPLES_PER_ELEMENT * element;
  return Math.sqrt(Math.max(Math.max(get(sizes), get(sizes + 2)), get(sizes + 4)));
}

function clearanceOf(element: i32): number {
  const sizes = slot(Slot.Sizes) + 2 * SAMPLES_PER_ELEMENT * element;
  return Math.sqrt(Math.min(Math.min(1, get(sizes + 1)), Math.min(get(sizes + 3), get(sizes + 5))));
}

/** From `Sizes`: the largest amplitude, the smallest clearance, and the largest amplitude in the middle of an element. */
export function summarise(): void {
  let amplitude: number = 0;
  let clearance: number = 1;
  let inner: number = 0;
  for (let e = 0; e < slot(Slot.ElementCount); e++) {
    amplitude = Math.max(amplitude, amplitudeOf(e));
    clearance = Math.min(clearance, clearanceOf(e));
    inner = Math.max(inner, get(slot(Slot.Sizes) + 2 * SAMPLES_PER_ELEMENT * e + 4));
  }
  set(Slot.Amplitude, amplitude);
  set(Slot.Clearance, clearance);
  set(Slot.InnerAmplitude, Math.sqrt(inner));
}

/** The sum of the squares of one Legendre coefficient of all the functions. */
function squaresIn(row: i32): number {
  let sum: number = 0;
  for (let i = row, end = row + slot(Slot.Unknowns); i < end; i += 2) sum += squaredSize(getPair(i));
  return (sum * rowSize()) / slot(Slot.Unknowns);
}

/**
 * After `summarise`: fills `Excess` and returns its largest entry. The tolerance is relative to each element's own
 * amplitude, down to `depth` times the largest.
 */
export function estimateErrors(tolerance: number, depth: number): number {
  const size = rowSize();
  const rows = slot(Slot.Scratch);
  const floor = Math.max(depth * get(Slot.Amplitude), LEAST_AMPLITUDE);
  let worst: number = 0;
  for (let e = 0; e < slot(Slot.ElementCount); e++) {
    const values = slot(Slot.Values) + e * ROW_COUNT * size;
    applyToElement(rows, Table.Legendre, 4, values, size, slot(Slot.Unknowns));
    const lower = squaresIn(rows) + squaresIn(rows + size);
    const missed = nextCoefficient(lower, squaresIn(rows + 2 * size), squaresIn(rows + 3 * size));
    const allowed = Math.max(amplitudeOf(e), floor) * Math.max(tolerance * clearanceOf(e), ROUNDING);
    const excess = (ERROR_PER_COEFFICIENT * missed) / allowed;
    set(slot(Slot.Excess) + e, excess);
    worst = Math.max(worst, excess);
  }
  return worst;
}
