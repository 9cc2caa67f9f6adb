import type { Curve } from '@num/core';
import type { StoredJSON } from '@num/core/results';
import { FittedCurve } from '../fit/curve-result';
import type { FitRecord } from '../fit/record';
import { toStored } from '../stored/format';

/** For noise of size 1: the x where a piece is best known, the error of its height there, and that of its slope. */
export type PieceErrors = [center: number, height: number, slope: number];

/** What a broken line is made of, whether it was solved or loaded. */
export interface SegmentsParts {
  record: FitRecord;
  curve: Curve & { toJSON(): StoredJSON };
  breakPoints: Float64Array;
  pieceErrors: PieceErrors[];
}

function spreadAt(x: number, { breakPoints, pieceErrors }: SegmentsParts): number {
  const [center, height, slope] = pieceErrors[breakPoints.findLastIndex((point) => point <= x) + 1];
  return Math.hypot(height, (x - center) * slope);
}

export class SegmentsResult extends FittedCurve {
  readonly breakPoints: Float64Array;
  readonly slopes: Float64Array;
  readonly #parts: SegmentsParts;

  constructor(parts: SegmentsParts) {
    super(parts.record, parts.curve, (x) => spreadAt(x, parts));
    this.breakPoints = parts.breakPoints.slice();
    this.slopes = this.coefficients.slice(0, parts.pieceErrors.length);
    this.#parts = parts;
  }

  override toJSON(): StoredJSON {
    const { curve, pieceErrors } = this.#parts;
    return { ...super.toJSON(), kind: 'segments', curve: curve.toJSON(), ...toStored({ pieceErrors }) };
  }
}
