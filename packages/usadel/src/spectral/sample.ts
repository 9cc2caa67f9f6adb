// Operations on whole fields, which the kernels do in the free part of the heap.

import type { Field, Mesh } from './field';
import { ROW_COUNT } from './layout';
import { engine, scratch } from './workspace';

/** The rows of scratch that the kernels need. */
const SPARE_ROWS = ROW_COUNT + 2;

/** The numbers in one of a field's rows. */
export function rowSizeOf({ mesh, values }: Field): number {
  return values.length / (ROW_COUNT * mesh.lefts.length);
}

/** The numbers that a mesh takes in the heap, which are even. */
function sizeOf({ firsts, lefts }: Mesh): number {
  return 2 * (lefts.length + (firsts.length >> 1) + 1);
}

/** As kernels/polynomial.ts reads it. */
export function writeMesh(numbers: Float64Array, at: number, { firsts, lefts, rights }: Mesh): void {
  numbers[at] = lefts.length;
  numbers.set(lefts, at + 1);
  numbers.set(rights, at + 1 + lefts.length);
  numbers.set(firsts, at + 1 + 2 * lefts.length);
}

/**
 * Evaluates a field at some positions on each wire, and returns where in the heap the samples start. Each is a row of
 * values and a row of their derivatives by position. `room` free numbers follow them. All last as `scratch` does.
 */
export function sampleField(field: Field, positions: readonly Float64Array[], room: number): number {
  const { heap, kernels } = engine();
  const row = rowSizeOf(field);
  let count = 0;
  for (let wire = 0; wire < positions.length; wire++) count += positions[wire].length;
  const valuesSize = field.values.length;
  const samples = scratch((2 * row + 1) * count + room + sizeOf(field.mesh) + valuesSize + SPARE_ROWS * row);
  const values = samples + 2 * row * count;
  const spare = values + valuesSize;
  const mesh = spare + SPARE_ROWS * row;
  const list = mesh + sizeOf(field.mesh);
  const { numbers } = heap;
  writeMesh(numbers, mesh, field.mesh);
  numbers.set(field.values, values);
  for (let wire = 0, to = samples; wire < positions.length; to += 2 * row * positions[wire++].length) {
    numbers.set(positions[wire], list);
    kernels.sampleWire(to, mesh, values, row, wire, list, positions[wire].length, spare);
  }
  return samples;
}

/** The values of a field on another mesh: exact where elements are only split. */
export function transfer(field: Field, mesh: Mesh): Float64Array {
  if (field.mesh === mesh) return field.values;
  const { heap, kernels } = engine();
  const row = rowSizeOf(field);
  const size = ROW_COUNT * row * mesh.lefts.length;
  const to = scratch(size + field.values.length + SPARE_ROWS * row + sizeOf(mesh) + sizeOf(field.mesh));
  const from = to + size;
  const spare = from + field.values.length;
  const newMesh = spare + SPARE_ROWS * row;
  const oldMesh = newMesh + sizeOf(mesh);
  const { numbers } = heap;
  numbers.set(field.values, from);
  writeMesh(numbers, newMesh, mesh);
  writeMesh(numbers, oldMesh, field.mesh);
  for (let wire = 0; wire + 1 < mesh.firsts.length; wire++) {
    kernels.transferWire(to, newMesh, from, oldMesh, row, wire, spare);
  }
  return numbers.slice(to, to + size);
}

/** A weighted sum of one or more fields, with values of its own. */
export function combine(mesh: Mesh, fields: readonly Field[], weights: readonly number[]): Field {
  const { heap, kernels } = engine();
  const terms = fields.map((field) => transfer(field, mesh));
  const size = terms[0].length;
  const sum = scratch(2 * size);
  const numbers = heap.numbers.fill(0, sum, sum + size);
  for (let j = 0; j < terms.length; j++) {
    numbers.set(terms[j], sum + size);
    kernels.addMultiple(sum, sum + size, size, weights[j]);
  }
  return { mesh, values: numbers.slice(sum, sum + size) };
}

/** The Euclidean norm of a field's values. */
export function normOf({ values }: Field): number {
  const { heap, kernels } = engine();
  const at = scratch(values.length);
  heap.numbers.set(values, at);
  return Math.sqrt(kernels.sumOfSquares(at, values.length));
}
