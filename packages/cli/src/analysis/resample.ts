import { linspace, NumError, type Outside } from '@num/core';
import { type InterpolateOptions, interpolate } from '@num/interp';
import { PLOT_POINTS } from './fitted';
import { rounded, someOf } from './format';
import { csvOf, type Report } from './report';
import type { ColumnFlags, Selection } from './selection';
import { labelOf, placeOf, readLength, readPlace, type Variable, writtenOn } from './variable';

export interface ResampleFlags extends ColumnFlags, Pick<InterpolateOptions, 'periodic' | 'repeated'> {
  method?: string;
  boundary?: 'natural' | 'not-a-knot';
  outside?: Outside;
  points?: number;
  step?: string;
  at?: string;
  from?: string;
  to?: string;
}

/** About a gigabyte as text. */
export const MOST_POINTS = 2e7;

/** The places that the flags ask for. By default they are even, and as many as the rows. */
function placesOn(x: Variable, { points, step, at, from, to }: ResampleFlags): Float64Array {
  if ([points, step, at].filter((flag) => flag !== undefined).length > 1 || (at && (from ?? to))) {
    throw new NumError('invalid-input', 'give only one of --points, --step and --at, and no --from or --to with --at');
  }
  if (at !== undefined) return Float64Array.from(at.split(','), (text) => readPlace(x, '--at', text));
  const first = from === undefined ? x.least : readPlace(x, '--from', from);
  const last = to === undefined ? x.most : readPlace(x, '--to', to);
  if (last < first) throw new NumError('invalid-input', '--to must not be below --from');
  const width = step === undefined ? undefined : readLength(x, '--step', step);
  // Rounding must not lose the last point of a step that divides the range.
  const count = width ? Math.floor(((last - first) / width) * (1 + 1e-12)) + 1 : (points ?? x.values.length);
  if (count > MOST_POINTS) throw new NumError('limit', `that is ${count} points, but the limit is ${MOST_POINTS}`);
  return linspace(first, width ? Math.min(last, first + (count - 1) * width) : last, count);
}

export function resampleReport({ x, y }: Selection, flags: ResampleFlags): Report {
  const { method = 'cubic', boundary, outside, periodic, repeated } = flags;
  const curve = interpolate(x.values, y.values, {
    method,
    boundary,
    outside,
    periodic,
    repeated,
  } as InterpolateOptions);
  const places = placesOn(x, flags);
  const stray = places.find((place) => place < x.least || place > x.most);
  if (stray !== undefined && !periodic && (outside ?? 'throw') === 'throw') {
    throw new NumError(
      'out-of-range',
      `${placeOf(x, stray)} is beyond the rows; give --outside extrapolate, clamp, zero or nan`,
    );
  }
  const values = curve.evaluate(places);
  const written = writtenOn(x, places);
  const grid = linspace(x.least, x.most, PLOT_POINTS);
  const shown = Array.from(
    values.subarray(0, 4),
    (value, k) => `${rounded(value, (y.most - y.least) / 1000)} at ${placeOf(x, places[k])}`,
  );
  const common = { kind: 'curve', x, yLabel: labelOf(y), curve: { x: grid, y: curve.evaluate(grid) } } as const;
  return {
    facts: [
      ['Method', `${method}${repeated === 'mean' ? ', with rows of the same x averaged' : ''}`],
      ['Values', `${someOf(shown)}${values.length > shown.length ? `, ...; --csv writes all ${values.length}` : ''}`],
    ],
    json: { method, x: Array.from<number | string>(written), y: Array.from(values) },
    csv: csvOf([labelOf(x), written], [labelOf(y), values]),
    drawings: [
      { ...common, caption: 'The data, and the curve through them.', points: { x: x.values, y: y.values } },
      { ...common, caption: 'The new points.', points: { x: places, y: values } },
    ],
  };
}
