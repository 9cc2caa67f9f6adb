import { RunningSum } from '@num/core';
import { SMALLEST_NORMAL } from '../arguments';
import { looksSingular } from './endpoint-errors';
import { probeEndpoint, probeTail } from './endpoint-probe';
import { extrapolate } from './extrapolate';
import type { Integrand } from './integrand';
import { canSample, halves, type Interval, linear, positionOf } from './interval';
import { locateBreak } from './locate';
import { keepUnexplainedSamples } from './lost-samples';
import { type Panel, samplePanel, valuesAt } from './panel';
import { allowForRoundedRoot } from './rounded-root';
import { ROUNDING, type Total } from './rule';

/** Cancellation is made up for until the value is this small a part of the integral of |f|. */
const DEEPEST_CANCELLATION = 1e-3;

/** 2^100 times as far out as its peak, a tail that has not died may soon vanish only because f overflows. */
const DEEPEST_TAIL = 50;

/** The error that is good enough for a value, which counts as at least `cancellation` times the integral of |f|. */
export function allowedError(
  { value, mass }: Total,
  tolerance: number,
  floor: number,
  cancellation = DEEPEST_CANCELLATION,
): number {
  const relative = tolerance * Math.max(Math.abs(value), cancellation * mass);
  return Math.max(relative, 8 * ROUNDING * mass, floor, SMALLEST_NORMAL);
}

function totalOf(panels: Panel[], c: number): Total {
  const value = new RunningSum();
  let error = 0;
  let mass = 0;
  for (const { estimates } of panels) {
    value.add(estimates[c].value);
    error += estimates[c].error;
    mass += estimates[c].mass;
  }
  return { value: value.value, error: Number.isFinite(mass) && error >= 0 ? error : Infinity, mass };
}

/** Globally adaptive quadrature: cuts the panels with the largest errors until every component is good enough. */
export class Refinement {
  /** The totals that came closest to the tolerance. Close to a singularity, more cuts can make them worse. */
  best: Total[] = [];
  /** Where the error was largest at the last look, and in which component. */
  trouble = { x: NaN, component: 0 };
  cuts = 0;
  /** The intervals that reached infinity before any cut. */
  firstTails: Interval[] = [];
  #bestExcess = Infinity;
  #panels: Panel[] = [];
  /** For each component, the error that comes of not knowing where between two doubles it jumps. No cut lessens it. */
  #jumpErrors: number[] = [];
  readonly #smoothPlaces: number[] = [];

  /** `floors` is the absolute tolerance of each component. */
  constructor(
    private readonly f: Integrand,
    private readonly tolerance: number,
    readonly floors: number[],
  ) {}

  /** Begins with these panels, or begins again; the cuts so far still count. */
  start(panels: Panel[]): void {
    this.#panels = panels;
    this.firstTails = this.tails;
    this.#bestExcess = Infinity;
    this.#jumpErrors = this.floors.map(() => 0);
  }

  /** The intervals that reach infinity. */
  get tails(): Interval[] {
    return this.#panels.map(({ interval }) => interval).filter(({ map }) => map === 'tail');
  }

