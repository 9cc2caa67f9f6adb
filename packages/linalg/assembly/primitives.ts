// The WebAssembly SIMD form of src/kernels/primitives.ts, which says what each function does.

export function address(index: i32): usize {
  return <usize>index * 8;
}

export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function get(index: i32): f64 {
  return load<f64>(address(index));
}

export function getInteger(index: i32): i32 {
  return <i32>get(index);
}

export function set(index: i32, value: f64): void {
  store<f64>(address(index), value);
}

export function unitScale(magnitude: f64): f64 {
  const exponent = <i32>(reinterpret<u64>(magnitude) >> 52) & 2047;
  return reinterpret<f64>((<u64>max(2046 - exponent, 1)) << 52);
}

export function clear(x: i32, count: i32): void {
  memory.fill(address(x), 0, address(count));
}

export function swap(x: i32, y: i32, count: i32): void {
  let p = address(x);
  let q = address(y);
  for (const end = address(x + (count & ~1)); p < end; p += 16, q += 16) {
    const held = v128.load(p);
    v128.store(p, v128.load(q));
    v128.store(q, held);
  }
  if (count & 1) {
    const held = load<f64>(p);
    store<f64>(p, load<f64>(q));
    store<f64>(q, held);
  }
}

export function scale(to: i32, from: i32, count: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  let p = address(from);
  let q = address(to);
  for (const end = address(from + (count & ~1)); p < end; p += 16, q += 16) {
    v128.store(q, f64x2.mul(v128.load(p), factors));
  }
  if (count & 1) store<f64>(q, load<f64>(p) * factor);
}

export function scaleEach(to: i32, from: i32, count: i32, factor: f64, weights: i32): void {
  const factors = f64x2.splat(factor);
  let p = address(from);
  let q = address(to);
  let w = address(weights);
  for (const end = address(from + (count & ~1)); p < end; p += 16, q += 16, w += 16) {
    v128.store(q, f64x2.mul(f64x2.mul(v128.load(p), factors), v128.load(w)));
  }
  if (count & 1) store<f64>(q, load<f64>(p) * factor * load<f64>(w));
}

export function divide(x: i32, count: i32, divisor: f64): void {
  const divisors = f64x2.splat(divisor);
  let p = address(x);
  for (const end = address(x + (count & ~1)); p < end; p += 16) v128.store(p, f64x2.div(v128.load(p), divisors));
  if (count & 1) store<f64>(p, load<f64>(p) / divisor);
}

export function largest(x: i32, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let zeros = first;
  let p = address(x);
  for (const end = address(x + (count & ~3)); p < end; p += 32) {
    const a = f64x2.abs(v128.load(p));
    const b = f64x2.abs(v128.load(p, 16));
    first = f64x2.pmax(first, a);
    second = f64x2.pmax(second, b);
    zeros = v128.or(zeros, v128.or(f64x2.sub(a, a), f64x2.sub(b, b)));
  }
  for (const end = address(x + count); p < end; p += 8) {
    const a = f64x2.abs(v128.load64_splat(p));
    first = f64x2.pmax(first, a);
    zeros = v128.or(zeros, f64x2.sub(a, a));
  }
  first = f64x2.pmax(first, second);
  return f64x2.extract_lane(f64x2.pmax(first, f64x2.shuffle(first, first, 1, 0)), 0) + sumLanes(zeros);
}

export function raiseMaxima(maxima: i32, x: i32, count: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  let p = address(x);
  let q = address(maxima);
  for (const end = address(x + (count & ~1)); p < end; p += 16, q += 16) {
    v128.store(q, f64x2.pmax(v128.load(q), f64x2.abs(f64x2.mul(v128.load(p), factors))));
  }
  if (count & 1) store<f64>(q, max(load<f64>(q), abs(load<f64>(p) * factor)));
}

export function dot(x: i32, y: i32, count: i32): f64 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let p = address(x);
  let q = address(y);
  for (const end = address(x + (count & ~7)); p < end; p += 64, q += 64) {
    s0 = plusProduct(s0, v128.load(p), v128.load(q));
    s1 = plusProduct(s1, v128.load(p, 16), v128.load(q, 16));
    s2 = plusProduct(s2, v128.load(p, 32), v128.load(q, 32));
    s3 = plusProduct(s3, v128.load(p, 48), v128.load(q, 48));
  }
  for (const end = address(x + (count & ~1)); p < end; p += 16, q += 16) {
    s0 = plusProduct(s0, v128.load(p), v128.load(q));
  }
  const sum = sumLanes(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  return count & 1 ? sum + load<f64>(p) * load<f64>(q) : sum;
}

