// Finds a sum one term at a time, each from what the others leave of the data, and refits all after every addition.
import { outcomeOf } from '../nonlinear/diagnosis';
import { Problem } from '../nonlinear/problem';
import { type Search, searchFrom } from '../nonlinear/search';
import { Separable } from '../nonlinear/separable';
import { type Bounds, clamp, DEFAULT_LIMITS } from '../nonlinear/settings';
import { finiteRange } from '../scaling';
import { difference } from '../vectors';
import { boundsOfTerms } from './constraints';
import { binned, type Series } from './series';
import type { Clues, Frame, Shape, Term } from './shape';
import { hasOffset, Sum } from './sum';

/** Enough to tell the starts apart. The fit to all the data does the rest. */
const TOLERANCE = 1e-3;
const ITERATIONS = 60;
/** A smaller gain from replacing a term is within that tolerance. */
const LEAST_GAIN = 1e-5;
const MOST_SWEEPS = 3;
/** A term that has shrunk onto one point wins only if it lowers χ² by this many times the noise: two sigma. */
const DEGENERACY_PENALTY = 4;

/** Some of the terms of a sum. `slots` has the place of each in the whole, whose bounds it obeys. */
interface PartialSum {
  slots: number[];
  parameters: Float64Array;
  /** The search that refined it. */
  search?: Search;
}

export class Pursuit {
  readonly #shape: Shape;
  readonly #frame: Frame;
  readonly #series: Series;
  readonly #bounds: Bounds;
  readonly #size: number;
  readonly #misfits = new Map<PartialSum, number>();

  constructor(shape: Shape, frame: Frame, series: Series, bounds: Bounds) {
    this.#shape = shape;
    this.#frame = frame;
    this.#series = series;
    this.#bounds = bounds;
    this.#size = shape.names.length;
  }

