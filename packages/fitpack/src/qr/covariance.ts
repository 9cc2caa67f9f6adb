import type { BandedQR } from './banded-qr';
import { diagonalOf } from './triangle';

/** Entry (a, b) of (RᵀR)⁻¹, for two coefficients that one equation can tie. */
export type Covariance = (a: number, b: number) => number;

/**
 * The entries of (RᵀR)⁻¹ that lie within the band and the border. R times that inverse is lower triangular with the
 * diagonal 1 / rᵢᵢ, which gives each row from those below it (Takahashi, Fagan and Chen 1973). O(size × width²).
 */
export function covarianceOf(qr: BandedQR): Covariance {
  const { triangle, width, border, bandRows, stride } = qr;
  // Laid out as the triangle is. Rows and columns count in the order of elimination, with the border last.
  const inverse = new Float64Array(triangle.length);
  const placeOf = (row: number, column: number): number =>
    row * stride + (column < bandRows ? column - row : width + column - bandRows);
  const entry = (i: number, j: number): number => inverse[i < j ? placeOf(i, j) : placeOf(j, i)];
  const later = new Int32Array(width + border);
  for (let i = qr.space.size - 1; i >= 0; i--) {
    let count = 0;
    for (let j = i + 1; j < Math.min(i + width, bandRows); j++) later[count++] = j;
    for (let j = Math.max(i + 1, bandRows); j < qr.space.size; j++) later[count++] = j;
    const diagonal = diagonalOf(qr, i);
    for (let a = 0; a <= count; a++) {
      // The diagonal comes last, as it needs the rest of its row.
      const j = a < count ? later[a] : i;
      let sum = j === i ? 1 / diagonal : 0;
      for (let b = 0; b < count; b++) sum -= triangle[placeOf(i, later[b])] * entry(later[b], j);
      inverse[placeOf(i, j)] = sum / diagonal;
    }
  }
  const rowOf = (coefficient: number): number => (coefficient < border ? bandRows + coefficient : coefficient - border);
  return (a, b) => entry(rowOf(a), rowOf(b));
}
