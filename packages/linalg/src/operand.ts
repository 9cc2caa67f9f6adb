import { type ComplexMatrix, type Matrix, NumError } from '@num/core';
import { checkArray, checkSize, invalidArgument, matrixIfRows, numberVector, overflowed } from '@num/core/checks';
import type { AnyMatrix, MatrixOrVector } from './types';

/** A real or complex matrix, row-major. */
export interface Dense {
  rows: number;
  cols: number;
  re: Float64Array;
  im: Float64Array | undefined;
}

/** Any argument or result, seen the same way. A vector is one column. The storage may be the caller's own. */
export interface Operand extends Dense {
  name: string;
  isVector: boolean;
}

/** An empty matrix takes no memory whatever its other side, but the work on it would. */
const MAX_EMPTY_SIDE = 16_777_216;

/** The usual argument, which small matrices cannot afford to send through the general checks. */
function isSoundMatrix(value: MatrixOrVector): value is Matrix {
  if (typeof value !== 'object' || value === null || 're' in value) return false;
  const { rows, cols, data } = value as Matrix;
  if (typeof rows !== 'number' || typeof cols !== 'number') return false;
  return (
    data instanceof Float64Array && rows === rows >>> 0 && cols === cols >>> 0 && rows * cols === (data.length || -1)
  );
}

export function operand(name: string, value: MatrixOrVector): Operand {
  if (isSoundMatrix(value)) {
    return { name, isVector: false, rows: value.rows, cols: value.cols, re: value.data, im: undefined };
  }
  if (value instanceof Float64Array)
    return { name, isVector: true, rows: value.length, cols: 1, re: value, im: undefined };
  const { kind, shape, re, im } = checkArray(name, matrixIfRows(name, value));
  if (kind === 'ndarray' || (kind === 'vector' && Array.isArray(re[0]))) {
    const remedy = im ? 'complexMatrix(re, im)' : 'matrix(rows)';
    throw new NumError('invalid-input', `${name} must be a vector or a matrix; build a matrix with ${remedy}`);
  }
  const isVector = kind === 'vector';
  if (re.length === 0) checkSize(`the longer side of the empty matrix ${name}`, Math.max(...shape), MAX_EMPTY_SIDE);
  return {
    name,
    isVector,
    rows: shape[0],
    cols: isVector ? 1 : shape[1],
    re: numberVector(im ? `${name}.re` : isVector ? name : `${name}.data`, re),
    im: im && numberVector(`${name}.im`, im),
  };
}

export function describeShape({ name, isVector, rows, cols }: Operand): string {
  return isVector ? `${name} is a vector of length ${rows}` : `${name} is ${rows} x ${cols}`;
}

export function shapeError(need: string, ...operands: Operand[]): NumError {
  return new NumError('invalid-input', `${operands.map(describeShape).join(' and ')}, but ${need}`);
}

export function matrixOperand(name: string, value: AnyMatrix): Operand {
  const a = operand(name, value);
  if (!a.isVector) return a;
  if (Array.isArray(value) && a.rows === 0) return { ...a, isVector: false, cols: 0 };
  throw shapeError('it must be a matrix or an array of rows', a);
}

export function squareOperand(name: string, value: AnyMatrix): Operand {
  const a = matrixOperand(name, value);
  if (a.rows !== a.cols) throw shapeError('it must be square', a);
  return a;
}

/** A matrix or vector with a row for each equation of `a`. */
export function rightHandSide(a: Operand, value: MatrixOrVector): Operand {
  const b = operand('b', value);
  if (b.rows !== a.rows) throw shapeError(`b needs ${a.rows} ${b.isVector ? 'entries' : 'rows'}`, a, b);
  return b;
}

export function checkReal(a: Operand): Operand {
  if (a.im) throw new NumError('invalid-input', `${a.name} is complex, but this function takes real entries only`);
  return a;
}

export function partsOf({ re, im }: Dense): Float64Array[] {
  return im ? [re, im] : [re];
}

/** The matrix of this shape whose real part, and imaginary part if `a` has one, are made from those of `a`. */
export function mapParts(a: Dense, rows: number, cols: number, make: (part: Float64Array) => Float64Array): Dense {
  return { rows, cols, re: make(a.re), im: a.im && make(a.im) };
}

/** Refuses a result with an entry that overflowed. */
export function checkFits(what: string, x: Dense): Dense {
  return partsOf(x).every(isAllFinite) ? x : failNotFinite(what);
}

export function isAllFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

export function checkEntries(a: Operand): Operand {
  for (const part of partsOf(a)) {
    if (isAllFinite(part)) continue;
    const index = part.findIndex((entry) => !Number.isFinite(entry));
    const place = a.isVector ? `${index}` : `(${Math.floor(index / a.cols)}, ${index % a.cols})`;
    throw invalidArgument(`entry ${place} of ${a.name}`, 'a finite number', part[index]);
  }
  return a;
}

/** Explains a result that is not finite. Looking at the inputs only then saves a pass over them. */
export function failNotFinite(what: string, ...inputs: Operand[]): never {
  for (const input of inputs) checkEntries(input);
  throw overflowed(what);
}

export function zeros(rows: number, cols: number): Float64Array {
  return new Float64Array(checkResultSize(rows, cols));
}

export function checkResultSize(rows: number, cols: number): number {
  // The name is only put together for sizes that may need it.
  return rows * cols < 1e6 ? rows * cols : checkSize(`a result of ${rows} x ${cols}`, rows * cols);
}

/** The public form of a result. The caller knows which of the four it is. */
export function result<T>(isVector: boolean, rows: number, cols: number, re: Float64Array, im?: Float64Array): T {
  if (isVector) return (im ? { re, im } : re) as T;
  return (im ? ({ rows, cols, re, im } satisfies ComplexMatrix) : { rows, cols, data: re }) as T;
}

export function matrixResult<T = Matrix | ComplexMatrix>({ rows, cols, re, im }: Dense): T {
  return result(false, rows, cols, re, im);
}
