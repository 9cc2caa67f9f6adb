import { type Curve, NumError, type XValues, type YValues } from '@num/core';
import { checkFlag, checkOptions, invalidArgument } from '@num/core/checks';
import { checkAtMost } from '../arguments';
import { observeAlong } from '../fit/observations';
import type { Bands, Fit, FitDetails, FitOptions } from '../fit/types';
import { Pieces } from './pieces';
import { SegmentsResult } from './result';
import { choosePartition, partitionInto } from './search';
import { seriesOf } from './series';
import { partsOf } from './solution';

export interface FitSegmentsOptions extends Omit<FitOptions, 'robust'> {
  /** The number of pieces. By default it is chosen by an information criterion. */
  count?: number | 'auto';
  /** With false, the curve may jump from one piece to the next. Default: true. */
  connected?: boolean;
}

/**
 * A broken line. Its domain is the range of the data, beyond which the end pieces go on. Its `coefficients` are the
 * slopes, and then the first intercept and the break points if it is connected, or every intercept if it is not.
 */
export interface SegmentsFit extends Fit, FitDetails, Bands, Curve {
  /** Where one piece ends and the next begins, ascending. A jump is placed halfway between two x. */
  readonly breakPoints: Float64Array;
  /** Of each piece. */
  readonly slopes: Float64Array;
}

const MOST_PIECES = 100;

function checkCount(count: unknown = 'auto'): number | 'auto' {
  if (count === 'auto') return count;
  if (!Number.isInteger(count) || (count as number) < 1)
    throw invalidArgument('count', "'auto' or an integer of at least 1", count);
  return checkAtMost('count', count as number, MOST_PIECES);
}

/**
 * The least-squares broken line: straight pieces, and where they break. x may be in any order, and may repeat. Past a
 * sort, the time hardly depends on the number of points.
 *
 * @example
 * fitSegments([0, 1, 2, 3, 4, 5], [0, 2, 4, 4, 2, 0]).breakPoints; // [2.5]
 */
export function fitSegments(x: XValues, y: YValues, options: FitSegmentsOptions = {}): SegmentsFit {
  checkOptions(options, ['count', 'connected', 'sigma', 'relativeSigma', 'nan']);
  const count = checkCount(options.count);
  const isConnected = checkFlag('connected', options.connected, true);
  const { x: points, across, observations } = observeAlong(x, y, options, 2);
  const series = seriesOf(points, across, observations);
  const distinct = series.x.length;
  if (distinct === 1) throw new NumError('singular', `every x is ${across.least}, so no slope is determined`);
  if (count !== 'auto' && distinct < 2 * count) {
    throw new NumError('invalid-input', `x has ${distinct} distinct values, but ${count} pieces need ${2 * count}`);
  }
  // A separate line meets any two points, so they are no evidence of a piece.
  const pieces = new Pieces(series, isConnected, count === 'auto' && !isConnected ? Math.min(3, distinct) : 2);
  const noise = observations.isAbsolute ? (observations.sigma as number) * series.yUnit : undefined;
  const partition = count === 'auto' ? choosePartition(pieces, noise) : partitionInto(pieces, count);
  return new SegmentsResult(partsOf(pieces, partition, points, observations));
}
