import { type Complex, NumError, RunningSum } from '@num/core';
import type { SplineData } from './data';
import { type Pieces, piecesOf } from './pieces';

function highHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** exp(i a b), from the exact product (Dekker 1971): the rounded one loses as many digits as it has before the point. */
function phaseOf(a: number, b: number): Complex {
  const product = a * b;
  const [aHigh, bHigh] = [highHalf(a), highHalf(b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  const error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow || 0;
  const [cos, sin, cosError, sinError] = [Math.cos(product), Math.sin(product), Math.cos(error), Math.sin(error)];
  return { re: cos * cosError - sin * sinError, im: sin * cosError + cos * sinError };
}

/** The integral of p(u) exp(i angle u) over [0, 1], by the series of the exponential. */
function bySeries(powers: Float64Array, angle: number): Complex {
  const sum = { re: 0, im: 0 };
  for (let n = 0, factor = 1; Math.abs(factor) > 1e-18 * Math.min(1, Math.abs(angle)); factor *= angle / ++n) {
    let moment = 0;
    for (let p = 0; p < powers.length; p++) moment += powers[p] / (p + n + 1);
    const term = n & 2 ? -factor * moment : factor * moment;
    if (n & 1) sum.im += term;
    else sum.re += term;
  }
  return sum;
}

/**
 * Integration by parts gives exp(i angle u) times the sum of -(i / angle)^(j + 1) p^(j)(u). This is that sum at u = 0,
 * from derivative `first` on.
 */
function byParts(powers: Float64Array, angle: number, first: number): Complex {
  const sum = { re: 0, im: 0 };
  for (let j = 0, factor = 1 / angle; j < powers.length; factor *= ++j / angle) {
    const term = j < first ? 0 : factor * powers[j];
    if (j & 1) sum.re += j & 2 ? -term : term;
    else sum.im += j & 2 ? term : -term;
  }
  return sum;
}

function rowOf({ coefficients: { cols, data } }: Pieces, i: number): Float64Array {
  return data.subarray(i * cols, (i + 1) * cols);
}

/**
 * The integral of s(x) exp(i frequency x) over the domain. A piece short beside the wave takes the series, and a long one
 * integration by parts, so neither cancels. Between two long pieces the terms of the continuous derivatives are equal
 * and opposite, and are left out: at high frequencies their rounding would drown the answer.
 */
function fourierIntegral(pieces: Pieces, mirrored: Pieces, frequency: number): Complex {
  const { breakPoints, continuity } = pieces;
  const { rows, cols } = pieces.coefficients;
  const [re, im] = [new RunningSum(), new RunningSum()];
  const add = (scale: number, phase: Complex, z: Complex): void => {
    re.add(scale * (phase.re * z.re - phase.im * z.im));
    im.add(scale * (phase.re * z.im + phase.im * z.re));
  };
  const isLong = (i: number): boolean =>
    i >= 0 && i < rows && Math.abs(frequency * (breakPoints[i + 1] - breakPoints[i])) > 1 + cols / 4;

  let atLeft = phaseOf(frequency, breakPoints[0]);
  for (let i = 0; i < rows; i++) {
    const atRight = phaseOf(frequency, breakPoints[i + 1]);
    const width = breakPoints[i + 1] - breakPoints[i];
    const powers = rowOf(pieces, i);
    const angle = frequency * width;
    if (isLong(i)) {
      add(-width, atLeft, byParts(powers, angle, isLong(i - 1) ? continuity + 1 : 0));
      add(-width, atRight, byParts(rowOf(mirrored, rows - 1 - i), -angle, isLong(i + 1) ? continuity + 1 : 0));
    } else add(width, atLeft, bySeries(powers, angle));
    atLeft = atRight;
  }
  if (Number.isFinite(re.value) && Number.isFinite(im.value)) return { re: re.value, im: im.value };
  throw new NumError('out-of-range', `the Fourier integral at frequency ${frequency} overflows; rescale x or y`);
}

export function fourierIntegrals(spline: SplineData, frequencies: Float64Array): Record<'sin' | 'cos', Float64Array> {
  const pieces = piecesOf(spline);
  // The mirror image has each piece about its right end, where derivatives that vanish then do so exactly.
  const knots = spline.knots.toReversed().map((knot) => -knot);
  const mirrored = piecesOf({ ...spline, knots, coefficients: spline.coefficients.toReversed() });
  const integrals = Array.from(frequencies, (frequency) => fourierIntegral(pieces, mirrored, frequency));
  return { sin: Float64Array.from(integrals, ({ im }) => im), cos: Float64Array.from(integrals, ({ re }) => re) };
}
