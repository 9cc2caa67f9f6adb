import type { BandedQR } from './banded-qr';

export function diagonalOf(qr: BandedQR, i: number): number {
  return qr.triangle[i * qr.stride + (i < qr.bandRows ? 0 : qr.width + i - qr.bandRows)];
}

/** The coefficients, by back substitution: `dimension` numbers for each in turn. */
export function backSubstitute(
  qr: BandedQR,
  out: Float64Array = new Float64Array(qr.space.size * qr.dimension),
): Float64Array {
  const { dimension, border, bandRows } = qr;
  out.fill(0);
  for (let i = qr.space.size - 1; i >= 0; i--) {
    const place = (i < bandRows ? i + border : i - bandRows) * dimension;
    for (let d = 0; d < dimension; d++) out[place + d] = shortfall(qr, i, d, out) / diagonalOf(qr, i);
  }
  return out;
}

/** The sum of squared errors that these coefficients leave in all equations added. */
export function residualOf(qr: BandedQR, coefficients: Float64Array): number {
  let total = qr.leftover;
  for (let i = 0; i < qr.space.size; i++) {
    for (let d = 0; d < qr.dimension; d++) total += shortfall(qr, i, d, coefficients) ** 2;
  }
  return total;
}

/** Right side d of row i, less its left side. */
function shortfall(qr: BandedQR, i: number, d: number, coefficients: Float64Array): number {
  const { triangle, width, border, dimension } = qr;
  const base = i * qr.stride;
  const reach = Math.min(width, qr.bandRows - i);
  let rest = triangle[base + width + border + d];
  for (let j = 0; j < reach; j++) rest -= triangle[base + j] * coefficients[(border + i + j) * dimension + d];
  for (let j = 0; j < border; j++) rest -= triangle[base + width + j] * coefficients[j * dimension + d];
  return rest;
}
