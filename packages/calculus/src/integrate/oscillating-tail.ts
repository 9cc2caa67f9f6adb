import { type Limits, spacingAt } from '../arguments';
import { firstPanels } from './first-panels';
import { Integrand } from './integrand';
import { type Interval, linear } from './interval';
import { resolvesOctave, samplePanel } from './panel';
import { allowedError, Refinement } from './refinement';
import type { Total } from './rule';
import { richardsonRemainder, seriesRemainder } from './series';

// A tail that oscillates for ever cannot be sampled to its end. But if f is faded out smoothly between L and 2L, what
// oscillates, at whatever frequencies, leaves an error that falls faster than any power of L. What does not oscillate
// leaves powers of L, which become geometric series as L doubles, and the epsilon algorithm sums those.

/** Each doubling of L doubles the work, so a tail that has not settled by then never will within any budget. */
const MOST_OCTAVES = 40;
/** The amplitude, and the terms of the series, must fall at least by this factor as L doubles: like x^-0.1. */
const SLOWEST_DECAY = 0.93;
/** The parts get a tolerance this much finer, as their errors add up and extrapolation magnifies them. */
const MARGIN = 32;
/** An octave that one panel integrates this well holds a wave or two at most. */
const RESOLVED = 1e-6;

/** A shifted sinc² takes about 2000 cuts on each side at the default tolerance. */
const BUDGET_FACTOR = 4;

/** Falls from 1 at u = -1 to 0 at u = 1, with every derivative 0 at both. */
function fade(u: number): number {
  return Math.abs(u) < 1 ? 1 / (1 + Math.exp((8 * u) / Math.sqrt(1 - u * u))) : u < 0 ? 1 : 0;
}

/** A distance at which one panel still resolves f, so that the first octaves are cheap. */
function firstDistance(f: Integrand, { start, end }: Interval): number {
  let distance = end - start;
  while (Math.abs(distance) > 2 ** 20 * spacingAt(start) && !resolvesOctave(f, start, distance, RESOLVED)) {
    distance /= 2;
  }
  return distance;
}

/** One component of a tail, as a series with a term for each octave. */
class Series {
  readonly #terms: number[] = [];
  readonly #amplitudes: number[] = [];
  #carried = 0;
  #error = 0;
  #mass = 0;

  /** `kept` is the integral over the octave of f faded out, and `rest` that of the remainder of f. */
  add(kept: Total, rest: Total, width: number): void {
    this.#terms.push(this.#carried + kept.value);
    this.#amplitudes.push((kept.mass + rest.mass) / width);
    this.#carried = rest.value;
    this.#error += kept.error + rest.error;
    this.#mass += kept.mass + rest.mass;
  }

  /** Fading would give sin(x) an integral too, so the amplitude must fall, both here and 30 octaves farther out. */
  decays(farAmplitude: number): boolean {
    const [earlier, , latest] = this.#amplitudes.slice(-3);
    return latest <= SLOWEST_DECAY ** 2 * earlier && farAmplitude <= 2 * SLOWEST_DECAY ** 30 * latest;
  }

