// Products of real or complex matrices that are stored by columns, as all in this folder are.

import { addProduct, imaginary, imaginaryOffset, largestPart, setEntry } from '../field';
import type { i32 } from '../integer';
import { addCombination, addFourDots, addMultiple, dot, get, scale, set, unitScale } from '../primitives';
import { least } from '../sizes';
import { addMirrored } from '../spectral-primitives';

export function realDot(x: i32, y: i32, count: i32): number {
  return dot(x, y, count);
}

/** The Euclidean norm, also where the squares would underflow or overflow. */
export function length(x: i32, count: i32): number {
  const square = innerRe(x, x, count);
  if (square > 1e-280 && square < 1e300) return Math.sqrt(square);
  const factor = unitScale(largestPart(x, count));
  let sum: number = 0;
  for (let i = x; i < x + count; i++) sum += squaredModulus(i, factor);
  return Math.sqrt(sum) / factor;
}

/** The square of the modulus of an entry times `factor`. */
export function squaredModulus(x: i32, factor: number): number {
  const re = get(x) * factor;
  const im = imaginary(x) * factor;
  return re * re + im * im;
}

/** The real part of xᴴ y. */
export function innerRe(x: i32, y: i32, count: i32): number {
  const im = imaginaryOffset();
  return im === 0 ? realDot(x, y, count) : realDot(x, y, count) + realDot(x + im, y + im, count);
}

/** The imaginary part of xᴴ y. */
export function innerIm(x: i32, y: i32, count: i32): number {
  const im = imaginaryOffset();
  return im === 0 ? 0 : realDot(x, y + im, count) - realDot(x + im, y, count);
}

function addRealMultiple(y: i32, x: i32, count: i32, factor: number): void {
  addMultiple(y, x, count, factor);
}

/** y += factor · x. */
export function addScaled(y: i32, x: i32, count: i32, factorRe: number, factorIm: number): void {
  const im = imaginaryOffset();
  addRealMultiple(y, x, count, factorRe);
  if (im === 0) return;
  addRealMultiple(y, x + im, count, -factorIm);
  addRealMultiple(y + im, x + im, count, factorRe);
  addRealMultiple(y + im, x, count, factorIm);
}

/** x = factor · x. */
export function multiplyEntries(x: i32, count: i32, factorRe: number, factorIm: number): void {
  const im = imaginaryOffset();
  if (im === 0) scale(x, x, count, factorRe);
  for (let i = x; im !== 0 && i < x + count; i++) {
    setEntry(i, get(i) * factorRe - get(i + im) * factorIm, get(i) * factorIm + get(i + im) * factorRe);
  }
}

export function copyEntries(to: i32, from: i32, count: i32): void {
  const im = imaginaryOffset();
  scale(to, from, count, 1);
  if (im !== 0) scale(to + im, from + im, count, 1);
}

/** Writes the conjugates of `count` entries, with a step between those read and between those written. */
export function copyConjugates(to: i32, toStep: i32, from: i32, fromStep: i32, count: i32): void {
  for (let i = 0; i < count; i++) setEntry(to + i * toStep, get(from + i * fromStep), -imaginary(from + i * fromStep));
}

function addRealColumns(y: i32, a: i32, stride: i32, rows: i32, cols: i32, x: i32, sign: number): void {
  addCombination(y, rows, a, stride, x, cols, sign);
}

/** y += sign · A x. */
export function addColumns(y: i32, a: i32, stride: i32, rows: i32, cols: i32, x: i32, sign: number): void {
  const im = imaginaryOffset();
  // The processor fetches ahead along only a few long columns at a time.
  const width = rows > 64 ? 8 : 64;
  for (let j = 0; j < cols; j += width) {
    const band = a + j * stride;
    const count = least(width, cols - j);
    addRealColumns(y, band, stride, rows, count, x + j, sign);
    if (im === 0) continue;
    addRealColumns(y + im, band, stride, rows, count, x + im + j, sign);
    addRealColumns(y, band + im, stride, rows, count, x + im + j, -sign);
    addRealColumns(y + im, band + im, stride, rows, count, x + j, sign);
  }
}

