import { type Matrix, NumError, type Rows } from '@num/core';
import { checkArray, finiteVector, matrixIfRows } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { spacingAt } from '../arguments';
import { copyOf, plus, zeros } from '../vectors';
import type { Sample, VectorFunction } from './vector-function';

/** By how much a difference step is resized at a time. */
const STRIDE = 2 ** 12;

interface Difference {
  step: number;
  changes: number[];
  isBackward: boolean;
}

/** The change of each residual over a step along unknown j: away from 0, or backwards at the edge of the domain. */
function differenceAlong(
  f: VectorFunction,
  { x, residuals }: Sample,
  j: number,
  length: number,
): Difference | undefined {
  for (const isBackward of [false, true]) {
    const there = x.with(j, x[j] + (x[j] < 0 === isBackward ? length : -length));
    const values = f.attempt(there);
    if (values) return { step: there[j] - x[j], changes: plus(values, -1, residuals), isBackward };
  }
  return undefined;
}

/** Narrows a step that overflows f, or over which f is far from straight. Only a suspect step costs another call. */
function narrowed(f: VectorFunction, at: Sample, j: number, length: number): Difference | undefined {
  const found = differenceAlong(f, at, j, length);
  const change = found ? largestMagnitude(found.changes) : Infinity;
  const isSuspect = found?.isBackward || change > 1024 * largestMagnitude(at.residuals);
  if (!isSuspect || length < STRIDE * spacingAt(at.x[j])) return found;
  if (!found) return narrowed(f, at, j, length / STRIDE);
  const ratio = largestMagnitude(differenceAlong(f, at, j, length / STRIDE)?.changes ?? [0]) / change;
  const isBent = ratio < 1 / (4 * STRIDE) || (found.isBackward && ratio > 0.25);
  return (isBent && narrowed(f, at, j, length / STRIDE)) || found;
}

/**
 * The Jacobian, row-major, by forward differences of `relativeStep` times each unknown's size: n calls as a rule. While an
 * unknown moves no equation visibly, or an unsolved equation is moved by none, the steps are widened, in up to
 * `mostRounds` rounds, and `sizes` follows them.
 */
export function differenceJacobian(
  f: VectorFunction,
  at: Sample,
  sizes: number[],
  relativeStep: number,
  mostRounds: number,
): number[] {
  const n = sizes.length;
  const jacobian = zeros(n * n);
  const isKnown = zeros(n * n);
  const rowIsSeen = at.residuals.map((residual) => residual === 0);
  const columns = sizes.map((size, j) => ({
    j,
    length: Math.max(relativeStep * size, 4 * spacingAt(at.x[j])),
    isSeen: false,
  }));

  for (let open = columns, round = 0; open.length > 0 && round < mostRounds; round++) {
    open = open.filter((column) => {
      const { j } = column;
      const found = (round === 0 ? narrowed : differenceAlong)(f, at, j, column.length);
      if (!found) return false;
      const length = Math.abs(found.step);
      if (length < column.length / 2) sizes[j] = length / relativeStep;
      for (let i = 0; i < n; i++) {
        const isVisible = Math.abs(found.changes[i]) > (relativeStep / 1024) * Math.abs(at.residuals[i]);
        if (isKnown[i * n + j] || (round > 0 && column.isSeen && !isVisible)) continue;
        jacobian[i * n + j] = found.changes[i] / found.step;
        if (!isVisible) continue;
        if (round > 0) sizes[j] = column.length / relativeStep;
        isKnown[i * n + j] = 1;
        rowIsSeen[i] = column.isSeen = true;
      }
      column.length = length * STRIDE;
      return true;
    });
    if (!rowIsSeen.includes(false)) open = open.filter(({ isSeen }) => !isSeen);
  }
  return jacobian.map((entry) => (Number.isFinite(entry) ? entry : 0));
}

/** A checked copy of the caller's Jacobian. */
export function givenJacobian(jacobian: (x: Float64Array) => Matrix | Rows, x: number[]): number[] {
  const { kind, shape, re, im } = checkArray('jacobian(x)', matrixIfRows('jacobian(x)', jacobian(new Float64Array(x))));
  if (kind !== 'matrix' || im || shape.some((extent) => extent !== x.length)) {
    throw new NumError(
      'invalid-input',
      `jacobian(x) must be a real ${x.length} x ${x.length} matrix, or an array of its rows, but is a ${kind} of shape ${shape.join(' x ')}`,
    );
  }
  return copyOf(finiteVector('jacobian(x).data', re));
}
