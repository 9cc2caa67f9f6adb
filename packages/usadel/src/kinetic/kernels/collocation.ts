// The kinetic equations on one element, by collocation at the Gauss points (de Boor and Swartz 1973).
//
// The solver carries kT = jT - jS fL in place of jT, so that
//
//     jL = DL fL' - TT fT' + jS fT,    kT = DT fT' + TT fL',    jL' = 0,    kT' = cTT fT - jS fL' + (cTL - jS') fL.
//
// The last term is 0 for coefficients that come from a and b. Then only differences of fL appear, and equilibrium is an
// exact solution however coarse the mesh. The first equation gives fL' point by point, which leaves ten unknowns: fT' at
// the points, jL, and kT at the left end.

import { nextCoefficient } from '../../kernels/decay';
import { invert } from '../../kernels/dense';
import type { i32 } from '../../kernels/integer';
import { addProduct, clear, copy, get, getInteger, getPair, minus, plus, set, setPair } from '../../kernels/primitives';
import { POINT_COUNT } from '../../spectral/layout';
import { Area, BATCH, Column, Element, Input, VERTEX_SIZE } from './heap-map';

export const JL: i32 = POINT_COUNT;
export const LEFT_KT: i32 = POINT_COUNT + 1;
const UNKNOWNS: i32 = POINT_COUNT + 2;
/** The error of a polynomial whose slope lacks P_8, with a margin of three. */
const ERROR_PER_COEFFICIENT: number = 0.06;

export function coefficient(column: Column, point: i32): number {
  return get(Area.Coefficients + column * BATCH + point);
}

export function widthOf(element: i32): number {
  return get(element + Element.Right) - get(element + Element.Left);
}

function fillPoints(to: i32, value: number): void {
  for (let i = 0; i < POINT_COUNT; i++) set(to + i, value);
}

function integrate(to: i32, start: number, slopes: i32): void {
  fillPoints(to, start);
  addProduct(to, POINT_COUNT, Area.Integrals, POINT_COUNT, slopes, true, 1);
}

function integralOf(slopes: i32): number {
  let sum: number = 0;
  for (let i = 0; i < POINT_COUNT; i++) sum += get(Area.Weights + i) * get(slopes + i);
  return sum;
}

/** Finds the slopes of fL and kT, from the unknowns and the values of fT. */
function findSlopes(element: i32, levelL: number): void {
  const jL = get(Area.SlopeT + JL);
  for (let i = 0; i < POINT_COUNT; i++) {
    const own = element + i;
    const fT = get(Area.ValueT + i);
    const jS = get(own + Element.JS);
    const slopeL = get(own + Element.PerDL) * (jL + get(own + Element.TT) * get(Area.SlopeT + i) - jS * fT);
    set(Area.SlopeL + i, slopeL);
    set(Area.SlopeKT + i, get(own + Element.CTT) * fT - jS * slopeL);
  }
  if (get(element + Element.HasExcess) === 0) return;
  integrate(Area.ValueL, levelL, Area.SlopeL);
  for (let i = 0; i < POINT_COUNT; i++) {
    set(Area.SlopeKT + i, get(Area.SlopeKT + i) + get(element + Element.Excess + i) * get(Area.ValueL + i));
  }
}

/** Writes the residuals of the equation for kT at each point, and the rises of fL and fT. Returns kT at the right end. */
function writeColumn(column: i32, element: i32, levelL: number, scaleL: number): number {
  findSlopes(element, levelL);
  const leftKT = get(Area.SlopeT + LEFT_KT);
  for (let i = 0; i < POINT_COUNT; i++) {
    const byL = get(element + Element.TT + i) * get(Area.SlopeL + i);
    set(column + i, get(element + Element.DT + i) * get(Area.SlopeT + i) + byL - leftKT);
  }
  addProduct(column, POINT_COUNT, Area.Integrals, POINT_COUNT, Area.SlopeKT, true, -1);
  set(column + POINT_COUNT + Input.RiseL, scaleL * integralOf(Area.SlopeL));
  set(column + POINT_COUNT + Input.RiseT, integralOf(Area.SlopeT));
  return leftKT + integralOf(Area.SlopeKT);
}

function takeCoefficients(element: i32, leak: number): void {
  const width = widthOf(element);
  let largestDL: number = 0;
  let largestDT: number = 0;
  let hasExcess: number = 0;
  for (let i = 0; i < POINT_COUNT; i++) {
    const excess = coefficient(Column.cTL, i) - coefficient(Column.dijE, i);
    if (coefficient(Column.DL, i) > largestDL) largestDL = coefficient(Column.DL, i);
    if (coefficient(Column.DT, i) > largestDT) largestDT = coefficient(Column.DT, i);
    if (excess !== 0) hasExcess = 1;
    set(element + Element.PerDL + i, 1 / (coefficient(Column.DL, i) + leak));
    set(element + Element.DT + i, coefficient(Column.DT, i));
    set(element + Element.TT + i, coefficient(Column.TT, i));
    set(element + Element.JS + i, coefficient(Column.ijE, i) * width);
    set(element + Element.CTT + i, coefficient(Column.cTT, i) * width * width);
    set(element + Element.Excess + i, excess * width * width);
  }
  set(element + Element.LargestDL, largestDL);
  set(element + Element.LargestDT, largestDT);
  set(element + Element.HasExcess, hasExcess);
}

