// The least-squares periodogram with a floating mean (Zechmeister and Kürster 2009), which serves uneven x. With each
// x moved to the nearest cell of a fine grid, one Fourier transform gives its sums at all frequencies.
import { NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { fourierSums } from './fourier';
import { centred, gapQuantile } from './series';
import type { Clues, Term } from './shape';

/** Frequencies tried for each cycle over the range of x. Between them a peak loses at most 5 %. */
const OVERSAMPLING = 4;
/** Cells for each period at the highest frequency, where the moves then cost a peak 5 %. */
const CELLS_PER_PERIOD = 8;
/** The grid has up to so many cells unasked, or so many for each point, and up to the limit if a bound calls for it. */
const USUAL_CELLS = 2 ** 18;
const CELLS_PER_POINT = 32;
const MOST_CELLS = 2 ** 24;
/** Those losses cannot make up for more than this. */
const HOPELESS = 0.8;
const MOST_STARTS = 6;

/** Weighted means of products of the deviations y, c = cos θ and s = sin θ. */
interface Sums {
  yc: number;
  ys: number;
  c: number;
  s: number;
  /** Of cos 2θ and sin 2θ. */
  c2: number;
  s2: number;
}

/** The best a · cos θ + b · sin θ, and the part of the mean square that it explains. */
function solveWave({ yc, ys, c, s, c2, s2 }: Sums, hasOffset: boolean): { a: number; b: number; power: number } {
  // The ridge stands in where the points cannot tell the cosine from the sine, as at Nyquist's frequency.
  const ridge = 1e-12;
  const cc = (1 + c2) / 2 - (hasOffset ? c * c : 0) + ridge;
  const ss = (1 - c2) / 2 - (hasOffset ? s * s : 0) + ridge;
  const cs = s2 / 2 - (hasOffset ? c * s : 0);
  const determinant = cc * ss - cs * cs;
  const a = (yc * ss - ys * cs) / determinant;
  const b = (ys * cc - yc * cs) / determinant;
  return { a, b, power: a * yc + b * ys };
}

type Weighted = ReturnType<typeof centred>;

function sumsAt(x: Float64Array, { masses, deviations, total }: Weighted, middle: number, frequency: number): Sums {
  const sums = { yc: 0, ys: 0, c: 0, s: 0, c2: 0, s2: 0 };
  for (let i = 0; i < x.length; i++) {
    const angle = 2 * Math.PI * frequency * (x[i] - middle);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const mass = masses[i] / total;
    sums.yc += mass * deviations[i] * cos;
    sums.ys += mass * deviations[i] * sin;
    sums.c += mass * cos;
    sums.s += mass * sin;
    sums.c2 += mass * (cos * cos - sin * sin);
    sums.s2 += mass * 2 * cos * sin;
  }
  return sums;
}

/** The power at the frequencies k / (cell · size), for k below `count`. */
function periodogram(
  x: Float64Array,
  weighted: Weighted,
  hasOffset: boolean,
  { cell, size }: Grid,
  count: number,
): Float64Array {
  const { masses, deviations, total } = weighted;
  // Two real series go through one transform, and are told apart by its symmetry.
  const re = new Float64Array(size);
  const im = new Float64Array(size);
  for (let i = 0; i < x.length; i++) {
    const j = Math.round((x[i] - x[0]) / cell);
    re[j] += (masses[i] / total) * deviations[i];
    im[j] += masses[i] / total;
  }
  fourierSums(re, im);
  const powers = new Float64Array(count);
  for (let k = 1; k < count; k++) {
    const mirror = size - k;
    const double = (2 * k) % size;
    const doubleMirror = (size - double) % size;
    const sums = {
      yc: (re[k] + re[mirror]) / 2,
      ys: (im[k] - im[mirror]) / 2,
      c: (im[k] + im[mirror]) / 2,
      s: (re[mirror] - re[k]) / 2,
      c2: (im[double] + im[doubleMirror]) / 2,
      s2: (re[doubleMirror] - re[double]) / 2,
    };
    powers[k] = solveWave(sums, hasOffset).power;
  }
  return powers;
}

interface Grid {
  cell: number;
  size: number;
  highest: number;
}

/** Without an upper bound, it reaches Nyquist's frequency for the shorter gaps, which on even x is the usual one. */
function gridFor(x: Float64Array, lower: number, upper: number): Grid {
  const span = x[x.length - 1] - x[0];
  const gap = gapQuantile(x, 0.25);
  const nyquist = 0.5 / gap;
  const steps = Math.round(span / gap);
  const isOnLattice = x.every((value) => Math.abs(((((value - x[0]) / span) * steps + 0.5) % 1) - 0.5) < 0.01);
  const cellsPerFrequency = OVERSAMPLING * span * (isOnLattice ? 2 : CELLS_PER_PERIOD);
  const affordable = Math.max(USUAL_CELLS, CELLS_PER_POINT * x.length) / cellsPerFrequency;
  const usual = Math.min(nyquist, affordable);
  const highest = upper < Infinity ? upper : lower < usual ? usual : lower + usual;
  const isExact =
    isOnLattice && highest <= nyquist && OVERSAMPLING * steps <= Math.max(USUAL_CELLS, CELLS_PER_POINT * x.length);
  const cell = isExact ? span / steps : Math.min(1 / (CELLS_PER_PERIOD * highest), span / 1024);
  // Short data gets a finer grid of frequencies, since it costs nothing.
  const size = 2 ** Math.ceil(Math.log2(Math.max((OVERSAMPLING * span) / cell, 1024)));
  if (!(size <= MOST_CELLS) && (lower > 0 || upper < Infinity)) {
    throw new NumError('limit', `a frequency of ${highest} makes too many cycles over x to search; bound it lower`);
  }
  return { cell, size, highest };
}

function strongestFrequencies(
  x: Float64Array,
  weighted: Weighted,
  hasOffset: boolean,
  lower: number,
  upper: number,
): number[] {
  const span = x[x.length - 1] - x[0];
  if (OVERSAMPLING * span * (upper - lower) < 1) return [lower / 2 + upper / 2];
  const grid = gridFor(x, lower, upper);
  const step = 1 / (grid.cell * grid.size);
  const first = Math.max(1, Math.ceil(lower / step));
  const count = Math.min(Math.floor(grid.highest / step) + 1, grid.size / 2);
  const powers = periodogram(x, weighted, hasOffset, grid, count).fill(0, 0, first);
  const least = HOPELESS * largestMagnitude(powers);
  const peaks: number[] = [];
  for (let k = first; k < count; k++) {
    if (powers[k] >= least && !(powers[k - 1] >= powers[k] || powers[k + 1] > powers[k])) peaks.push(k);
  }
  // Aliases are equal but for rounding, and then the lowest comes first.
  peaks.sort((a, b) => Math.fround(powers[b]) - Math.fround(powers[a]));
  return (peaks.length > 0 ? peaks.slice(0, MOST_STARTS) : [first]).map((k) => k * step);
}

/** The strongest sines that the bounds allow, as [amplitude, frequency, phase]. The amplitude is left at 0. */
export function findWaves({ remainder, x, frame, bounds: { lower, upper }, hasOffset }: Clues): Term[] {
  const weighted = centred(remainder(), hasOffset);
  return strongestFrequencies(x, weighted, hasOffset, lower[1], upper[1]).map((frequency) => {
    const { a, b } = solveWave(sumsAt(x, weighted, frame.middle, frequency), hasOffset);
    return [0, frequency, Math.atan2(a, b)];
  });
}