  /** Parameters for `count` terms, near the best. */
  find(count: number): Float64Array {
    const { lower, upper } = this.#bounds;
    const boundCount = (k: number): number =>
      [lower, upper].flatMap((side) => [...this.#termAt(side, k)]).filter(Number.isFinite).length;
    // A term with few bounds could take the place that another is bound to, so it comes later.
    const order = [...Array(count).keys()].sort((a, b) => boundCount(b) - boundCount(a));
    let best = this.#assemble([], []);
    for (const slot of order) best = this.#add(best, slot);
    // An early term was chosen with the later ones still in the data, so each gets a second chance.
    for (let sweep = 0, isBetter = count > 1; isBetter && sweep < MOST_SWEEPS; sweep++) {
      const before = best;
      for (const slot of order) {
        const replaced = this.#add(this.#refine(this.#without(best, slot)), slot);
        if (this.#misfitOf(replaced) < (1 - LEAST_GAIN) * this.#misfitOf(best)) best = replaced;
      }
      isBetter = best !== before;
    }
    const { slots, parameters } = best;
    const terms = slots.map((_, slot) => [...this.#termAt(parameters, slots.indexOf(slot))]);
    return Float64Array.from([...terms.flat(), ...parameters.subarray(count * this.#size)]);
  }

  #add(sum: PartialSum, slot: number): PartialSum {
    const slots = [...sum.slots, slot];
    const terms = this.#termsOf(sum);
    const added = this.#shape.starts(this.#cluesFor(sum, slot)).map((term) => [...terms, term]);
    const split = terms.flatMap((term, k) => {
      const halves = this.#shape.split?.(term);
      return halves ? [[...terms.map((other, m) => (m === k ? halves[0] : other)), halves[1]]] : [];
    });
    return [...added, ...split]
      .map((candidate) => this.#refine(this.#assemble(slots, candidate)))
      .reduce((best, next) => (this.#misfitOf(next) < (1 - LEAST_GAIN) * this.#misfitOf(best) ? next : best));
  }

  #cluesFor(sum: PartialSum, slot: number): Clues {
    const { lower, upper } = this.#bounds;
    const series = this.#series;
    const slots = [...sum.slots, slot];
    const terms = this.#termsOf(sum);
    let separable: Separable | undefined;
    return {
      x: series.x,
      frame: this.#frame,
      bounds: boundsOfTerms(this.#bounds, this.#size, [slot]),
      hasOffset: hasOffset(this.#shape) && lower[lower.length - 1] < upper[upper.length - 1],
      remainder: () => {
        const y = new Float64Array(series.x.length);
        if (hasOffset(this.#shape)) this.#sumOf(sum.slots).values(series.x, sum.parameters, y);
        return { ...series, y: difference(series.y, y, y) };
      },
      misfitWith: (term) => {
        separable ??= this.#separable(slots, binned(series, []));
        const { settings } = separable.problem;
        return separable.misfitAt(this.#flatten([...terms, term]).map((value, j) => clamp(settings, value, j)));
      },
    };
  }

  /** Solves for the linear parameters, and then fits all, on bins that are fine around each center. */
  #refine({ slots, parameters }: PartialSum): PartialSum {
    const { framed, oscillates } = this.#shape;
    const terms = this.#termsOf({ slots, parameters });
    const foci = framed?.kind === 'center' ? terms.map((term) => term[framed.index] + this.#frame.middle) : [];
    const separable = this.#separable(slots, oscillates ? this.#series : binned(this.#series, foci));
    const start = separable.solve(parameters);
    const search = searchFrom(separable.problem, start)?.run(ITERATIONS);
    return { slots, parameters: search?.point.parameters ?? start, search };
  }

  /** On all the points, and with any penalty. A lone start is never compared, and is spared this. */
  #misfitOf(sum: PartialSum): number {
    const known = this.#misfits.get(sum);
    if (known !== undefined) return known;
    const { slots, parameters, search } = sum;
    const { x, y } = this.#series;
    const { least, most } = finiteRange('y', y);
    const scales = this.#sumOf(slots).scales(x[x.length - 1] - x[0], most - least);
    const isDegenerate = search !== undefined && outcomeOf(search, scales).unfelt.length > 0;
    const penalty = isDegenerate ? DEGENERACY_PENALTY / Math.max(1, x.length - parameters.length) : 0;
    const misfit = this.#problem(slots, this.#series).pointAt(parameters).misfit * Math.sqrt(1 + penalty);
    this.#misfits.set(sum, misfit);
    return misfit;
  }

  #without(sum: PartialSum, slot: number): PartialSum {
    const stays = (_: unknown, k: number): boolean => sum.slots[k] !== slot;
    return this.#assemble(sum.slots.filter(stays), this.#termsOf(sum).filter(stays));
  }

  #assemble(slots: number[], terms: Term[]): PartialSum {
    const bounds = boundsOfTerms(this.#bounds, this.#size, slots);
    return { slots, parameters: this.#flatten(terms).map((value, j) => clamp(bounds, value, j)) };
  }

  #flatten(terms: Term[]): Float64Array {
    const parameters = new Float64Array(terms.length * this.#size + (hasOffset(this.#shape) ? 1 : 0));
    for (const [k, term] of terms.entries()) parameters.set(term, k * this.#size);
    return parameters;
  }

  #termAt(values: Float64Array, k: number): Float64Array {
    return values.subarray(k * this.#size, (k + 1) * this.#size);
  }

  #termsOf({ slots, parameters }: PartialSum): Term[] {
    return slots.map((_, k) => this.#termAt(parameters, k));
  }

  #sumOf(slots: number[]): Sum {
    return new Sum(this.#shape, slots.length, this.#frame);
  }

  #problem(slots: number[], series: Series): Problem {
    const bounds = boundsOfTerms(this.#bounds, this.#size, slots);
    return new Problem(this.#sumOf(slots), series, { ...bounds, ...DEFAULT_LIMITS, tolerance: TOLERANCE });
  }

  #separable(slots: number[], series: Series): Separable {
    return new Separable(this.#problem(slots, series), this.#sumOf(slots).linear);
  }
}