/**
 * Solves an element for each input, given the coefficients at its Gauss points as the batch. `leak` is added to DL. If it
 * is Infinity, fL is taken out of the problem.
 */
export function collocate(element: i32, leak: number): void {
  takeCoefficients(element, leak);
  // The right-hand sides, then the matrix, then what each of their columns adds to kT at the right end.
  const sides: i32 = Area.Scratch;
  const matrix = sides + Input.Count * UNKNOWNS;
  const ends = matrix + UNKNOWNS * UNKNOWNS;
  // DL may be anything from 1e-15 to 1e15. This keeps the row of the rise of fL in scale with the others, for pivoting.
  const resistance = integralOf(element + Element.PerDL);
  const scaleL = resistance > 0 ? 1 / Math.sqrt(resistance) : 1;
  clear(Area.SlopeT, UNKNOWNS);
  for (let j = 0; j < UNKNOWNS; j++) {
    if (j < POINT_COUNT) copy(Area.ValueT, Area.Integrals + j * POINT_COUNT, POINT_COUNT);
    else clear(Area.ValueT, POINT_COUNT);
    set(Area.SlopeT + j, 1);
    set(ends + Input.Count + j, writeColumn(matrix + j * UNKNOWNS, element, 0, scaleL));
    set(Area.SlopeT + j, 0);
  }
  if (resistance === 0) set(matrix + JL * UNKNOWNS + POINT_COUNT + Input.RiseL, 1);

  clear(sides, Input.Count * UNKNOWNS);
  clear(ends, Input.Count);
  set(sides + Input.RiseL * UNKNOWNS + POINT_COUNT + Input.RiseL, scaleL);
  set(sides + Input.RiseT * UNKNOWNS + POINT_COUNT + Input.RiseT, 1);
  // A level changes its sign on the way to the right-hand side.
  if (get(element + Element.HasExcess) !== 0) {
    set(ends + Input.LevelL, -writeColumn(sides + Input.LevelL * UNKNOWNS, element, -1, scaleL));
  }
  fillPoints(Area.ValueT, -1);
  set(ends + Input.LevelT, -writeColumn(sides + Input.LevelT * UNKNOWNS, element, 0, scaleL));

  invert(sides, UNKNOWNS, Input.Count, true, ends + Input.Count + UNKNOWNS);
  copy(element + Element.Responses, sides, Input.Count * UNKNOWNS);
  for (let input = 0; input < Input.Count; input++) {
    const response = sides + input * UNKNOWNS;
    let rightKT = get(ends + input);
    for (let j = 0; j < UNKNOWNS; j++) rightKT += get(ends + Input.Count + j) * get(response + j);
    copy(element + Element.LeftCurrents + 2 * input, response + JL, 2);
    set(element + Element.RightCurrents + 2 * input, get(response + JL));
    set(element + Element.RightCurrents + 2 * input + 1, rightKT);
  }
}

/** Writes an element's inputs in a solution. The rises keep their digits, however small beside the levels. */
export function takeInputs(element: i32, solution: i32): void {
  const left = solution + VERTEX_SIZE * getInteger(element + Element.LeftVertex);
  const right = solution + VERTEX_SIZE * getInteger(element + Element.RightVertex);
  const correction = minus(getPair(right + 2), getPair(left + 2));
  setPair(Area.Inputs + Input.RiseL, plus(minus(getPair(right), getPair(left)), correction));
  setPair(Area.Inputs + Input.LevelL, plus(getPair(left), getPair(left + 2)));
}

/** Writes an element's inputs, unknowns and slopes in a solution. */
export function expand(element: i32, solution: i32): void {
  takeInputs(element, solution);
  clear(Area.SlopeT, UNKNOWNS);
  addProduct(Area.SlopeT, UNKNOWNS, element + Element.Responses, Input.Count, Area.Inputs, true, 1);
  integrate(Area.ValueT, get(Area.Inputs + Input.LevelT), Area.SlopeT);
  findSlopes(element, get(Area.Inputs + Input.LevelL));
}

function squareAt(at: i32): number {
  return get(at) * get(at);
}

/** The likely size of the first Legendre coefficient that the samples at the points miss. */
function missedCoefficient(samples: i32): number {
  const last: i32 = Area.Scratch;
  clear(last, 4);
  addProduct(last, 4, Area.Legendre, POINT_COUNT, samples, true, 1);
  return nextCoefficient(squareAt(last) + squareAt(last + 1), squareAt(last + 2), squareAt(last + 3));
}

/** Marks each element, from `first` on, whose estimated error in fL or fT is more than allowed. Returns whether any is. */
export function markCoarse(first: i32, solution: i32, allowed: number): boolean {
  let isAny = false;
  for (let element = first; element !== 0; element = getInteger(element + Element.Next)) {
    if (get(element + Element.IsCoarse) !== 0) continue;
    expand(element, solution);
    // Deep in a gap there are no states for fL to fill, and noise in the coefficients decides its value.
    const states = Math.min(1, 100 * Math.sqrt(get(element + Element.LargestDL)));
    const missed = Math.max(
      Math.max(states * missedCoefficient(Area.SlopeL), missedCoefficient(Area.SlopeT)),
      missedCoefficient(Area.SlopeKT) / get(element + Element.LargestDT),
    );
    if (ERROR_PER_COEFFICIENT * missed <= allowed) continue;
    set(element + Element.IsCoarse, 1);
    isAny = true;
  }
  return isAny;
}
