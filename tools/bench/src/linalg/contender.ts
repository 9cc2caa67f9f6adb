import { type Matrix, toRows } from '@num/core';
import { type Effort, type Measurement, measure } from '../measure';

export type Task =
  | 'multiply'
  | 'multiplyInto'
  | 'inverse'
  | 'solve'
  | 'cholesky'
  | 'qr'
  | 'svd'
  | 'eigenSymmetric'
  | 'eigen'
  | 'exponential'
  | 'complexMultiply'
  | 'complexInverse'
  | 'complexSvd'
  | 'complexEigen';

/** The complex tasks take a + ib and b + ia, and `solve` takes the first row of b. */
export interface Input {
  a: Matrix;
  b: Matrix;
}

/** A library's tasks. Each first turns the input into the library's own types, which is not timed. */
export type Contender = Partial<Record<Task, (input: Input) => (name: string) => Timing>>;

export interface Timing extends Measurement {
  /** The milliseconds of the first call of the process. */
  first: number;
}

/** Short work is called for some milliseconds in each run, and work that takes seconds is run once. */
export function effortFor(milliseconds: number): Effort {
  if (milliseconds > 1000) return { warmUps: 0, runs: 1, calls: 1 };
  if (milliseconds > 80) return { warmUps: 1, runs: 5, calls: 1 };
  return { warmUps: 3, runs: 11, calls: Math.ceil(8 / milliseconds) };
}

export function timed<T>(work: () => T, toNumbers: (outcome: T) => ArrayLike<number>): (name: string) => Timing {
  const numbers = (outcome: T): Float64Array => Float64Array.from(toNumbers(outcome));
  return (name) => {
    const first = measure(name, work, numbers, effortFor(Infinity));
    if (first.milliseconds > 1000) return { ...first, first: first.milliseconds };
    // Long enough for the compilers, and for the heap to stop growing.
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < (calls > 100 ? 600 : 150); calls++) work();
    return {
      ...measure(name, work, numbers, effortFor((performance.now() - start) / calls)),
      first: first.milliseconds,
    };
  };
}

/** The order of eigenvalues is each library's own choice. */
export function sortedParts(re: ArrayLike<number>, im: ArrayLike<number>): number[] {
  return [re, im].flatMap((part) => [...Float64Array.from(part).sort()]);
}

/** The signs of R's rows are each library's own choice. */
export function diagonalMagnitudes(entries: ArrayLike<number>): number[] {
  const n = Math.sqrt(entries.length);
  return Array.from({ length: n }, (_, i) => Math.abs(entries[i * n + i]));
}

/** A task on a, b and the first row of b as a column, all in one library's type. */
export function taskOn<M>(convert: (rows: number[][]) => M) {
  const columnOf = (b: Matrix): number[][] => toRows(b)[0].map((entry) => [entry]);
  return <T>(work: (a: M, b: M, column: M) => T, toNumbers: (outcome: T) => ArrayLike<number>) =>
    ({ a, b }: Input): ReturnType<typeof timed> => {
      const [p, q, column] = [toRows(a), toRows(b), columnOf(b)].map(convert);
      return timed(() => work(p, q, column), toNumbers);
    };
}
