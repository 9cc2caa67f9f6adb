import { type Complex, type ComplexVectorLike, NumError } from '@num/core';
import { checkArray, checkFinite, checkSameLength, finiteVector } from '@num/core/checks';

/** Complex samples: two arrays of parts, or an array of complex numbers. */
export type ComplexSamples = ComplexVectorLike | ArrayLike<Complex>;
export type Samples = ArrayLike<number> | ComplexSamples;

/** Positions that run one way, up or down. A repeated position marks a jump. */
export function checkPositions(input: ArrayLike<number>, repeats: 'allowed' | 'refused'): Float64Array {
  const x = finiteVector('x', input);
  if (x.length < 2) throw new NumError('invalid-input', `x[${x.length}] is missing: at least 2 samples are needed`);
  const span = checkFits(x[x.length - 1] - x[0]);
  const direction = span < 0 ? -1 : 1;
  const least = repeats === 'allowed' ? 0 : Number.MIN_VALUE;
  for (let i = 1; i < x.length; i++) {
    if (direction * (x[i] - x[i - 1]) >= least) continue;
    const advice = x[i] === x[i - 1] ? 'remove or average repeated points' : 'sort the samples by x';
    throw new NumError(
      'invalid-input',
      `x must ${span < 0 ? 'fall' : 'rise'} throughout, but x[${i}] = ${x[i]} follows ${x[i - 1]}; ${advice}`,
    );
  }
  return x;
}

export function checkColumn(name: string, values: ArrayLike<number>, x: Float64Array): Float64Array {
  const column = finiteVector(name, values);
  checkSameLength('x', x.length, name, column.length);
  return column;
}

/** Applies a real operation to real samples, or to each part of complex ones. */
export function eachPart<T>(x: Float64Array, y: Samples, operation: (column: Float64Array) => T): T | { re: T; im: T } {
  checkArray('y', y as ComplexVectorLike);
  const isList = 'length' in y;
  if (isList && (typeof y[0] !== 'object' || y[0] === null)) return operation(checkColumn('y', y as number[], x));
  const [re, im] = (['re', 'im'] as const).map((part) => {
    const values = isList
      ? Float64Array.from(y as ArrayLike<Complex>, (z, i) => checkFinite(`y[${i}].${part}`, z?.[part]))
      : y[part];
    return operation(checkColumn(isList ? 'y' : `y.${part}`, values, x));
  });
  return { re, im };
}

/** A limit of integration within the samples, or `fallback` if there is none. */
export function checkLimit(name: string, limit: number | undefined, x: Float64Array, fallback: number): number {
  if (limit === undefined) return fallback;
  const [low, high] = [Math.min(x[0], x[x.length - 1]), Math.max(x[0], x[x.length - 1])];
  if (checkFinite(name, limit) >= low && limit <= high) return limit;
  throw new NumError('out-of-range', `${name} is ${limit}, but the samples cover only ${low} to ${high}`);
}

export function checkFits(result: number): number {
  if (Number.isFinite(result)) return result;
  throw new NumError('out-of-range', 'the result does not fit in a double; rescale x or y');
}
