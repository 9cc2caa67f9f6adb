import { NumError } from '@num/core';
import { euclideanNorm } from '@num/core/numerics';
import type { Observations } from '../fit/observations';
import type { DependentColumnError } from '../fit/types';
import { multiplyEach, setMultiple } from '../vectors';
import type { Block, Design } from './design';
import { StreamingQr } from './streaming-qr';

export interface Factored {
  /** Of the weighted design, with y as the next column. */
  qr: StreamingQr;
  /** The columns of R⁻¹, each without the zeros below the diagonal. */
  inverse: Float64Array[];
  /** With the columns scaled to length 1, and to within a small factor. */
  condition: number;
  spansConstant: boolean;
}

function dependent(message: string, column: number, condition: number): DependentColumnError {
  return Object.assign(new NumError('singular', message), { column, condition }) as DependentColumnError;
}

function triangulate(design: Design, { y, weights }: Observations, unit: number, block: Block): StreamingQr {
  const { values, stride } = block;
  const qr = new StreamingQr(design.columns + (design.hasConstant ? 1 : 2));
  const side = design.columns * stride;
  while (block.advance()) {
    const { start, count } = block;
    design.load(block);
    setMultiple(values, side, unit, y, start, count);
    if (!design.hasConstant) values.fill(1, side + stride);
    for (let j = 0; weights && j < qr.size; j++) multiplyEach(values, j * stride, weights, start, count);
    qr.absorb(values, stride, count);
  }
  return qr;
}

/** Factors the design, and refuses the first column that rounding cannot tell from a mix of those before it. */
export function factor(design: Design, observations: Observations, unit: number, block: Block): Factored {
  const { columns } = design;
  const qr = triangulate(design, observations, unit, block);
  const noise = Number.EPSILON * (16 + Math.sqrt(observations.y.length));
  const lengths: number[] = [];
  const inverse: Float64Array[] = [];
  let condition = 1;
  for (let j = 0; j < columns; j++) {
    lengths.push(euclideanNorm(qr.column(j, 0, j + 1)));
    inverse.push(qr.solve(new Float64Array(j + 1).fill(1, j)));
    condition = Math.max(condition, euclideanNorm(inverse[j].map((entry, i) => entry * lengths[i])));
    if (!(condition * noise < 1)) throw dependent(design.explainDependence(j), j, condition || Infinity);
  }
  // A column of ones rode along after y. What the design leaves of it is in its last two rows.
  const onesFrom = (row: number): number => euclideanNorm(qr.column(columns + 1, row, columns + 2));
  const spansConstant = design.hasConstant || onesFrom(columns) <= 4 * noise * onesFrom(0);
  return { qr, inverse, condition, spansConstant };
}
