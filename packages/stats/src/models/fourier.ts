/** Overwrites z with its sums Σ z[j] exp(2πi jk / n), for a length n that is a power of two (Cooley and Tukey 1965). */
export function fourierSums(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  for (let i = 1, reversed = 0; i < n; i++) {
    let bit = n >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
    if (i < reversed) {
      swap(re, i, reversed);
      swap(im, i, reversed);
    }
  }
  const cos = new Float64Array(n >> 1).fill(1, 0, 1);
  const sin = new Float64Array(n >> 1);
  for (let half = 1; half < n; half *= 2) {
    // Every other factor of this pass is one of the last, and the rest are those turned by one step.
    const stepCos = Math.cos(Math.PI / half);
    const stepSin = Math.sin(Math.PI / half);
    for (let k = (half >> 1) - 1; k >= 0; k--) {
      const c = cos[k];
      const s = sin[k];
      cos[2 * k] = c;
      sin[2 * k] = s;
      cos[2 * k + 1] = c * stepCos - s * stepSin;
      sin[2 * k + 1] = s * stepCos + c * stepSin;
    }
    for (let start = 0; start < n; start += 2 * half) {
      for (let k = 0, a = start, b = start + half; k < half; k++, a++, b++) {
        const turnedRe = cos[k] * re[b] - sin[k] * im[b];
        const turnedIm = cos[k] * im[b] + sin[k] * re[b];
        re[b] = re[a] - turnedRe;
        im[b] = im[a] - turnedIm;
        re[a] += turnedRe;
        im[a] += turnedIm;
      }
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
