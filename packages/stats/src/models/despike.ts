import { medianScale } from '@num/core/statistics';
import type { Data } from '../nonlinear/problem';
import { median } from '../summaries/quantile';
import { type Series, seriesOf } from './series';
import type { Shape } from './shape';

/** A running median over so many points on either side removes runs of as many spikes, and keeps peaks that are wider. */
const HALF_WINDOW = 2;
/** A sine stays within 1.4 of the scale that its median magnitude gives. */
const WAVE_LIMIT = 2;

/** The data without its spikes, which a search for a start would take for the signal. */
export function despiked(data: Data, { oscillates }: Shape): Series {
  const series = seriesOf(data);
  const { y } = series;
  if (oscillates) {
    const level = median(y);
    const limit = WAVE_LIMIT * medianScale(y.map((value) => value - level));
    return { ...series, y: y.map((value) => (Math.abs(value - level) > limit ? level : value)) };
  }
  const size = Math.min(2 * HALF_WINDOW + 1, y.length);
  const smoothed = y.map((_, i) => {
    const start = Math.max(0, Math.min(i - HALF_WINDOW, y.length - size));
    return y.slice(start, start + size).sort()[size >> 1];
  });
  return { ...series, y: smoothed };
}
