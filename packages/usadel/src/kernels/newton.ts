// One step of Newton's method on a whole mesh. The equation of a vertex says that the weighted slopes into its elements
// add up to the flux through its boundary, if it has one. That of a clean contact gives it its reservoir's values.

import { END_ROWS, POINT_COUNT, ROW_COUNT } from '../spectral/layout';
import { isReal, Link, rowSize, Slot, slot, Table } from './areas';
import { completeStep, condense, linkOf, solveInterior } from './element';
import type { i32 } from './integer';
import {
  addMultiple,
  clear,
  conjugate,
  copy,
  get,
  getInteger,
  getPair,
  minus,
  pair,
  scaled,
  set,
  setPair,
  times,
} from './primitives';
import { blockAt, factorBlocks, solveBlocks } from './sparse';
import { completeRows, conjugationSign, derivativeAt, tabulate, turnRow } from './symmetry';

/** Fills `Vertices` from `Values`, and makes all elements at a vertex agree there, as the steps assume and preserve. */
export function tieEnds(): void {
  const size = rowSize();
  const count = slot(Slot.ElementCount);
  const values = slot(Slot.Values);
  const vertices = slot(Slot.Vertices);
  completeRows(values, count * ROW_COUNT);
  for (let pass = 0; pass < 2; pass++) {
    for (let e = 0; e < count; e++) {
      const link = linkOf(e);
      const own = values + e * ROW_COUNT * size;
      const left = vertices + size * getInteger(link + Link.LeftVertex);
      const right = vertices + size * getInteger(link + Link.RightVertex);
      if (pass === 0) {
        copy(left, own, size);
        copy(right, own + size, size);
        turnRow(right, size, conjugate(getPair(link + Link.Turn)));
      } else {
        copy(own, left, size);
        copy(own + size, right, size);
        turnRow(own + size, size, getPair(link + Link.Turn));
      }
    }
  }
}

/** Fills `Points`, from which the model writes `Terms`. */
export function interpolate(): void {
  tabulate(slot(Slot.Points), Table.Points, 2 * POINT_COUNT);
}

function subtractDerivatives(block: i32, matrix: i32): void {
  const functions = slot(Slot.Functions);
  const unknowns = slot(Slot.Unknowns);
  const sign = conjugationSign();
  for (let column = 0, at = blockAt(block); column < functions; column++) {
    for (let i = 0; i < unknowns; i += 2, at += 2) {
      setPair(at, minus(getPair(at), derivativeAt(matrix, i, column, functions, sign)));
    }
  }
}

function addBoundaries(linearize: boolean): void {
  const unknowns = slot(Slot.Unknowns);
  const size = rowSize();
  const square = size * slot(Slot.Functions);
  for (let k = 0; k < slot(Slot.BoundaryCount); k++) {
    const vertex = getInteger(slot(Slot.Boundaries) + 2 * k);
    const farBlock = getInteger(slot(Slot.Boundaries) + 2 * k + 1);
    const flux = slot(Slot.Fluxes) + k * (size + 2 * square);
    addMultiple(slot(Slot.VertexStep) + vertex * unknowns, flux, unknowns, 1);
    if (!linearize) continue;
    const near = flux + size;
    // The two nearly cancel at a clear barrier, so they are added before they meet anything smaller.
    if (farBlock >= 0) addMultiple(near, near + square, square, 1);
    subtractDerivatives(2 * vertex, near);
    if (farBlock >= 0 && farBlock !== 2 * vertex) subtractDerivatives(farBlock, near + square);
  }
}

function addCleanContacts(linearize: boolean): void {
  const unknowns = slot(Slot.Unknowns);
  const size = rowSize();
  for (let k = 0; k < slot(Slot.FixedCount); k++) {
    const vertex = getInteger(slot(Slot.Fixed) + 2 * k);
    const step = slot(Slot.VertexStep) + vertex * unknowns;
    copy(step, slot(Slot.Reservoirs) + size * getInteger(slot(Slot.Fixed) + 2 * k + 1), unknowns);
    addMultiple(step, slot(Slot.Vertices) + vertex * size, unknowns, -1);
    if (!linearize) continue;
    for (let c = 0; c < slot(Slot.Functions); c++) set(blockAt(2 * vertex) + c * (unknowns + (isReal() ? 1 : 2)), 1);
  }
}

function solveVertices(): number {
  solveBlocks();
  let largest: number = 0;
  for (let e = 0; e < slot(Slot.ElementCount); e++) largest = Math.max(largest, completeStep(e));
  return Math.sqrt(largest);
}

/** Finds the step from the model's terms and fluxes, with a new Jacobian or the last one, and returns its size. */
export function findStep(linearize: boolean): number {
  const unknowns = slot(Slot.Unknowns);
  const size = rowSize();
  const scratch = slot(Slot.Scratch);
  clear(slot(Slot.VertexStep), slot(Slot.VertexCount) * unknowns);
  if (linearize) clear(slot(Slot.Blocks), slot(Slot.Values) - slot(Slot.Blocks));
  for (let e = 0; e < slot(Slot.ElementCount); e++) {
    if (linearize) condense(e);
    const terms = slot(Slot.Terms) + e * POINT_COUNT * size;
    const curvatures = slot(Slot.Values) + (e * ROW_COUNT + END_ROWS) * size;
    for (let row = 0, to = scratch; row < POINT_COUNT * size; row += size) {
      for (let i = row; i < row + unknowns; i += 2, to += 2) {
        setPair(to, minus(getPair(terms + i), getPair(curvatures + i)));
      }
    }
    solveInterior(e, true);
  }
  addBoundaries(linearize);
  addCleanContacts(linearize);
  if (linearize) factorBlocks();
  return solveVertices();
}

function addToRows(to: i32, from: i32, rows: i32): void {
  const unknowns = slot(Slot.Unknowns);
  const size = rowSize();
  if (unknowns === size) addMultiple(to, from, rows * size, 1);
  else for (let row = 0; row < rows; row++) addMultiple(to + row * size, from + row * unknowns, unknowns, 1);
  completeRows(to, rows);
}

export function takeStep(): void {
  addToRows(slot(Slot.Values), slot(Slot.Step), slot(Slot.ElementCount) * ROW_COUNT);
  addToRows(slot(Slot.Vertices), slot(Slot.VertexStep), slot(Slot.VertexCount));
}

/** How far the solution moves if the terms of its equations are off by their own size. Overwrites the step. */
export function sensitivity(): number {
  const unknowns = slot(Slot.Unknowns);
  const size = rowSize();
  clear(slot(Slot.VertexStep), slot(Slot.VertexCount) * unknowns);
  for (let e = 0; e < slot(Slot.ElementCount); e++) {
    const curvatures = slot(Slot.Values) + (e * ROW_COUNT + END_ROWS) * size;
    // Each function's error has a phase of its own, unrelated to the others, so that no symmetry hides a soft mode.
    let phase = pair(0.8, 0.6);
    for (let i = 0; i < unknowns; i += 2, phase = times(phase, pair(-0.28, -0.96))) {
      for (let point = 0; point < POINT_COUNT; point++) {
        const at = curvatures + point * size + i;
        setPair(slot(Slot.Scratch) + point * unknowns + i, scaled(phase, Math.abs(get(at)) + Math.abs(get(at + 1))));
      }
    }
    solveInterior(e, false);
  }
  return solveVertices();
}
