// The WebAssembly SIMD form of src/kernels/spectral-primitives.ts, which says what each function does.

import { address, get, plusProduct, set, sumLanes } from './primitives';

export function addMirrored(y: i32, x: i32, a: i32, stride: i32, count: i32, sign: f64, mirrorSign: f64): void {
  const w0 = f64x2.splat(sign * get(x));
  const w1 = f64x2.splat(sign * get(x + 1));
  const w2 = f64x2.splat(sign * get(x + 2));
  const w3 = f64x2.splat(sign * get(x + 3));
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const across = address(stride);
  let p = address(a);
  let q = address(x + 4);
  let r = address(y + 4);
  for (const end = address(a + (count & ~1)); p < end; p += 16, q += 16, r += 16) {
    const pair = v128.load(q);
    let entries = v128.load(p);
    let sum = plusProduct(v128.load(r), w0, entries);
    s0 = plusProduct(s0, pair, entries);
    entries = v128.load(p + across);
    sum = plusProduct(sum, w1, entries);
    s1 = plusProduct(s1, pair, entries);
    entries = v128.load(p + 2 * across);
    sum = plusProduct(sum, w2, entries);
    s2 = plusProduct(s2, pair, entries);
    entries = v128.load(p + 3 * across);
    v128.store(r, plusProduct(sum, w3, entries));
    s3 = plusProduct(s3, pair, entries);
  }
  set(y, get(y) + mirrorSign * sumLanes(s0));
  set(y + 1, get(y + 1) + mirrorSign * sumLanes(s1));
  set(y + 2, get(y + 2) + mirrorSign * sumLanes(s2));
  set(y + 3, get(y + 3) + mirrorSign * sumLanes(s3));
  if (count & 1) {
    for (let j = 0; j < 4; j++, p += across) {
      store<f64>(r, load<f64>(r) + sign * get(x + j) * load<f64>(p));
      set(y + j, get(y + j) + mirrorSign * load<f64>(q) * load<f64>(p));
    }
  }
}

function minusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function reflectThree(x: i32, stride: i32, count: i32, r: i32): void {
  const v1 = f64x2.splat(get(r + 1));
  const v2 = f64x2.splat(get(r + 2));
  const tau = f64x2.splat(get(r + 3));
  const across = address(stride);
  for (let p = address(x), end = address(x + count); p < end; p += 16) {
    const a = v128.load(p);
    const b = v128.load(p + across);
    const c = v128.load(p + 2 * across);
    const step = f64x2.mul(tau, plusProduct(plusProduct(a, v1, b), v2, c));
    v128.store(p, f64x2.sub(a, step));
    v128.store(p + across, minusProduct(b, v1, step));
    v128.store(p + 2 * across, minusProduct(c, v2, step));
  }
}

export function reflectThreeComplex(x: i32, stride: i32, count: i32, r: i32, im: i32, sign: f64): void {
  const re1 = f64x2.splat(get(r + 1));
  const re2 = f64x2.splat(get(r + 2));
  const tauRe = f64x2.splat(get(r + 3));
  const im1 = f64x2.splat(sign * get(r + im + 1));
  const im2 = f64x2.splat(sign * get(r + im + 2));
  const tauIm = f64x2.splat(sign * get(r + im + 3));
  const across = address(stride);
  for (let p = address(x), q = address(x + im), end = address(x + count); p < end; p += 16, q += 16) {
    const bRe = v128.load(p + across);
    const bIm = v128.load(q + across);
    const cRe = v128.load(p + 2 * across);
    const cIm = v128.load(q + 2 * across);
    let sumRe = minusProduct(plusProduct(v128.load(p), re1, bRe), im1, bIm);
    let sumIm = plusProduct(plusProduct(v128.load(q), re1, bIm), im1, bRe);
    sumRe = minusProduct(plusProduct(sumRe, re2, cRe), im2, cIm);
    sumIm = plusProduct(plusProduct(sumIm, re2, cIm), im2, cRe);
    const stepRe = minusProduct(f64x2.mul(tauRe, sumRe), tauIm, sumIm);
    const stepIm = plusProduct(f64x2.mul(tauRe, sumIm), tauIm, sumRe);
    v128.store(p, f64x2.sub(v128.load(p), stepRe));
    v128.store(q, f64x2.sub(v128.load(q), stepIm));
    v128.store(p + across, minusProduct(minusProduct(bRe, re1, stepRe), im1, stepIm));
    v128.store(q + across, plusProduct(minusProduct(bIm, re1, stepIm), im1, stepRe));
    v128.store(p + 2 * across, minusProduct(minusProduct(cRe, re2, stepRe), im2, stepIm));
    v128.store(q + 2 * across, plusProduct(minusProduct(cIm, re2, stepIm), im2, stepRe));
  }
}

export function sumPoles(poles: i32, z: i32, count: i32, x: f64, slope: i32): f64 {
  const points = f64x2.splat(x);
  let sum = f64x2.splat(0);
  let squares = sum;
  let p = address(poles);
  let q = address(z);
  for (const end = address(poles + (count & ~1)); p < end; p += 16, q += 16) {
    const ratio = f64x2.div(v128.load(q), f64x2.sub(v128.load(p), points));
    sum = plusProduct(sum, v128.load(q), ratio);
    squares = plusProduct(squares, ratio, ratio);
  }
  const last = count & 1 ? load<f64>(q) / (load<f64>(p) - x) : 0;
  set(slope, sumLanes(squares) + last * last);
  return count & 1 ? sumLanes(sum) + load<f64>(q) * last : sumLanes(sum);
}
