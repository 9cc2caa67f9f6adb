import { largestMagnitude } from '@num/core/numerics';
import type { Dense } from './operand';

export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

/** Real numbers with the magnitudes of the entries: the entries themselves, if they are real. */
export function signedMagnitudes({ re, im }: Dense): Float64Array {
  return im ? re.map((part, i) => modulus(part, im[i])) : re;
}

/** The largest sum of magnitudes in a column, after the rows and columns are scaled. */
export function oneNorm(a: Dense, rowScales?: Float64Array, columnScales?: Float64Array): number {
  const { rows, cols } = a;
  const entries = signedMagnitudes(a);
  const sums = new Float64Array(cols);
  // Two rows at a time halve the traffic to the sums.
  for (let i = 0; i < rows; i += 2) {
    const next = Math.min(i + 1, rows - 1);
    const upper = rowScales ? rowScales[i] : 1;
    const lower = next === i ? 0 : rowScales ? rowScales[next] : 1;
    for (let j = 0, p = i * cols, q = next * cols; j < cols; j++, p++, q++) {
      sums[j] += Math.abs(entries[p]) * upper + Math.abs(entries[q]) * lower;
    }
  }
  if (columnScales) for (let j = 0; j < cols; j++) sums[j] *= columnScales[j];
  return largestMagnitude(sums);
}
