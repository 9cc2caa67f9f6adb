import { NumError } from '@num/core';
import { overflowed } from '@num/core/checks';
import { euclideanNorm } from '@num/core/numerics';
import type { BSpline } from '../types';

/** Gauss's rule of five points on [0, 1], as pairs of a node and its weight. */
const GAUSS = /* @__PURE__ */ [-1, 1]
  .flatMap((sign) => {
    const offset = Math.sqrt(5 + 2 * sign * Math.sqrt(10 / 7)) / 6;
    const weight = (322 - 13 * sign * Math.sqrt(70)) / 1800;
    return [0.5 - offset, 0.5 + offset].map((node) => [node, weight]);
  })
  .concat([[0.5, 64 / 225]]);

/** The halves of a stretch must agree with the whole to this part of its piece. They are then far better than that. */
const TOLERANCE = 1e-13;

/** The length of one polynomial piece, between two values of its own variable, which runs from 0 to 1. */
function lengthOfPiece(rows: Float64Array[], from: number, to: number): number {
  const velocity = new Float64Array(rows.length);
  const rule = (low: number, high: number): number => {
    let sum = 0;
    for (const [node, weight] of GAUSS) {
      const t = low + node * (high - low);
      for (let d = 0; d < rows.length; d++) {
        velocity[d] = 0;
        for (let p = rows[d].length - 1; p > 0; p--) velocity[d] = velocity[d] * t + p * rows[d][p];
      }
      sum += weight * euclideanNorm(velocity);
    }
    return sum * (high - low);
  };
  // The coefficients set the rounding of the speed, so a tolerance on their scale can always be met.
  const allowed = TOLERANCE * (to - from) * euclideanNorm(rows.map((row) => euclideanNorm(row.subarray(1))));
  const halved = (low: number, high: number, whole: number): number => {
    const middle = (low + high) / 2;
    const left = rule(low, middle);
    const right = rule(middle, high);
    if (!(Math.abs(left + right - whole) > allowed)) return left + right;
    return halved(low, middle, left) + halved(middle, high, right);
  };
  return halved(from, to, rule(from, to));
}

/** The length between two parameters in the domain, the lower first. */
function lengthWithin(components: readonly BSpline[], from: number, to: number): number {
  const pieces = components.map((component) => component.toPiecewise({ normalized: true }));
  const { breakPoints } = pieces[0];
  // The speed has a kink where the curve stops and turns back, and every coordinate is stationary there.
  const stops = components.flatMap((component) => [...component.derivative().roots()]);
  const cuts = Float64Array.from([from, to, ...breakPoints, ...stops].filter((u) => u >= from && u <= to)).sort();
  let total = 0;
  for (let k = 1, i = 0; k < cuts.length; k++) {
    if (cuts[k] === cuts[k - 1]) continue;
    while (breakPoints[i + 1] < cuts[k]) i++;
    const rows = pieces.map(({ coefficients: { cols, data } }) => data.subarray(i * cols, (i + 1) * cols));
    const width = breakPoints[i + 1] - breakPoints[i];
    total += lengthOfPiece(rows, (cuts[k - 1] - breakPoints[i]) / width, (cuts[k] - breakPoints[i]) / width);
  }
  return total;
}

/** The signed length along a curve, by adaptive Gauss quadrature of its speed. O(knots). */
export function arcLength(components: readonly BSpline[], from: number, to: number): number {
  if (Number.isNaN(from) || Number.isNaN(to)) return NaN;
  if (from > to) return -arcLength(components, to, from);
  const { periodic, domain } = components[0];
  const [start, end] = domain;
  let length: number;
  if (from >= start && to <= end) length = lengthWithin(components, from, to);
  else if (periodic) {
    const [first, last] = [from, to].map((u) => Math.floor((u - start) / (end - start)));
    const upTo = (u: number, laps: number): number =>
      lengthWithin(components, start, Math.max(start, Math.min(end, u - laps * (end - start))));
    length = (last - first) * lengthWithin(components, start, end) + upTo(to, last) - upTo(from, first);
  } else {
    const stray = from < start ? `from = ${from}` : `to = ${to}`;
    throw new NumError('out-of-range', `${stray} is outside the domain [${start}, ${end}], where an open curve ends`);
  }
  if (!Number.isFinite(length)) throw overflowed(`the length from ${from} to ${to}`);
  return length;
}
