// Sums and products of complex 2 x 2 and 4 x 4 matrices. At these sizes, checking operands and allocating typed arrays
// as @num/linalg must takes many times as long as the arithmetic, so the formulas work on plain arrays.

/** A complex square matrix, row by row, each real part before its imaginary part. */
export type Square = readonly number[];

export function zeros(length: number): number[] {
  // Negative zero is not a small integer, so V8 stores doubles from the start and never converts the array.
  const entries = new Array<number>(length);
  for (let i = 0; i < length; i++) entries[i] = -0;
  return entries;
}

export function plus(a: Square, b: Square, factor = 1): Square {
  const sum = a.slice();
  for (let i = 0; i < sum.length; i++) sum[i] += factor * b[i];
  return sum;
}

export function minus(a: Square, b: Square): Square {
  return plus(a, b, -1);
}

/** Every entry times re + i im. */
export function scaled(a: Square, re: number, im = 0): Square {
  const multiple = a.slice();
  for (let i = 0; i < a.length; i += 2) {
    multiple[i] = re * a[i] - im * a[i + 1];
    multiple[i + 1] = re * a[i + 1] + im * a[i];
  }
  return multiple;
}

export function times(a: Square, b: Square): Square {
  const product = a.slice();
  const width = a.length === 8 ? 4 : 8;
  for (let row = 0; row < a.length; row += width) {
    for (let col = 0; col < width; col += 2) {
      let re = 0;
      let im = 0;
      for (let i = row, j = col; j < b.length; i += 2, j += width) {
        re += a[i] * b[j] - a[i + 1] * b[j + 1];
        im += a[i] * b[j + 1] + a[i + 1] * b[j];
      }
      product[row + col] = re;
      product[row + col + 1] = im;
    }
  }
  return product;
}

export function commutator(a: Square, b: Square): Square {
  return minus(times(a, b), times(b, a));
}

/** The 4 x 4 matrix [[a, b], [c, d]]. */
export function fromBlocks(a: Square, b: Square, c: Square, d: Square): Square {
  const whole = zeros(32);
  for (let i = 0; i < 8; i++) {
    const at = i < 4 ? i : i + 4;
    whole[at] = a[i];
    whole[at + 4] = b[i];
    whole[at + 16] = c[i];
    whole[at + 20] = d[i];
  }
  return whole;
}

/** τ X, for a 4 x 4 matrix X and τ = diag(1, 1, -1, -1). */
export function tauTimes(x: Square): Square {
  const product = x.slice();
  for (let i = 16; i < 32; i++) product[i] = -x[i];
  return product;
}

/** -τ X† τ, which turns a retarded 4 x 4 function into the advanced one. */
export function advancedOf(x: Square): Square {
  const image = x.slice();
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 4; j++) {
      const sign = i >> 1 === j >> 1 ? -1 : 1;
      image[8 * i + 2 * j] = sign * x[8 * j + 2 * i];
      image[8 * i + 2 * j + 1] = -sign * x[8 * j + 2 * i + 1];
    }
  }
  return image;
}
