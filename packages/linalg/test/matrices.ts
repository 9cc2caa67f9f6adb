// Test matrices, and naive arithmetic that shares no code with the package.

export const EPS = Number.EPSILON;

/** Around the tile (4), the direct path (6), the panel (8), the smallest triangles (16, 32), the padded strides and the packed block (256). */
export const EDGE_SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129];
export const BLOCK_SIZES = [255, 256, 257];

export function generator(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

export function build(rows, cols, entry) {
  return { rows, cols, data: new Float64Array(rows * cols).map((_, p) => entry(Math.floor(p / cols), p % cols)) };
}

export const at = (a, i, j) => a.data[i * a.cols + j];
export const random = (rows, cols, seed = 1) => build(rows, cols, generator(seed + rows + 1000 * cols));
export const eye = (n) => build(n, n, (i, j) => (i === j ? 1 : 0));
export const flip = (a) => build(a.cols, a.rows, (i, j) => at(a, j, i));
export const hilbert = (rows, cols = rows) => build(rows, cols, (i, j) => 1 / (i + j + 1));
export const column = (x) => ({ rows: x.length, cols: 1, data: Float64Array.from(x) });
export const join = (re, im) => ({ rows: re.rows, cols: re.cols, re: re.data, im: im.data });
export const randomComplex = (rows, cols, seed = 1) => join(random(rows, cols, seed), random(rows, cols, seed + 77));
export const rescaled = (a, row, col) => build(a.rows, a.cols, (i, j) => at(a, i, j) * row(i) * col(j));

/** Falls by `decades` from the first row to the last, and as much from the first column to the last. */
export function graded(rows, cols, decades) {
  return rescaled(
    random(rows, cols),
    (i) => 10 ** ((-decades * i) / rows),
    (j) => 10 ** ((-decades * j) / cols),
  );
}

export function permutation(rows, cols = rows) {
  const next = generator(rows);
  const order = Array.from({ length: Math.max(rows, cols) }, (_, i) => [next(), i]).sort((p, q) => p[0] - q[0]);
  return build(rows, cols, (i, j) => (order[i][1] === j ? 1 : 0));
}

/** A real matrix as it is; a complex one as [[Re, -Im], [Im, Re]], which multiplies in the same way. */
export function realForm(a) {
  if (a.data) return a;
  const { rows, cols } = a;
  return build(2 * rows, 2 * cols, (i, j) => {
    const p = (i % rows) * cols + (j % cols);
    return i < rows === j < cols ? a.re[p] : i < rows ? -a.im[p] : a.im[p];
  });
}

export function times(left, right) {
  const [{ rows, cols: depth, data: a }, { cols, data: b }] = [realForm(left), realForm(right)];
  const data = new Float64Array(rows * cols);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < depth; k++) {
      const weight = a[i * depth + k];
      for (let j = 0; j < cols; j++) data[i * cols + j] += weight * b[k * cols + j];
    }
  }
  return { rows, cols, data };
}

export function norm1(value) {
  const { cols, data } = realForm(value);
  const sums = new Float64Array(cols);
  for (let p = 0; p < data.length; p++) sums[p % cols] += Math.abs(data[p]);
  return Math.max(0, ...sums);
}

/** ‖got - expected‖ / scale in units of n · eps, the measure of LAPACK's tests. Those pass below 30. */
export function errorRatio(got, expected, scale, n) {
  const [p, q] = [realForm(got), realForm(expected)];
  if (p.rows !== q.rows || p.cols !== q.cols) throw new Error(`${p.rows} x ${p.cols} is not ${q.rows} x ${q.cols}`);
  const error = norm1({ ...p, data: p.data.map((entry, k) => entry - q.data[k]) });
  return error === 0 ? 0 : error / scale / (n * EPS);
}

export const orthogonality = (q) => errorRatio(times(flip(q), q), eye(q.cols), 1, q.rows);
