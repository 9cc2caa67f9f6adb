import type { Operand } from './operand';

export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

/** NaN if an entry is. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const magnitude = Math.abs(values[i]);
    if (!(magnitude <= largest)) largest = Math.max(largest, magnitude);
  }
  return largest;
}

/** Real numbers with the magnitudes of the entries: the entries themselves, if they are real. */
export function signedMagnitudes({ re, im }: Operand): Float64Array {
  return im ? re.map((part, i) => modulus(part, im[i])) : re;
}

/** The largest sum of magnitudes in a column, after the rows and columns are scaled. */
export function oneNorm(
  { rows, cols, re, im }: Operand,
  rowScales?: Float64Array,
  columnScales?: Float64Array,
): number {
  const sums = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    const factor = rowScales ? rowScales[i] : 1;
    if (im) for (let j = 0, p = i * cols; j < cols; j++, p++) sums[j] += modulus(re[p] * factor, im[p] * factor);
    else for (let j = 0, p = i * cols; j < cols; j++, p++) sums[j] += Math.abs(re[p] * factor);
  }
  return largestMagnitude(columnScales ? sums.map((sum, j) => sum * columnScales[j]) : sums);
}
