// Elimination with row pivoting inside one element. These run millions of times on matrices of a fixed small size in
// shared storage, where the checks and copies of @num/linalg would cost more than the arithmetic.

function swapRows(m: Float64Array, one: number, other: number, length: number): void {
  for (let j = 0; j < length; j++) {
    const kept = m[one + j];
    m[one + j] = m[other + j];
    m[other + j] = kept;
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
