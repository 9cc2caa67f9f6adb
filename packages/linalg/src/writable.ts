import { type ComplexVector, type Matrix, NumError } from '@num/core';
import { overlap } from '@num/core/checks';
import type { Operand } from './operand';
import type { MatrixOrVector } from './types';

/** Checks that results can be written to `value`, and points its operand at that storage rather than at a copy. */
export function checkWritable(target: Operand, value: MatrixOrVector): void {
  const { re, im, data } = value as ComplexVector & Matrix;
  target.re = target.im ? re : target.isVector ? (value as Float64Array) : data;
  target.im &&= im;
  const isDoubles = (part: Float64Array): boolean => part?.[Symbol.toStringTag] === 'Float64Array';
  if (!isDoubles(target.re) || (target.im && (!isDoubles(im) || overlap(re, im)))) {
    throw new NumError('invalid-input', `the entries of ${target.name} must be in Float64Arrays that do not overlap`);
  }
}
