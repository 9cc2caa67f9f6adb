// A block is a complex 2 by 2 matrix in 8 numbers, row by row, and a pair is a complex vector in 4. Each real part is
// followed by its imaginary part.

/** Inverts a block in place. A singular one becomes 0. */
export function invertBlock(m: Float64Array, at: number): void {
  const pr = m[at];
  const pi = m[at + 1];
  const sr = m[at + 6];
  const si = m[at + 7];
  const dr = pr * sr - pi * si - (m[at + 2] * m[at + 4] - m[at + 3] * m[at + 5]);
  const di = pr * si + pi * sr - (m[at + 2] * m[at + 5] + m[at + 3] * m[at + 4]);
  const size = dr * dr + di * di || 1;
  m[at] = sr;
  m[at + 1] = si;
  m[at + 6] = pr;
  m[at + 7] = pi;
  for (let k = 0; k < 8; k += 2) scaleEntry(m, at + k, dr / size, -di / size);
  for (let k = 2; k < 6; k++) m[at + k] = -m[at + k];
}

/** Multiplies one complex entry. */
export function scaleEntry(values: Float64Array, at: number, re: number, im: number): void {
  const old = values[at];
  values[at] = old * re - values[at + 1] * im;
  values[at + 1] = old * im + values[at + 1] * re;
}

/**
 * Sets y to `keep` y + `sign` M x, where the two entries of x and of y are `stride` apart: 2 in a pair, 4 in the column
 * of a block. x and y may be the same.
 */
export function applyBlock(
  m: Float64Array,
  at: number,
  values: Float64Array,
  x: number,
  y: number,
  stride: number,
  keep: number,
  sign: number,
): void {
  const pr = sign * values[x];
  const pi = sign * values[x + 1];
  const qr = sign * values[x + stride];
  const qi = sign * values[x + stride + 1];
  for (let row = at, to = y; row < at + 8; row += 4, to += stride) {
    values[to] = keep * values[to] + m[row] * pr - m[row + 1] * pi + m[row + 2] * qr - m[row + 3] * qi;
    values[to + 1] = keep * values[to + 1] + m[row] * pi + m[row + 1] * pr + m[row + 2] * qi + m[row + 3] * qr;
  }
}
