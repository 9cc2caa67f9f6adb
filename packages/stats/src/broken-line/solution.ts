import { piecewisePolynomial } from '@num/interp';
import { checkInRange } from '../arguments';
import type { Sensitivity } from '../fit/errors';
import { misfitOf, type Observations } from '../fit/observations';
import { recordOf } from '../fit/record';
import { difference } from '../vectors';
import type { Moments } from './moments';
import type { Break, Partition, Pieces } from './pieces';
import type { PieceErrors, SegmentsParts } from './result';
import { unknownsOf } from './search';

/** Moving one joint at a time only nears the minimum. Where the lines fitted apart cross in their gaps, that is it. */
function finalBreaks(pieces: Pieces, { breaks, cost }: Partition, apart: Moments[]): Break[] {
  const crossings = breaks.map(({ cut }, j) => pieces.breakBetween(apart[j], apart[j + 1], cut));
  return pieces.partition(crossings).cost <= cost + pieces.series.leastCost ? crossings : breaks;
}

interface Coefficient {
  name: string;
  value: number;
  /** By the height and the slope of each piece in turn, whose errors are independent. */
  row: Float64Array;
}

/** With its joints free, a broken line has the errors of its pieces fitted apart (Hinkley 1969). */
function coefficientsOf(
  slopes: number[],
  intercepts: number[],
  joints: number[],
  errors: PieceErrors[],
): Coefficient[] {
  const rowOf = (j: number, ...entries: number[]): Float64Array => {
    const row = new Float64Array(2 * slopes.length);
    row.set(entries, 2 * j);
    return row;
  };
  const heightAt = (j: number, x: number): number[] => [errors[j][1], (x - errors[j][0]) * errors[j][2]];
  const jointRow = (x: number, j: number): Float64Array =>
    rowOf(j, ...heightAt(j, x), ...heightAt(j + 1, x).map((entry) => -entry)).map(
      (entry) => entry / (slopes[j + 1] - slopes[j]),
    );
  return [
    ...slopes.map((value, j) => ({ name: `slope ${j}`, value, row: rowOf(j, 0, errors[j][2]) })),
    ...intercepts.map((value, j) => ({ name: `intercept ${j}`, value, row: rowOf(j, ...heightAt(j, 0)) })),
    ...joints.map((value, j) => ({ name: `break ${j}`, value, row: jointRow(value, j) })),
  ];
}

/** The fit with these breaks, in the units of the data. */
export function partsOf(
  pieces: Pieces,
  partition: Partition,
  x: Float64Array,
  observations: Observations,
): SegmentsParts {
  const { places, xUnit, yUnit, trend } = pieces.series;
  const origin = places[0] * xUnit;
  const apart = Array.from({ length: partition.breaks.length + 1 }, (_, j) => pieces.moments(partition.breaks, j, j));
  const breaks = finalBreaks(pieces, partition, apart);
  const breakPoints = breaks.map(({ cut, x }) => {
    const place = Math.min(places[cut], Math.max(places[cut - 1], (x + origin) / xUnit));
    // A point on a break belongs to the piece on its right, which matters if the curve jumps there.
    return place === places[cut - 1] && !pieces.isConnected ? places[cut] : place;
  });
  const edges = [places[0], ...breakPoints, places[places.length - 1]];
  const rights = pieces.rightAnchors(breaks);
  const lines = pieces.leftAnchors(breaks).map((left, j) => pieces.moments(breaks, j, j, left).merge(rights[j]));
  const heightAt = (j: number, place: number): number => {
    const scaled = place * xUnit - origin;
    return checkInRange('a fitted value', (lines[j].at(scaled) + trend.at(scaled)) / yUnit);
  };
  const rows = lines.map((_, j) => {
    const start = heightAt(j, edges[j]);
    return [start, heightAt(pieces.isConnected && lines[j + 1] ? j + 1 : j, edges[j + 1]) - start];
  });
  const continuity = pieces.isConnected ? 0 : -1;
  const curve = piecewisePolynomial(edges, rows, { normalized: true, continuity, outside: 'extrapolate' });

  const slopes = lines.map(({ slope }) => checkInRange('a slope', ((slope + trend.slope) / yUnit) * xUnit));
  const intercepts = (pieces.isConnected ? [0] : [...lines.keys()]).map((j) => heightAt(j, 0));
  const pieceErrors = apart.map(
    ({ weight, x, xx }): PieceErrors => [
      (x + origin) / xUnit,
      checkInRange('the error of a piece', weight ** -0.5),
      checkInRange('the error of a slope', xUnit / Math.sqrt(xx)),
    ],
  );
  const coefficients = coefficientsOf(slopes, intercepts, pieces.isConnected ? breakPoints : [], pieceErrors);
  const fitted = curve.evaluate(x);
  const residuals = difference(observations.y, fitted, new Float64Array(x.length));
  const record = recordOf(observations, {
    coefficients: Float64Array.from(coefficients, ({ value }) => value),
    names: coefficients.map(({ name }) => name),
    sensitivities: coefficients.map(({ row }): Sensitivity | undefined =>
      row.every(Number.isFinite) ? { row, exponent: 0 } : undefined,
    ),
    fitted,
    residuals,
    misfit: misfitOf(observations, residuals, true),
    degreesOfFreedom: x.length - unknownsOf(pieces, breaks.length),
  });
  return { record, curve, breakPoints: Float64Array.from(breakPoints), pieceErrors };
}