export function addFourDots(y: i32, rows: i32, stride: i32, x: i32, count: i32, sign: f64): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const down = address(stride);
  let p = address(rows);
  let q = address(x);
  for (const end = address(x + (count & ~1)); q < end; p += 16, q += 16) {
    const pair = v128.load(q);
    s0 = plusProduct(s0, pair, v128.load(p));
    s1 = plusProduct(s1, pair, v128.load(p + down));
    s2 = plusProduct(s2, pair, v128.load(p + 2 * down));
    s3 = plusProduct(s3, pair, v128.load(p + 3 * down));
  }
  if (count & 1)
    for (let i = 0; i < 4; i++) set(y + i, get(y + i) + sign * load<f64>(q) * load<f64>(p + <usize>i * down));
  set(y, get(y) + sign * sumLanes(s0));
  set(y + 1, get(y + 1) + sign * sumLanes(s1));
  set(y + 2, get(y + 2) + sign * sumLanes(s2));
  set(y + 3, get(y + 3) + sign * sumLanes(s3));
}

export function addMultiple(y: i32, x: i32, count: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  let p = address(x);
  let q = address(y);
  for (const end = address(x + (count & ~7)); p < end; p += 64, q += 64) {
    v128.store(q, plusProduct(v128.load(q), factors, v128.load(p)));
    v128.store(q, plusProduct(v128.load(q, 16), factors, v128.load(p, 16)), 16);
    v128.store(q, plusProduct(v128.load(q, 32), factors, v128.load(p, 32)), 32);
    v128.store(q, plusProduct(v128.load(q, 48), factors, v128.load(p, 48)), 48);
  }
  for (const end = address(x + (count & ~1)); p < end; p += 16, q += 16) {
    v128.store(q, plusProduct(v128.load(q), factors, v128.load(p)));
  }
  if (count & 1) store<f64>(q, load<f64>(q) + factor * load<f64>(p));
}

export function addCombination(y: i32, count: i32, rows: i32, stride: i32, weights: i32, terms: i32, sign: f64): void {
  const signs = f64x2.splat(sign);
  const step = address(stride);
  const first = address(weights);
  const last = address(weights + terms);
  let q = address(y);
  let top = address(rows);
  for (const end = address(y + (count & ~7)); q < end; q += 64, top += 64) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let w = first, p = top; w < last; w += 8, p += step) {
      const weight = v128.load64_splat(w);
      s0 = plusProduct(s0, weight, v128.load(p));
      s1 = plusProduct(s1, weight, v128.load(p, 16));
      s2 = plusProduct(s2, weight, v128.load(p, 32));
      s3 = plusProduct(s3, weight, v128.load(p, 48));
    }
    v128.store(q, plusProduct(v128.load(q), signs, s0));
    v128.store(q, plusProduct(v128.load(q, 16), signs, s1), 16);
    v128.store(q, plusProduct(v128.load(q, 32), signs, s2), 32);
    v128.store(q, plusProduct(v128.load(q, 48), signs, s3), 48);
  }
  for (const end = address(y + (count & ~1)); q < end; q += 16, top += 16) {
    let sum = f64x2.splat(0);
    for (let w = first, p = top; w < last; w += 8, p += step)
      sum = plusProduct(sum, v128.load64_splat(w), v128.load(p));
    v128.store(q, plusProduct(v128.load(q), signs, sum));
  }
  if (count & 1) {
    let sum: f64 = 0;
    for (let w = first, p = top; w < last; w += 8, p += step) sum += load<f64>(w) * load<f64>(p);
    store<f64>(q, load<f64>(q) + sign * sum);
  }
}

export function rotate(x: i32, y: i32, count: i32, cos: f64, sin: f64): void {
  const cosines = f64x2.splat(cos);
  const sines = f64x2.splat(sin);
  let p = address(x);
  let q = address(y);
  for (const end = address(x + (count & ~1)); p < end; p += 16, q += 16) {
    const a = v128.load(p);
    const b = v128.load(q);
    v128.store(p, plusProduct(f64x2.mul(cosines, a), sines, b));
    v128.store(q, f64x2.sub(f64x2.mul(cosines, b), f64x2.mul(sines, a)));
  }
  if (count & 1) {
    const a = load<f64>(p);
    const b = load<f64>(q);
    store<f64>(p, cos * a + sin * b);
    store<f64>(q, cos * b - sin * a);
  }
}

