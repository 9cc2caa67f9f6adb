// Kernels are both TypeScript and AssemblyScript, so each algorithm is written once. They reach memory only through these
// functions, which assembly/primitives.ts replaces in the WebAssembly build. An array is named by the index of its first
// number in the heap. A complex number is its real part followed by its imaginary part.

import type { i32 } from './integer';

/** A complex number, or two real ones. In WebAssembly it is one SIMD vector. */
export interface Pair {
  readonly re: number;
  readonly im: number;
}

let current: Float64Array;

export function useHeap(heap: Float64Array): void {
  current = heap;
}

export function get(index: i32): number {
  return current[index];
}

export function getInteger(index: i32): i32 {
  return current[index] | 0;
}

export function set(index: i32, value: number): void {
  current[index] = value;
}

export function pair(re: number, im: number): Pair {
  return { re, im };
}

export function getPair(index: i32): Pair {
  return { re: current[index], im: current[index + 1] };
}

export function setPair(index: i32, value: Pair): void {
  current[index] = value.re;
  current[index + 1] = value.im;
}

export function realPart(p: Pair): number {
  return p.re;
}

export function imaginaryPart(p: Pair): number {
  return p.im;
}

export function plus(p: Pair, q: Pair): Pair {
  return { re: p.re + q.re, im: p.im + q.im };
}

export function minus(p: Pair, q: Pair): Pair {
  return { re: p.re - q.re, im: p.im - q.im };
}

/** The complex product. */
export function times(p: Pair, q: Pair): Pair {
  return { re: p.re * q.re - p.im * q.im, im: p.im * q.re + p.re * q.im };
}

export function scaled(p: Pair, factor: number): Pair {
  return { re: p.re * factor, im: p.im * factor };
}

export function conjugate(p: Pair): Pair {
  return { re: p.re, im: -p.im };
}

export function timesI(p: Pair): Pair {
  return { re: -p.im, im: p.re };
}

export function squaredSize(p: Pair): number {
  return p.re * p.re + p.im * p.im;
}

// In the rest, a `length` counts numbers and is even. A matrix lies column after column.

export function clear(to: i32, length: i32): void {
  const heap = current;
  for (let i = 0; i < length; i++) heap[to + i] = 0;
}

export function copy(to: i32, from: i32, length: i32): void {
  const heap = current;
  for (let i = 0; i < length; i++) heap[to + i] = heap[from + i];
}

/** y += factor · x. */
export function addMultiple(y: i32, x: i32, length: i32, factor: number): void {
  const heap = current;
  for (let i = 0; i < length; i++) heap[y + i] += factor * heap[x + i];
}

/** y += sign · M x, where the entries of M and x are real or complex. y and x must not overlap. */
export function addProduct(
  y: i32,
  length: i32,
  matrix: i32,
  columns: i32,
  x: i32,
  isReal: boolean,
  sign: number,
): void {
  const heap = current;
  for (let i = 0; i < length; i += 2) {
    let re = 0;
    let im = 0;
    for (let c = 0, p = matrix + i; c < columns; c++, p += length) {
      if (isReal) {
        re += heap[p] * heap[x + c];
        im += heap[p + 1] * heap[x + c];
      } else {
        re += heap[p] * heap[x + 2 * c] - heap[p + 1] * heap[x + 2 * c + 1];
        im += heap[p + 1] * heap[x + 2 * c] + heap[p] * heap[x + 2 * c + 1];
      }
    }
    heap[y + i] += sign * re;
    heap[y + i + 1] += sign * im;
  }
}

/** M += the product of a column and a row, all real or all complex. */
export function addOuterProduct(matrix: i32, length: i32, columns: i32, column: i32, row: i32, isReal: boolean): void {
  const heap = current;
  for (let c = 0; c < columns; c++) {
    const to = matrix + c * length;
    const re = heap[isReal ? row + c : row + 2 * c];
    const im = isReal ? 0 : heap[row + 2 * c + 1];
    for (let i = 0; i < length; i += 2) {
      heap[to + i] += heap[column + i] * re - heap[column + i + 1] * im;
      heap[to + i + 1] += heap[column + i + 1] * re + heap[column + i] * im;
    }
  }
}

/**
 * Multiplies a real table, which lies row after row, by `terms` rows that are `stride` apart. The first `length` numbers
 * of each are used, and the `rows` results are written the same stride apart.
 */
export function applyTable(to: i32, table: i32, rows: i32, terms: i32, from: i32, stride: i32, length: i32): void {
  const heap = current;
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < length; i += 2) {
      let re = 0;
      let im = 0;
      for (let k = 0, p = from + i; k < terms; k++, p += stride) {
        re += heap[table + row * terms + k] * heap[p];
        im += heap[table + row * terms + k] * heap[p + 1];
      }
      heap[to + row * stride + i] = re;
      heap[to + row * stride + i + 1] = im;
    }
  }
}

/** `applyTable` for the ten rows of an element. */
export function applyToElement(to: i32, table: i32, rows: i32, from: i32, stride: i32, length: i32): void {
  applyTable(to, table, rows, 10, from, stride, length);
}
