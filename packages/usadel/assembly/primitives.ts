// The WebAssembly SIMD form of src/kernels/primitives.ts, which says what each function does.

export type Pair = v128;

function address(index: i32): usize {
  return <usize>index * 8;
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function get(index: i32): f64 {
  return load<f64>(address(index));
}

export function getInteger(index: i32): i32 {
  // Adding 1.5 · 2^52 leaves a whole number in the low bits. A conversion would compile to branches.
  return <i32>reinterpret<i64>(get(index) + 6755399441055744.0);
}

export function set(index: i32, value: f64): void {
  store<f64>(address(index), value);
}

export function pair(re: f64, im: f64): Pair {
  return f64x2.replace_lane(f64x2.splat(re), 1, im);
}

export function getPair(index: i32): Pair {
  return v128.load(address(index));
}

export function setPair(index: i32, value: Pair): void {
  v128.store(address(index), value);
}

export function realPart(p: Pair): f64 {
  return f64x2.extract_lane(p, 0);
}

export function imaginaryPart(p: Pair): f64 {
  return f64x2.extract_lane(p, 1);
}

export function plus(p: Pair, q: Pair): Pair {
  return f64x2.add(p, q);
}

export function minus(p: Pair, q: Pair): Pair {
  return f64x2.sub(p, q);
}

export function times(p: Pair, q: Pair): Pair {
  return plusProduct(f64x2.mul(p, f64x2.shuffle(q, q, 0, 0)), timesI(p), f64x2.shuffle(q, q, 1, 1));
}

export function scaled(p: Pair, factor: f64): Pair {
  return f64x2.mul(p, f64x2.splat(factor));
}

export function conjugate(p: Pair): Pair {
  return v128.xor(p, f64x2(0, -0.0));
}

export function timesI(p: Pair): Pair {
  return v128.xor(f64x2.shuffle(p, p, 1, 0), f64x2(-0.0, 0));
}

export function squaredSize(p: Pair): f64 {
  const squares = f64x2.mul(p, p);
  return realPart(squares) + imaginaryPart(squares);
}

// These are loops because V8 leaves WebAssembly for memory.fill and memory.copy, which costs more than a short array.

export function clear(to: i32, length: i32): void {
  for (let p = address(to), end = address(to + length); p < end; p += 16) v128.store(p, f64x2.splat(0));
}

export function copy(to: i32, from: i32, length: i32): void {
  let q = address(from);
  for (let p = address(to), end = address(to + length); p < end; p += 16, q += 16) v128.store(p, v128.load(q));
}

function addTo(place: usize, factors: v128, term: v128): void {
  v128.store(place, plusProduct(v128.load(place), factors, term));
}

export function addMultiple(y: i32, x: i32, length: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  let q = address(x);
  for (let p = address(y), end = address(y + length); p < end; p += 16, q += 16) addTo(p, factors, v128.load(q));
}

// The products work on four vectors at a time, which stay in registers, and then on those that are left.

function addRealProduct(y: i32, length: i32, matrix: i32, columns: i32, x: i32, sign: f64): void {
  const signs = f64x2.splat(sign);
  const across = address(length);
  const first = address(x);
  const last = address(x + columns);
  let to = address(y);
  let top = address(matrix);
  for (const end = address(y + (length & ~7)); to < end; to += 64, top += 64) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let q = first, p = top; q < last; q += 8, p += across) {
      const weight = v128.load64_splat(q);
      s0 = plusProduct(s0, weight, v128.load(p));
      s1 = plusProduct(s1, weight, v128.load(p, 16));
      s2 = plusProduct(s2, weight, v128.load(p, 32));
      s3 = plusProduct(s3, weight, v128.load(p, 48));
    }
    addTo(to, signs, s0);
    addTo(to + 16, signs, s1);
    addTo(to + 32, signs, s2);
    addTo(to + 48, signs, s3);
  }
  for (const end = address(y + length); to < end; to += 16, top += 16) {
    let sum = f64x2.splat(0);
    for (let q = first, p = top; q < last; q += 8, p += across) {
      sum = plusProduct(sum, v128.load64_splat(q), v128.load(p));
    }
    addTo(to, signs, sum);
  }
}

