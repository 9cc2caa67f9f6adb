import type { Knots } from '../knots';

/** How the pieces meet each other and the ends of the domain. */
export interface Joints {
  /** The highest derivative that is sure to be continuous; -1 if the curve itself may jump. */
  continuity: number;
  /** Which of its two knots belongs to a piece. Only steps are ever closed on the right. */
  closed: 'left' | 'right';
  /** Kept apart from the pieces, so that the curve meets its first and last point exactly. */
  firstValue: number;
  lastValue: number;
}

export function throughEnds(y: Float64Array, continuity: number, closed: Joints['closed'] = 'left'): Joints {
  return { continuity, closed, firstValue: y[0], lastValue: y[y.length - 1] };
}

/** What the loops that evaluate and search a piecewise polynomial read of it. */
export interface Pieces {
  readonly knots: Knots;
  readonly coefficients: Float64Array;
  readonly joints: Joints;
  readonly degree: number;
}
