import { testBadInput } from '@num/config/bad-input';
import * as linalg from '../src/index';

const square = (n) => ({
  rows: n,
  cols: n,
  data: new Float64Array(n * n).map((_, k) => (k % (n + 1) ? 1 / 2 ** ((Math.floor(k / n) + (k % n)) % 3) : n + 1)),
});
// Sizes 3, 5 and 18 take the closed forms, the plain kernels and WebAssembly.
const [a, five, large] = [square(3), square(5), square(18)];
const c = { rows: 3, cols: 3, re: a.data, im: a.data.map((_, k) => k) };
const uneven = { rows: 3, cols: 3, data: Float64Array.of(1, 2, 3, -4, 5, 6, 7, -8, 2) };
const tall = { rows: 3, cols: 2, data: Float64Array.of(1, 2, 3, 5, -1, 4) };
const wide = { ...tall, rows: 2, cols: 3 };
const b = [1, -2, 3];
const z = { re: b, im: [0, 1, 2] };
const bands = [[1, 2], [4, 5, 6], [2, 1], b];
const tolerance = { tolerance: 1e-12 };

/** These only move entries, whatever they are. */
const moves = (...args) => ({ args, nan: [0, 1] });
const methods = (rightSide) => ({
  solve: [rightSide],
  inverse: [],
  determinant: [],
  logDeterminant: [],
  conditionEstimate: [{ equilibrate: true }],
  restore: null,
});
const ofEach = (names, matrices) =>
  Object.fromEntries(
    names.flatMap((name) => Object.entries(matrices).map(([kind, matrix]) => [`${name}, ${kind}`, [matrix]])),
  );

testBadInput(linalg, {
  ...ofEach(['inverse', 'determinant', 'logDeterminant', 'conditionEstimate'], { a, five, large, c }),
  ...ofEach(['eigenSymmetric', 'eigenvaluesSymmetric'], { a, large }),
  ...ofEach(['eigen', 'eigenvalues', 'exponential'], { uneven, c }),
  ...ofEach(['singularValues', 'svd', 'nullSpace'], { c }),
  'eigenSymmetric, metric': [a, { metric: a }],
  'eigenvaluesSymmetric, metric': [a, { metric: a }],
  'qr, wide': { args: [wide], methods: { solve: [[1, 2]] } },
  'qr, complex': { args: [c], methods: { solve: [z] } },
  'leastSquares, complex': [c, z],
  'solveTridiagonal, matrix': [...bands.slice(0, 3), tall],
  ...ofEach(['singularValues', 'svd', 'pseudoInverse'], { wide, large }),
  ...ofEach(['trace', 'norm'], { a, c }),
  conditionEstimate: [a, { equilibrate: true }],
  identity: [3],
  transpose: moves(tall),
  adjoint: moves(c),
  diagonal: moves(c),
  diagonalMatrix: moves(z),
  blockDiagonal: moves(tall, c),
  add: [a, c],
  subtract: [b, z],
  scale: [a, 2],
  'scale, complex': [z, { re: 1, im: 2 }],
  dot: [b, z],
  norm: [c, { kind: 2 }],
  'norm, of rows': [tall, { kind: Infinity }],
  multiply: [c, tall],
  'multiply, vector': [b, a],
  'multiply, large': [large, large],
  multiplyInto: { args: [a, tall, tall], writes: [2] },
  power: [a, -3],
  solve: [a, b],
  'solve, rows': [
    [
      [2, 1],
      [1, 3],
    ],
    [[1], [2]],
  ],
  'solve, complex': [c, tall],
  'solve, large': [large, large],
  invertInPlace: { args: [c], writes: [0] },
  lu: { args: [a], methods: methods(z) },
  'lu, complex': { args: [c], methods: methods(tall) },
  cholesky: { args: [a], methods: methods(b) },
  qr: { args: [tall, { full: true, pivoting: false }], methods: { solve: [b] } },
  svd: [tall, { full: true }],
  rank: [tall, tolerance],
  nullSpace: [wide, tolerance],
  pseudoInverse: [tall, tolerance],
  reducedRowEchelon: [wide, tolerance],
  leastSquares: [tall, b, tolerance],
  'leastSquares, wide': [wide, wide],
  solveTridiagonal: bands,
  solveTridiagonalInPlace: { args: bands.map((band) => Float64Array.from(band)), writes: [0, 1, 2, 3] },
  solveCyclicTridiagonal: [[1, 2, 1], [4, 5, 6], [2, 1, 1], b],
  solveBanded: [[[1, 2], [1]], [4, 5, 6], [[2, 1]], b],
  solveIterative: [a, b, { method: 'sor', relaxation: 1.25, maxIterations: 99, guess: b, ...tolerance }],
  'solveIterative, jacobi': [a, b, { method: 'jacobi' }],
  'solveIterative, adaptive': [a, b, { method: 'sor' }],
});
