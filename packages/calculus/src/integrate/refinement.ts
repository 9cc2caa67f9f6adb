import { RunningSum } from '@num/core';
import { type Limits, perComponent } from '../arguments';
import { looksSingular } from './edges';
import { extrapolate } from './extrapolate';
import { firstPanels } from './first-panels';
import type { Integrand } from './integrand';
import { type Panel, samplePanel } from './panel';
import { allowForRoundedRoot } from './rounded-root';
import { type Estimate, ROUNDING } from './rule';
import { canSample, halves, positionOf } from './stretch';

/** Cancellation is made up for until the value is this small a part of the integral of |f|. */
const DEEPEST_CANCELLATION = 1e-3;

/** 2^100 times as far out as its peak, a tail that has not died may soon vanish only because f overflows. */
const DEEPEST_TAIL = 50;

/** Below this, doubles lose digits, and no relative tolerance can be met. */
const SMALLEST_NORMAL = 2 ** -1022;

function totalOf(panels: Panel[], c: number): Estimate {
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
  best: Estimate[] = [];
  /** Where the error was largest at the last look, and in which component. */
  trouble = { x: NaN, component: 0 };
  cuts = 0;
  #bestExcess = Infinity;
  #floors: number[] = [];

  constructor(
    private readonly f: Integrand,
    private readonly limits: Limits,
    private readonly absoluteTolerance: number | ArrayLike<number>,
  ) {}

  /** Integrates between ascending points, and tells whether `best` meets the tolerance. */
  run(points: number[]): boolean {
    const panels = firstPanels(this.f, points);
    this.#floors = perComponent('absoluteTolerance', this.absoluteTolerance, 'f(x)', this.f.size);
    this.#bestExcess = Infinity;
    for (let leastExcess = Infinity, idleRounds = 0; ; ) {
      const totals = this.#floors.map((_, c) => totalOf(panels, c));
      const [component, excess] = this.#worst(totals, DEEPEST_CANCELLATION);
      const lenientExcess = excess <= 1 ? 0 : this.#worst(totals, 1)[1];
      if (lenientExcess <= this.#bestExcess) [this.best, this.#bestExcess] = [totals, lenientExcess];
      idleRounds = excess < leastExcess || this.#bestExcess > 1 ? 0 : idleRounds + 1;
      leastExcess = Math.min(leastExcess, excess);
      // Making up for cancellation is given up when it meets the noise in f.
      if (excess <= 1 || idleRounds === 4) return true;
      const allowed = this.#allowed(totals[component], component, DEEPEST_CANCELLATION);
      if (!(allowed < Infinity) || !this.#cutWorst(panels, component, totals[component].error, allowed)) {
        return this.#bestExcess <= 1;
      }
    }
  }

  #allowed({ value, mass }: Estimate, c: number, cancellation: number): number {
    const relative = this.limits.tolerance * Math.max(Math.abs(value), cancellation * mass);
    return Math.max(relative, 8 * ROUNDING * mass, this.#floors[c], SMALLEST_NORMAL);
  }

  /** The component whose error is the largest multiple of what is allowed, and that multiple. */
  #worst(totals: Estimate[], cancellation: number): [number, number] {
    let [worst, most] = [0, 0];
    for (let c = 0; c < totals.length; c++) {
      const { error } = totals[c];
      const excess = error === Infinity ? error : error / this.#allowed(totals[c], c, cancellation);
      if (excess > most) [worst, most] = [c, excess];
    }
    return [worst, most];
  }

  /** Cuts the worst panel and those nearly as bad, so that many panels cost few passes. False if that is of no use. */
  #cutWorst(panels: Panel[], c: number, error: number, allowed: number): boolean {
    let [worst, stuck, most] = [panels[0], 0, 0];
    for (const panel of panels) {
      const share = panel.estimates[c].error;
      if (share > worst.estimates[c].error) worst = panel;
      if (panel.isFinal) stuck += share;
      else most = Math.max(most, share);
    }
    this.trouble = { x: positionOf(worst.stretch, 0), component: c };
    if (stuck > allowed || !(most > 0) || this.cuts >= this.limits.maxIterations) return false;
    let left = error;
    for (let i = 0, count = panels.length; i < count && !(left <= allowed); i++) {
      const share = panels[i].estimates[c].error;
      if (panels[i].isFinal || share < most / 2 || this.cuts >= this.limits.maxIterations) continue;
      left -= share;
      this.#cut(panels, i, c);
    }
    return true;
  }

  #cut(panels: Panel[], index: number, c: number): void {
    const panel = panels[index];
    const { stretch, samples } = panel;
    const parts = halves(stretch, panel.atCentre, [
      !stretch.atStart && looksSingular(samples, 21 * c, 1),
      !stretch.atEnd && looksSingular(samples, 21 * c + 20, -1),
    ]);
    panel.isFinal = !parts.every(canSample) || (stretch.map === 'tail' && panel.depth >= DEEPEST_TAIL);
    if (panel.isFinal) return;
    this.cuts++;
    const inner = samplePanel(this.f, parts[0], panel.depth + 1);
    const outer = samplePanel(this.f, parts[1], panel.depth + 1);
    allowForRoundedRoot(this.f, inner, this.limits.tolerance);
    allowForRoundedRoot(this.f, outer, this.limits.tolerance);
    if (stretch.map !== 'linear' && inner.stretch.map === stretch.map) extrapolate(this.f, panel, inner, outer);
    panels[index] = inner;
    panels.push(outer);
  }
}