  /** Whether the error of a tail alone is too large. */
  get failsOnTail(): boolean {
    const isTooLarge = ({ error }: Total, c: number): boolean =>
      !(error <= this.#allowed(this.best[c], c, DEEPEST_CANCELLATION));
    return this.#panels.some(({ interval, estimates }) => interval.map === 'tail' && estimates.some(isTooLarge));
  }

  /** Whether totals from another method agree with `best`, which has looked farther out and may have seen a peak there. */
  allows(totals: Total[], slack = 0): boolean {
    return totals.every(
      ({ value, error, mass }, c) =>
        !(Math.abs(value - this.best[c].value) > error + this.best[c].error + slack * mass),
    );
  }

  /** Cuts until the tolerance is met or there have been `mostCuts` in all, and tells whether `best` meets it. */
  refine(mostCuts: number): boolean {
    while (this.#cutUntilDone(mostCuts)) {
      if (this.#probeEndpoints()) continue;
      this.best = this.best.map(({ value, error, mass }, c) => ({ value, error: error + this.#jumpErrors[c], mass }));
      return true;
    }
    return false;
  }

  /** Looks at the ends where f is unknown, once all else is done, and tells whether the totals must be judged again. */
  #probeEndpoints(): boolean {
    const panels = this.#panels;
    let negligible: number[] | undefined;
    for (const panel of panels) {
      const { map, atStart, atEnd } = panel.interval;
      if (panel.isProbed || (atStart && atEnd)) continue;
      panel.isProbed = true;
      negligible ??= this.best.map((total, c) => this.#allowed(total, c, DEEPEST_CANCELLATION) / (4 * panels.length));
      if (map === 'tail') probeTail(this.f, panel, negligible);
      else if (!atStart) probeEndpoint(this.f, panel, -1, negligible);
      if (!atEnd) probeEndpoint(this.f, panel, 1, negligible);
    }
    if (!negligible) return false;
    this.#bestExcess = Infinity;
    return true;
  }

  #cutUntilDone(mostCuts: number): boolean {
    const panels = this.#panels;
    for (let leastExcess = Infinity, idleRounds = 0; ; ) {
      const totals = this.floors.map((_, c) => totalOf(panels, c));
      const { component, excess } = this.#worst(totals, DEEPEST_CANCELLATION);
      const lenientExcess = excess <= 1 ? 0 : this.#worst(totals, 1).excess;
      if (lenientExcess <= this.#bestExcess) {
        this.best = totals;
        this.#bestExcess = lenientExcess;
      }
      idleRounds = excess < leastExcess || this.#bestExcess > 1 ? 0 : idleRounds + 1;
      leastExcess = Math.min(leastExcess, excess);
      // Making up for cancellation is given up when it meets the noise in f.
      if (excess <= 1 || idleRounds === 4) return true;
      const allowed = this.#allowed(totals[component], component, DEEPEST_CANCELLATION);
      if (!(allowed < Infinity) || !this.#cutWorst(component, totals[component].error, allowed, mostCuts)) {
        return this.#bestExcess <= 1;
      }
    }
  }

  #allowed(total: Total, c: number, cancellation: number): number {
    return allowedError(total, this.tolerance, this.floors[c], cancellation);
  }

  /** The component whose error is the largest multiple of what is allowed, and that multiple. */
  #worst(totals: Total[], cancellation: number): { component: number; excess: number } {
    let component = 0;
    let most = 0;
    for (let c = 0; c < totals.length; c++) {
      const { error } = totals[c];
      const excess = error === Infinity ? error : error / this.#allowed(totals[c], c, cancellation);
      if (excess > most) {
        component = c;
        most = excess;
      }
    }
    return { component, excess: most };
  }

  /** Cuts the worst panel and those nearly as bad, so that many panels cost few passes. False if that is of no use. */
  #cutWorst(c: number, error: number, allowed: number, mostCuts: number): boolean {
    const panels = this.#panels;
    let worst = panels[0];
    let stuck = 0;
    let most = 0;
    for (const panel of panels) {
      const ownError = panel.estimates[c].error;
      if (ownError > worst.estimates[c].error) worst = panel;
      if (panel.isFinal) stuck += ownError;
      else most = Math.max(most, ownError);
    }
    this.trouble = { x: positionOf(worst.interval, 0), component: c };
    if (stuck > allowed || !(most > 0) || this.cuts >= mostCuts) return false;
    let left = error;
    for (let i = 0, count = panels.length; i < count && !(left <= allowed); i++) {
      const ownError = panels[i].estimates[c].error;
      if (panels[i].isFinal || ownError < most / 2 || this.cuts >= mostCuts) continue;
      left -= ownError;
      this.#cut(panels, i, c);
    }
    return true;
  }

  /** The two sides of a jump, kink or singularity if there is one to be found, and otherwise the halves. */
  #partsOf(panel: Panel, c: number): [Interval, Interval] {
    const { interval, samples } = panel;
    const { start, end, atStart, atEnd } = interval;
    const found = locateBreak(this.f, panel, c, this.#smoothPlaces);
    if (found) {
      const { x, before, after, uncertainty } = found;
      const sides: [Interval, Interval] = [linear(start, x, atStart, before), linear(end, x, atEnd, after)];
      if (sides.every(canSample)) {
        if (before && after)
          for (const k of before.keys()) this.#jumpErrors[k] += uncertainty * Math.abs(after[k] - before[k]);
        return sides;
      }
    }
    return halves(interval, valuesAt(panel, 10), [
      !atStart && looksSingular(samples, 21 * c, 1),
      !atEnd && looksSingular(samples, 21 * c + 20, -1),
    ]);
  }

  #cut(panels: Panel[], index: number, c: number): void {
    const panel = panels[index];
    const { interval } = panel;
    const parts = this.#partsOf(panel, c);
    panel.isFinal = !parts.every(canSample) || (interval.map === 'tail' && panel.depth >= DEEPEST_TAIL);
    if (panel.isFinal) return;
    this.cuts++;
    const inner = samplePanel(this.f, parts[0], panel.depth + 1);
    const outer = samplePanel(this.f, parts[1], panel.depth + 1);
    allowForRoundedRoot(this.f, inner, this.tolerance);
    allowForRoundedRoot(this.f, outer, this.tolerance);
    if (interval.map !== 'linear' && inner.interval.map === interval.map) extrapolate(this.f, panel, inner, outer);
    keepUnexplainedSamples(panel, inner);
    keepUnexplainedSamples(panel, outer);
    panels[index] = inner;
    panels.push(outer);
  }
}