/** The real and the imaginary parts of x have sums of their own, so that the inner loop shuffles nothing. */
function addComplexProduct(y: i32, length: i32, matrix: i32, columns: i32, x: i32, sign: f64): void {
  const signs = f64x2.splat(sign);
  const across = address(length);
  const first = address(x);
  const last = address(x + 2 * columns);
  let to = address(y);
  let top = address(matrix);
  for (const end = address(y + (length & ~7)); to < end; to += 64, top += 64) {
    let re0 = f64x2.splat(0);
    let re1 = re0;
    let re2 = re0;
    let re3 = re0;
    let im0 = re0;
    let im1 = re0;
    let im2 = re0;
    let im3 = re0;
    for (let q = first, p = top; q < last; q += 16, p += across) {
      const re = v128.load64_splat(q);
      const im = v128.load64_splat(q, 8);
      let entry = v128.load(p);
      re0 = plusProduct(re0, re, entry);
      im0 = plusProduct(im0, im, entry);
      entry = v128.load(p, 16);
      re1 = plusProduct(re1, re, entry);
      im1 = plusProduct(im1, im, entry);
      entry = v128.load(p, 32);
      re2 = plusProduct(re2, re, entry);
      im2 = plusProduct(im2, im, entry);
      entry = v128.load(p, 48);
      re3 = plusProduct(re3, re, entry);
      im3 = plusProduct(im3, im, entry);
    }
    addTo(to, signs, plus(re0, timesI(im0)));
    addTo(to + 16, signs, plus(re1, timesI(im1)));
    addTo(to + 32, signs, plus(re2, timesI(im2)));
    addTo(to + 48, signs, plus(re3, timesI(im3)));
  }
  for (const end = address(y + length); to < end; to += 16, top += 16) {
    let re = f64x2.splat(0);
    let im = re;
    for (let q = first, p = top; q < last; q += 16, p += across) {
      re = plusProduct(re, v128.load64_splat(q), v128.load(p));
      im = plusProduct(im, v128.load64_splat(q, 8), v128.load(p));
    }
    addTo(to, signs, plus(re, timesI(im)));
  }
}

export function addProduct(y: i32, length: i32, matrix: i32, columns: i32, x: i32, isReal: bool, sign: f64): void {
  if (isReal) addRealProduct(y, length, matrix, columns, x, sign);
  else addComplexProduct(y, length, matrix, columns, x, sign);
}

function addRealOuterProduct(matrix: i32, length: i32, columns: i32, column: i32, row: i32): void {
  const across = address(length);
  const first = address(row);
  const last = address(row + columns);
  let from = address(column);
  let top = address(matrix);
  for (const end = address(column + (length & ~7)); from < end; from += 64, top += 64) {
    const c0 = v128.load(from);
    const c1 = v128.load(from, 16);
    const c2 = v128.load(from, 32);
    const c3 = v128.load(from, 48);
    for (let q = first, p = top; q < last; q += 8, p += across) {
      const weight = v128.load64_splat(q);
      v128.store(p, plusProduct(v128.load(p), weight, c0));
      v128.store(p, plusProduct(v128.load(p, 16), weight, c1), 16);
      v128.store(p, plusProduct(v128.load(p, 32), weight, c2), 32);
      v128.store(p, plusProduct(v128.load(p, 48), weight, c3), 48);
    }
  }
  for (const end = address(column + length); from < end; from += 16, top += 16) {
    for (let q = first, p = top; q < last; q += 8, p += across) addTo(p, v128.load64_splat(q), v128.load(from));
  }
}