export function transpose(to: i32, toStride: i32, from: i32, fromStride: i32, rows: i32, cols: i32): void {
  const across = address(toStride);
  const down = address(fromStride);
  for (let i = 0; i + 1 < rows; i += 2) {
    let p = address(from + i * fromStride);
    let q = address(to + i);
    for (const end = p + address(cols & ~1); p < end; p += 16, q += 2 * across) {
      const upper = v128.load(p);
      const lower = v128.load(p + down);
      v128.store(q, f64x2.shuffle(upper, lower, 0, 2));
      v128.store(q + across, f64x2.shuffle(upper, lower, 1, 3));
    }
    if (cols & 1) v128.store(q, f64x2(load<f64>(p), load<f64>(p + down)));
  }
  if (rows & 1)
    for (let j = 0; j < cols; j++) set(to + j * toStride + rows - 1, get(from + (rows - 1) * fromStride + j));
}

export function copyFour(to: i32, from: i32): void {
  v128.store(address(to), v128.load(address(from)));
  v128.store(address(to), v128.load(address(from), 16), 16);
}

function addToRow(row: usize, signs: v128, left: v128, right: v128): void {
  v128.store(row, plusProduct(v128.load(row), signs, left));
  v128.store(row, plusProduct(v128.load(row, 16), signs, right), 16);
}

export function addTile(c: i32, cStride: i32, a: i32, aStride: i32, strip: i32, depth: i32, sign: f64): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  let p0 = address(a);
  let p1 = address(a + aStride);
  let p2 = address(a + 2 * aStride);
  let p3 = address(a + 3 * aStride);
  // Four steps share the work on addresses. The exits between them also keep V8 from making all the loads first, for
  // which it has too few registers.
  for (let q = address(strip), rest = depth; rest > 0; q += 128, p0 += 32, p1 += 32, p2 += 32, p3 += 32, rest -= 4) {
    let left = v128.load(q);
    let right = v128.load(q, 16);
    let entry = v128.load64_splat(p0);
    left0 = plusProduct(left0, entry, left);
    right0 = plusProduct(right0, entry, right);
    entry = v128.load64_splat(p1);
    left1 = plusProduct(left1, entry, left);
    right1 = plusProduct(right1, entry, right);
    entry = v128.load64_splat(p2);
    left2 = plusProduct(left2, entry, left);
    right2 = plusProduct(right2, entry, right);
    entry = v128.load64_splat(p3);
    left3 = plusProduct(left3, entry, left);
    right3 = plusProduct(right3, entry, right);
    if (rest === 1) break;

    left = v128.load(q, 32);
    right = v128.load(q, 48);
    entry = v128.load64_splat(p0, 8);
    left0 = plusProduct(left0, entry, left);
    right0 = plusProduct(right0, entry, right);
    entry = v128.load64_splat(p1, 8);
    left1 = plusProduct(left1, entry, left);
    right1 = plusProduct(right1, entry, right);
    entry = v128.load64_splat(p2, 8);
    left2 = plusProduct(left2, entry, left);
    right2 = plusProduct(right2, entry, right);
    entry = v128.load64_splat(p3, 8);
    left3 = plusProduct(left3, entry, left);
    right3 = plusProduct(right3, entry, right);
    if (rest === 2) break;

    left = v128.load(q, 64);
    right = v128.load(q, 80);
    entry = v128.load64_splat(p0, 16);
    left0 = plusProduct(left0, entry, left);
    right0 = plusProduct(right0, entry, right);
    entry = v128.load64_splat(p1, 16);
    left1 = plusProduct(left1, entry, left);
    right1 = plusProduct(right1, entry, right);
    entry = v128.load64_splat(p2, 16);
    left2 = plusProduct(left2, entry, left);
    right2 = plusProduct(right2, entry, right);
    entry = v128.load64_splat(p3, 16);
    left3 = plusProduct(left3, entry, left);
    right3 = plusProduct(right3, entry, right);
    if (rest === 3) break;

    left = v128.load(q, 96);
    right = v128.load(q, 112);
    entry = v128.load64_splat(p0, 24);
    left0 = plusProduct(left0, entry, left);
    right0 = plusProduct(right0, entry, right);
    entry = v128.load64_splat(p1, 24);
    left1 = plusProduct(left1, entry, left);
    right1 = plusProduct(right1, entry, right);
    entry = v128.load64_splat(p2, 24);
    left2 = plusProduct(left2, entry, left);
    right2 = plusProduct(right2, entry, right);
    entry = v128.load64_splat(p3, 24);
    left3 = plusProduct(left3, entry, left);
    right3 = plusProduct(right3, entry, right);
  }
  const signs = f64x2.splat(sign);
  addToRow(address(c), signs, left0, right0);
  addToRow(address(c + cStride), signs, left1, right1);
  addToRow(address(c + 2 * cStride), signs, left2, right2);
  addToRow(address(c + 3 * cStride), signs, left3, right3);
}
