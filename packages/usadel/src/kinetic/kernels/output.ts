// A solution of the kinetic equations at a batch of positions on one wire.

import type { i32 } from '../../kernels/integer';
import {
  addProduct,
  clear,
  get,
  getInteger,
  getPair,
  imaginaryPart,
  pair,
  plus,
  realPart,
  scaled,
  set,
  setPair,
} from '../../kernels/primitives';
import { POINT_COUNT, ROW_COUNT } from '../../spectral/layout';
import { coefficient, expand, LEFT_KT, takeInputs, widthOf } from './collocation';
import { Area, BATCH, Column, Element, Input, Output } from './heap-map';

const DEGREE: i32 = POINT_COUNT;

function write(column: Output, point: i32, value: number): void {
  set(Area.Outputs + column * BATCH + point, value);
}

function writePowers(to: i32, start: number, slopes: i32): void {
  clear(to, ROW_COUNT);
  set(to, start);
  addProduct(to, ROW_COUNT, Area.IntegralPowers, POINT_COUNT, slopes, true, 1);
}

/** Writes jL and jT at the start of the wire whose first element this is, for each point. jS is that at the start. */
export function sampleCurrents(first: i32, solution: i32, count: i32, jS: number, perLength: number): void {
  takeInputs(first, solution);
  clear(Area.Scratch, 2);
  addProduct(Area.Scratch, 2, first + Element.LeftCurrents, Input.Count, Area.Inputs, true, 1 / widthOf(first));
  const jL = get(Area.Scratch) * perLength;
  const jT = (get(Area.Scratch + 1) + jS * get(Area.Inputs + Input.LevelL)) * perLength;
  for (let p = 0; p < count; p++) {
    write(Output.jL, p, jL);
    write(Output.jT, p, jT);
  }
}

/**
 * Writes fL, fT and their derivatives. If jT varies along the wire it is written too, from the jS of the batch. Positions
 * in order are cheapest.
 */
export function sampleValues(first: i32, solution: i32, count: i32, perLength: number, hasSource: boolean): void {
  const powersL: i32 = Area.Scratch;
  const powersT = powersL + ROW_COUNT;
  const powersKT = powersT + ROW_COUNT;
  const pairs = powersKT + ROW_COUNT;
  let expanded = 0;
  let element = first;
  let stretch: number = 0;
  for (let p = 0; p < count; p++) {
    const position = get(Area.Positions + p);
    if (position < get(element + Element.Left)) element = first;
    while (position >= get(element + Element.Right) && get(element + Element.Right) < 1) {
      element = getInteger(element + Element.Next);
    }
    if (element !== expanded) {
      expand(element, solution);
      writePowers(powersL, get(Area.Inputs + Input.LevelL), Area.SlopeL);
      writePowers(powersT, get(Area.Inputs + Input.LevelT), Area.SlopeT);
      if (hasSource) writePowers(powersKT, get(Area.SlopeT + LEFT_KT), Area.SlopeKT);
      for (let k = 0; k <= DEGREE; k++) setPair(pairs + 2 * k, pair(get(powersL + k), get(powersT + k)));
      expanded = element;
      stretch = 2 / widthOf(element);
    }
    const x = (position - get(element + Element.Left)) * stretch - 1;
    let value = getPair(pairs + 2 * DEGREE);
    let slope = pair(0, 0);
    for (let k = DEGREE - 1; k >= 0; k--) {
      slope = plus(scaled(slope, x), value);
      value = plus(scaled(value, x), getPair(pairs + 2 * k));
    }
    write(Output.fL, p, realPart(value));
    write(Output.fT, p, imaginaryPart(value));
    write(Output.dfL, p, realPart(slope) * stretch * perLength);
    write(Output.dfT, p, imaginaryPart(slope) * stretch * perLength);
    if (!hasSource) continue;
    let kT: number = 0;
    for (let k = DEGREE; k >= 0; k--) kT = kT * x + get(powersKT + k);
    write(Output.jT, p, ((kT * stretch) / 2 + coefficient(Column.ijE, p) * realPart(value)) * perLength);
  }
}

/** Adds a uniform fL, and the supercurrent that it carries by the jS of the batch. */
export function addEquilibrium(count: i32, fL: number, perLength: number): void {
  for (let p = 0; p < count; p++) {
    write(Output.fL, p, get(Area.Outputs + Output.fL * BATCH + p) + fL);
    write(Output.jT, p, get(Area.Outputs + Output.jT * BATCH + p) + fL * perLength * coefficient(Column.ijE, p));
  }
}
