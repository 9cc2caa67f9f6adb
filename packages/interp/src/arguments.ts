import type { Matrix, Rows } from '@num/core';
import { checkArray, finiteVector, invalidArgument, matrixIfRows } from '@num/core/checks';
import { isAscending } from './axis';
import { Knots } from './knots';

/** A matrix of finite numbers. Its storage may be the caller's own. */
export function realMatrix(name: string, value: Matrix | Rows): Matrix {
  const { kind, shape, re, im } = checkArray(name, matrixIfRows(name, value));
  if (kind !== 'matrix' || im) throw invalidArgument(name, 'a real matrix or an array of rows', value);
  return { rows: shape[0], cols: shape[1], data: finiteVector(`${name}.data`, re) };
}

export function ascendingKnots(name: string, positions: Float64Array): Knots {
  const knots = new Knots(positions);
  if (positions.length >= 2 && isAscending(positions) && knots.last - knots.first < Infinity) return knots;
  throw invalidArgument(name, 'at least 2 ascending numbers with a finite range', positions);
}