function addRealDots(y: i32, a: i32, stride: i32, rows: i32, x: i32, sign: number): void {
  addFourDots(y, a, stride, x, rows, sign);
}

/** y += sign · Aᴴ x. */
export function addInnerProducts(y: i32, a: i32, stride: i32, rows: i32, cols: i32, x: i32, sign: number): void {
  const im = imaginaryOffset();
  const whole = cols & ~3;
  for (let j = 0; j < whole; j += 4) {
    const band = a + j * stride;
    addRealDots(y + j, band, stride, rows, x, sign);
    if (im === 0) continue;
    addRealDots(y + im + j, band, stride, rows, x + im, sign);
    addRealDots(y + j, band + im, stride, rows, x + im, sign);
    addRealDots(y + im + j, band + im, stride, rows, x, -sign);
  }
  for (let j = whole; j < cols; j++) {
    const column = a + j * stride;
    setEntry(y + j, get(y + j) + sign * innerRe(column, x, rows), imaginary(y + j) + sign * innerIm(column, x, rows));
  }
}

/** y += sign · A x for four columns or fewer of a real matrix whose upper triangle is `mirror` times its lower one. */
function addTriangle(y: i32, a: i32, stride: i32, n: i32, x: i32, sign: number, mirror: number): void {
  const width = least(4, n);
  for (let j = 0; j < width; j++) {
    if (mirror > 0) set(y + j, get(y + j) + sign * get(a + j * stride + j) * get(x + j));
    for (let i = j + 1; i < width; i++) {
      const entry = sign * get(a + j * stride + i);
      set(y + i, get(y + i) + entry * get(x + j));
      set(y + j, get(y + j) + mirror * entry * get(x + i));
    }
  }
  if (n > 4) addMirrored(y, x, a + 4, stride, n - 4, sign, sign * mirror);
}

/** y += A x, for a Hermitian A of which the lower triangle is read. */
export function addHermitianProduct(y: i32, a: i32, stride: i32, n: i32, x: i32): void {
  const im = imaginaryOffset();
  for (let j = 0; j < n; j += 4) {
    const corner = a + j * stride + j;
    addTriangle(y + j, corner, stride, n - j, x + j, 1, 1);
    if (im === 0) continue;
    addTriangle(y + im + j, corner, stride, n - j, x + im + j, 1, 1);
    addTriangle(y + j, corner + im, stride, n - j, x + im + j, -1, -1);
    addTriangle(y + im + j, corner + im, stride, n - j, x + j, 1, -1);
  }
}

/** C += sign · A B. Stored by columns, it is the product Bᵀ Aᵀ of matrices stored by rows. */
export function addColumnProduct(
  c: i32,
  cStride: i32,
  a: i32,
  aStride: i32,
  b: i32,
  bStride: i32,
  rows: i32,
  depth: i32,
  cols: i32,
  sign: number,
): void {
  addProduct(c, cStride, b, bStride, a, aStride, cols, depth, rows, sign);
}

/**
 * Makes the largest entry of x real and positive, so that results do not depend on the path taken, and multiplies
 * `partner` by the same factor.
 */
export function fixPhase(x: i32, count: i32, partner: i32, partnerCount: i32): void {
  const factor = unitScale(largestPart(x, count));
  let greatest: number = 0;
  for (let i = x; i < x + count; i++) if (squaredModulus(i, factor) > greatest) greatest = squaredModulus(i, factor);
  if (greatest === 0) return;
  let first = x;
  // Among entries that only rounding tells apart, the first decides.
  while (squaredModulus(first, factor) < greatest * (1 - 2e-8)) first++;
  const modulus = imaginary(first) === 0 ? Math.abs(get(first)) : length(first, 1);
  const re = get(first) / modulus;
  const im = -imaginary(first) / modulus;
  multiplyEntries(x, count, re, im);
  multiplyEntries(partner, partnerCount, re, im);
  setEntry(first, modulus, 0);
}
