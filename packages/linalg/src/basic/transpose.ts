import { type Dense, mapParts, matrixOperand, matrixResult } from '../operand';
import type { AnyMatrix, Like } from '../types';

/** Writes the transpose of a `rows` x `cols` matrix into `to`, in bands of rows so that both sides stay in the cache. */
export function transposeInto(
  to: Float64Array,
  from: Float64Array,
  rows: number,
  cols: number,
  stride = rows,
): Float64Array {
  for (let top = 0; top < rows; top += 8) {
    const bottom = Math.min(top + 8, rows);
    for (let j = 0; j < cols; j++) {
      for (let i = top; i < bottom; i++) to[j * stride + i] = from[i * cols + j];
    }
  }
  return to;
}

function transposeOf(a: Dense): Dense {
  return mapParts(a, a.cols, a.rows, (part) => transposeInto(new Float64Array(part.length), part, a.rows, a.cols));
}

export function adjointOf(a: Dense): Dense {
  const flipped = transposeOf(a);
  const { im } = flipped;
  if (im) for (let i = 0; i < im.length; i++) im[i] = 0 - im[i];
  return flipped;
}

/** Rows become columns. Nothing is conjugated. */
export function transpose<A extends AnyMatrix>(a: A): Like<A> {
  return matrixResult(transposeOf(matrixOperand('a', a)));
}

/** The conjugate transpose. */
export function adjoint<A extends AnyMatrix>(a: A): Like<A> {
  return matrixResult(adjointOf(matrixOperand('a', a)));
}