function addComplexOuterProduct(matrix: i32, length: i32, columns: i32, column: i32, row: i32): void {
  const across = address(length);
  const first = address(row);
  const last = address(row + 2 * columns);
  let from = address(column);
  let top = address(matrix);
  for (const end = address(column + (length & ~7)); from < end; from += 64, top += 64) {
    const c0 = v128.load(from);
    const c1 = v128.load(from, 16);
    const c2 = v128.load(from, 32);
    const c3 = v128.load(from, 48);
    const turned0 = timesI(c0);
    const turned1 = timesI(c1);
    const turned2 = timesI(c2);
    const turned3 = timesI(c3);
    for (let q = first, p = top; q < last; q += 16, p += across) {
      const re = v128.load64_splat(q);
      const im = v128.load64_splat(q, 8);
      v128.store(p, plusProduct(plusProduct(v128.load(p), re, c0), im, turned0));
      v128.store(p, plusProduct(plusProduct(v128.load(p, 16), re, c1), im, turned1), 16);
      v128.store(p, plusProduct(plusProduct(v128.load(p, 32), re, c2), im, turned2), 32);
      v128.store(p, plusProduct(plusProduct(v128.load(p, 48), re, c3), im, turned3), 48);
    }
  }
  for (const end = address(column + length); from < end; from += 16, top += 16) {
    for (let q = first, p = top; q < last; q += 16, p += across) {
      v128.store(p, plus(v128.load(p), times(v128.load(from), v128.load(q))));
    }
  }
}

export function addOuterProduct(matrix: i32, length: i32, columns: i32, column: i32, row: i32, isReal: bool): void {
  if (isReal) addRealOuterProduct(matrix, length, columns, column, row);
  else addComplexOuterProduct(matrix, length, columns, column, row);
}

export function applyTable(to: i32, table: i32, rows: i32, terms: i32, from: i32, stride: i32, length: i32): void {
  const down = address(stride);
  const rowBytes = address(terms);
  for (let i = 0; i < length; i += 2) {
    let out = address(to + i);
    let weights = address(table);
    for (const end = address(table + (rows & ~3) * terms); weights < end; weights += 4 * rowBytes, out += 4 * down) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let w = weights, p = address(from + i); w < weights + rowBytes; w += 8, p += down) {
        const term = v128.load(p);
        s0 = plusProduct(s0, term, v128.load64_splat(w));
        s1 = plusProduct(s1, term, v128.load64_splat(w + rowBytes));
        s2 = plusProduct(s2, term, v128.load64_splat(w + 2 * rowBytes));
        s3 = plusProduct(s3, term, v128.load64_splat(w + 3 * rowBytes));
      }
      v128.store(out, s0);
      v128.store(out + down, s1);
      v128.store(out + 2 * down, s2);
      v128.store(out + 3 * down, s3);
    }
    for (const end = address(table + rows * terms); weights < end; weights += rowBytes, out += down) {
      let sum = f64x2.splat(0);
      for (let w = weights, p = address(from + i); w < weights + rowBytes; w += 8, p += down) {
        sum = plusProduct(sum, v128.load(p), v128.load64_splat(w));
      }
      v128.store(out, sum);
    }
  }
}

/** It is written out in full, which suits the baseline compiler that runs the first call far better than a loop. */
export function applyToElement(to: i32, table: i32, rows: i32, from: i32, stride: i32, length: i32): void {
  const down = address(stride);
  const end = address(table + 10 * rows);
  for (let i = 0; i < length; i += 2) {
    const p = address(from + i);
    const u0 = v128.load(p);
    const u1 = v128.load(p + down);
    const u2 = v128.load(p + 2 * down);
    const u3 = v128.load(p + 3 * down);
    const u4 = v128.load(p + 4 * down);
    const u5 = v128.load(p + 5 * down);
    const u6 = v128.load(p + 6 * down);
    const u7 = v128.load(p + 7 * down);
    const u8 = v128.load(p + 8 * down);
    const u9 = v128.load(p + 9 * down);
    for (let w = address(table), out = address(to + i); w < end; w += 80, out += down) {
      const ends = plus(f64x2.mul(u0, v128.load64_splat(w)), f64x2.mul(u1, v128.load64_splat(w, 8)));
      const first = plus(
        plus(f64x2.mul(u2, v128.load64_splat(w, 16)), f64x2.mul(u3, v128.load64_splat(w, 24))),
        plus(f64x2.mul(u4, v128.load64_splat(w, 32)), f64x2.mul(u5, v128.load64_splat(w, 40))),
      );
      const second = plus(
        plus(f64x2.mul(u6, v128.load64_splat(w, 48)), f64x2.mul(u7, v128.load64_splat(w, 56))),
        plus(f64x2.mul(u8, v128.load64_splat(w, 64)), f64x2.mul(u9, v128.load64_splat(w, 72))),
      );
      v128.store(out, plus(ends, plus(first, second)));
    }
  }
}
