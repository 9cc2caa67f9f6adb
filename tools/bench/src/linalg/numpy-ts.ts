import type { Matrix } from '@num/core';
import * as np from 'numpy-ts';
import { type Contender, diagonalMagnitudes, type Timing, timed } from './contender';

/** What the benchmark needs of an array. numpy-ts keeps it in WebAssembly memory until it is disposed of. */
interface Held {
  data: unknown;
  dispose(): void;
}

const entries = (array: Held): Float64Array => array.data as Float64Array;

function hold(re: Matrix, im?: Matrix): np.NDArray {
  const array = np.empty([re.rows, re.cols], im ? 'complex128' : 'float64');
  entries(array).set(im ? entries(array).map((_, p) => (p % 2 ? im : re).data[p >> 1]) : re.data);
  return array;
}

function bothParts(array: Held): number[] {
  return [0, 1].flatMap((part) => [...entries(array).filter((_, p) => p % 2 === part)]);
}

/** The first array that `work` returns is compared. All are freed as its manual advises, and the inputs afterwards. */
function timedWith(
  inputs: np.NDArray[],
  work: (...inputs: np.NDArray[]) => Held[],
  toNumbers: (array: Held) => ArrayLike<number> = entries,
): (name: string) => Timing {
  let last: Held[] = [];
  const step = (): Held => {
    for (const array of last) array.dispose();
    last = work(...inputs);
    return last[0];
  };
  return (name) => {
    const measurement = timed(step, toNumbers)(name);
    for (const array of [...last, ...inputs]) array.dispose();
    return measurement;
  };
}

const pick = (outcome: unknown, ...keys: string[]): Held[] => keys.map((key) => (outcome as Record<string, Held>)[key]);

export const contender: Contender = {
  multiply: ({ a, b }) => timedWith([hold(a), hold(b)], (p, q) => [np.matmul(p, q)]),
  inverse: ({ a }) => timedWith([hold(a)], (p) => [np.linalg.inv(p)]),
  solve: ({ a, b }) =>
    timedWith([hold(a), np.array([...b.data.subarray(0, b.cols)])], (p, q) => [np.linalg.solve(p, q)]),
  cholesky: ({ a }) => timedWith([hold(a)], (p) => [np.linalg.cholesky(p)]),
  qr: ({ a }) =>
    timedWith(
      [hold(a)],
      (p) => pick(np.linalg.qr(p), 'r', 'q'),
      (r) => diagonalMagnitudes(entries(r)),
    ),
  svd: ({ a }) => timedWith([hold(a)], (p) => pick(np.linalg.svd(p), 's', 'u', 'vt')),
  // Its `eig` cannot give complex values, and its complex SVD disagrees with NumPy's, so neither is timed.
  eigenSymmetric: ({ a }) => timedWith([hold(a)], (p) => pick(np.linalg.eigh(p), 'w', 'v')),
  complexMultiply: ({ a, b }) => timedWith([hold(a, b), hold(b, a)], (p, q) => [np.matmul(p, q)], bothParts),
  complexInverse: ({ a, b }) => timedWith([hold(a, b)], (p) => [np.linalg.inv(p)], bothParts),
};