  get total(): Total {
    const terms = this.#terms;
    const n = terms.length;
    let best = { remainder: 0, drift: Infinity };
    // Terms that have collapsed, or are lost in the error of the quadrature, leave nothing to extrapolate.
    const latest = Math.abs(terms[n - 1]);
    if (n > 2 && (latest <= this.#error || latest < Math.abs(terms[n - 2]) / 64))
      best.drift = latest + Math.abs(terms[n - 2]);
    const ratio = terms[n - 1] / terms[n - 2];
    // Most tails fall like a whole or half power. Knowing it takes half as many octaves, and the drift shows a wrong guess.
    const byPower = (latestTerms: number[]): number =>
      richardsonRemainder(latestTerms, 2 ** (Math.round(2 * Math.log2(ratio)) / 2));
    // The early terms still hold some oscillation, so a short memory may do better than a long one.
    for (let depth = 1; depth + 2 < n && depth <= 8 && ratio > 0 && ratio < SLOWEST_DECAY; depth++) {
      for (const { remainder, drift } of [seriesRemainder(terms, depth), seriesRemainder(terms, depth, byPower)]) {
        // As at a singular end: series that converge too slowly to be summed never settle this well.
        if (drift < 1e-4 * Math.abs(remainder) && 4 * drift < best.drift) best = { remainder, drift: 4 * drift };
      }
    }
    return {
      value: terms.reduce((sum, term) => sum + term, best.remainder),
      error: this.#error + best.drift,
      mass: this.#mass,
    };
  }
}

/** The integral from `origin + distance` outwards, one octave at a time. */
class Tail {
  readonly series: Series[];
  readonly #farAmplitudes: number[];

  constructor(
    private readonly f: Integrand,
    private readonly origin: number,
    private distance: number,
  ) {
    this.series = Array.from({ length: f.size }, () => new Series());
    this.#farAmplitudes = this.series.map(() => 0);
  }

  /** Integrates the next octave, and gives the cuts that it took, or Infinity if it missed the tolerance. */
  extend(limits: Limits, floors: number[]): number {
    const { f, distance } = this;
    const start = this.origin + distance;
    const split = new Integrand((x) => {
      const weight = fade((2 * (x - start)) / distance - 1);
      const values = f.probe(x) ?? floors.map(() => NaN);
      return values.map((value) => value * weight).concat(values.map((value) => value * (1 - weight)));
    });
    const octave = linear(start, start + distance, split.probe(start), split.probe(start + distance));
    const refinement = new Refinement(split, limits.tolerance, floors.concat(floors));
    refinement.start([samplePanel(split, octave)]);
    if (!refinement.refine(limits.maxIterations)) return Infinity;
    this.#farAmplitudes.fill(0);
    for (const factor of [2, 3, 5, 7].map(Math.sqrt)) {
      f.optionalProbe(start + 2 ** 30 * factor * distance)?.forEach((value, c) => {
        this.#farAmplitudes[c] += Math.abs(value) / 4;
      });
    }
    for (const [c, series] of this.series.entries())
      series.add(refinement.best[c], refinement.best[f.size + c], Math.abs(distance));
    this.distance *= 2;
    return refinement.cuts;
  }

  totalOf(c: number): Total {
    const series = this.series[c];
    return series.decays(this.#farAmplitudes[c]) ? series.total : { ...series.total, error: Infinity };
  }
}

function sumOf(totals: Total[]): Total {
  return totals.reduce((p, q) => ({ value: p.value + q.value, error: p.error + q.error, mass: p.mass + q.mass }));
}

function sumOctaves(
  f: Integrand,
  points: number[],
  plain: Refinement,
  { tolerance, maxIterations }: Limits,
): Total[] | undefined {
  const ends = points.slice();
  const tails = plain.tails.map((interval) => {
    const distance = firstDistance(f, interval);
    ends[distance < 0 ? 0 : ends.length - 1] = interval.start + distance;
    return new Tail(f, interval.start, distance);
  });
  const head = new Refinement(
    f,
    tolerance / MARGIN,
    plain.floors.map((floor) => floor / MARGIN),
  );
  head.start(firstPanels(f, ends, maxIterations));
  if (!head.refine(maxIterations)) return undefined;
  let totals = head.best;
  let cuts = head.cuts;
  for (let octave = 0; octave < MOST_OCTAVES; octave++) {
    const floors = totals.map((total, c) => allowedError(total, tolerance, plain.floors[c]) / (2 * MARGIN));
    for (const tail of tails) {
      cuts += tail.extend(
        { tolerance: tolerance / MARGIN, maxIterations: BUDGET_FACTOR * maxIterations - cuts },
        floors,
      );
      if (cuts === Infinity) return undefined;
    }
    totals = head.best.map((total, c) => sumOf([total, ...tails.map((tail) => tail.totalOf(c))]));
    // The value may be 0, so as with noise in f, the integral of |f| is the measure.
    const isDone = totals.every(
      (total, c) =>
        total.error <=
        allowedError(total, tolerance, plain.floors[c], Math.abs(total.value) < total.mass / 100 ? 1 : 0),
    );
    if (isDone && plain.allows(totals)) return totals;
  }
  return undefined;
}

/** The integral between points of which one or two are infinite, after `plain` has stalled. Undefined if no tail is to blame, or this fails too. */
export function integrateOscillating(
  f: Integrand,
  points: number[],
  plain: Refinement,
  limits: Limits,
): Total[] | undefined {
  const mayOscillate =
    plain.failsOnTail || plain.tails.some(({ start, end }) => !resolvesOctave(f, start, end - start, RESOLVED));
  return mayOscillate ? sumOctaves(f, points, plain, limits) : undefined;
}
