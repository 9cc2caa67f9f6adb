// Elimination with row pivoting inside one element. These run millions of times on matrices of a fixed small size in
// shared storage, where the checks and copies of @num/linalg would cost more than the arithmetic.

function swapRows(m: Float64Array, one: number, other: number, length: number): void {
  for (let j = 0; j < length; j++) {
    const kept = m[one + j];
    m[one + j] = m[other + j];
    m[other + j] = kept;
  }
}

/** Factors a complex 16 by 16 matrix in place, leaving the reciprocals of the pivots on the diagonal. */
export function factorComplex(m: Float64Array, at: number, swaps: Uint8Array, swapsAt: number): void {
  for (let k = 0; k < 16; k++) {
    let best = k;
    let size = 0;
    for (let i = k, p = at + 34 * k; i < 16; i++, p += 32) {
      const candidate = m[p] * m[p] + m[p + 1] * m[p + 1];
      if (candidate > size) {
        size = candidate;
        best = i;
      }
    }
    swaps[swapsAt + k] = best;
    if (best !== k) swapRows(m, at + 32 * k, at + 32 * best, 32);
    const pivot = at + 34 * k;
    const pr = m[pivot] / size;
    const pi = -m[pivot + 1] / size;
    m[pivot] = pr;
    m[pivot + 1] = pi;
    const length = 32 - 2 * k;
    for (let row = pivot + 32; row < at + 512; row += 32) {
      const lr = m[row] * pr - m[row + 1] * pi;
      const li = m[row] * pi + m[row + 1] * pr;
      m[row] = lr;
      m[row + 1] = li;
      for (let j = 2; j < length; j += 2) {
        const ur = m[pivot + j];
        const ui = m[pivot + j + 1];
        m[row + j] -= lr * ur - li * ui;
        m[row + j + 1] -= lr * ui + li * ur;
      }
    }
  }
}

/** Solves in place with those factors. */
export function solveComplex(
  m: Float64Array,
  at: number,
  swaps: Uint8Array,
  swapsAt: number,
  x: Float64Array,
  first: number,
): void {
  for (let k = 0; k < 16; k++) {
    const other = swaps[swapsAt + k];
    if (other !== k) swapRows(x, first + 2 * k, first + 2 * other, 2);
  }
  for (let i = 2, row = at + 32; i < 32; i += 2, row += 32) {
    let re = x[first + i];
    let im = x[first + i + 1];
    for (let j = 0; j < i; j += 2) {
      re -= m[row + j] * x[first + j] - m[row + j + 1] * x[first + j + 1];
      im -= m[row + j] * x[first + j + 1] + m[row + j + 1] * x[first + j];
    }
    x[first + i] = re;
    x[first + i + 1] = im;
  }
  for (let i = 30, row = at + 480; i >= 0; i -= 2, row -= 32) {
    let re = x[first + i];
    let im = x[first + i + 1];
    for (let j = 30; j > i; j -= 2) {
      const ur = m[row + j];
      const ui = m[row + j + 1];
      re -= ur * x[first + j] - ui * x[first + j + 1];
      im -= ur * x[first + j + 1] + ui * x[first + j];
    }
    x[first + i] = re * m[row + i] - im * m[row + i + 1];
    x[first + i + 1] = re * m[row + i + 1] + im * m[row + i];
  }
}

/** Solves a real system whose right-hand sides follow the `size` entries of each row, and leaves the solutions there. */
export function solveAugmented(m: Float64Array, size: number, width: number): void {
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(m[i * width + k]) > Math.abs(m[best * width + k])) best = i;
    const top = k * width;
    if (best !== k) swapRows(m, top + k, best * width + k, width - k);
    const reciprocal = 1 / m[top + k];
    for (let j = k + 1; j < width; j++) m[top + j] *= reciprocal;
    for (let row = top + width; row < size * width; row += width) {
      const factor = m[row + k];
      if (factor !== 0) for (let j = k + 1; j < width; j++) m[row + j] -= factor * m[top + j];
    }
  }
  for (let i = size - 2; i >= 0; i--) {
    for (let c = size; c < width; c++) {
      let sum = m[i * width + c];
      for (let j = i + 1; j < size; j++) sum -= m[i * width + j] * m[j * width + c];
      m[i * width + c] = sum;
    }
  }
}
