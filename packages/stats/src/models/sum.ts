import type { VectorModel } from '../nonlinear/problem';
import type { Frame, Shape } from './shape';

export function hasOffset(shape: Shape): boolean {
  return shape.orderedBy !== undefined;
}

/** The last profile of a term, and what it was computed for. */
interface Cached {
  x: Float64Array;
  term: Float64Array;
  profile: Float64Array;
}

function addScaled(out: Float64Array, factor: number, profile: Float64Array): void {
  if (factor !== 0) for (let i = 0; i < out.length; i++) out[i] += factor * profile[i];
}

/**
 * Terms of one shape, and after their parameters the offset, if the shape has one. It remembers each term's profile,
 * which is most of the cost, for the derivatives and for changes of the linear parameters.
 */
export class Sum implements VectorModel {
  readonly shape: Shape;
  readonly count: number;
  readonly frame: Frame;
  readonly #cache: Cached[] = [];
  readonly #point = new Float64Array(1);
  readonly #value = new Float64Array(1);
  readonly #profile = new Float64Array(1);

  constructor(shape: Shape, count: number, frame: Frame) {
    this.shape = shape;
    this.count = count;
    this.frame = frame;
  }

  /** The indices of the parameters that it is linear in. */
  get linear(): number[] {
    const { names, linearCount } = this.shape;
    const total = this.count * names.length + (hasOffset(this.shape) ? 1 : 0);
    return [...Array(total).keys()].filter((j) => j % names.length < linearCount);
  }

  /** A size that each parameter could well have, given the ranges of x and of y. */
  scales(span: number, height: number): number[] {
    const { dimensions, linearCount } = this.shape;
    const ofTerm = [...Array(linearCount).fill(height), ...dimensions.map((power) => span ** power)];
    return [...Array(this.count).fill(ofTerm).flat(), ...(hasOffset(this.shape) ? [height] : [])];
  }

  termOf(parameters: Float64Array, k: number): Float64Array {
    const size = this.shape.names.length;
    return parameters.subarray(k * size, (k + 1) * size);
  }

  at(x: number, parameters: Float64Array): number {
    this.#point[0] = x;
    this.values(this.#point, parameters, this.#value);
    return this.#value[0];
  }

  values(x: Float64Array, parameters: Float64Array, out: Float64Array): void {
    // A shape with two linear parameters goes from the level of the first to that of the second.
    const hasLevels = this.shape.linearCount === 2;
    out.fill(hasLevels ? parameters[0] : hasOffset(this.shape) ? parameters[parameters.length - 1] : 0);
    for (let k = 0; k < this.count; k++) {
      const term = this.termOf(parameters, k);
      addScaled(out, hasLevels ? term[1] - term[0] : term[0], this.#profileOf(x, term, k));
    }
  }

  derivatives(x: Float64Array, parameters: Float64Array, columns: Float64Array[]): void {
    const size = this.shape.names.length;
    for (let k = 0; k < this.count; k++) {
      const term = this.termOf(parameters, k);
      this.shape.derivatives(x, term, this.frame, this.#profileOf(x, term, k), columns.slice(k * size));
    }
    if (hasOffset(this.shape)) columns[columns.length - 1].fill(1);
  }

  gradientAt(x: number, parameters: Float64Array): number[] {
    const columns = Array.from(parameters, () => new Float64Array(1));
    this.#point[0] = x;
    this.derivatives(this.#point, parameters, columns);
    return columns.map((column) => column[0]);
  }

  #profileOf(x: Float64Array, term: Float64Array, k: number): Float64Array {
    // Single points come in one array that is used again and again.
    if (x.length === 1) {
      this.shape.profile(x, term, this.frame, this.#profile);
      return this.#profile;
    }
    const cached = this.#cache[k];
    if (cached?.x === x && term.every((value, j) => j < this.shape.linearCount || value === cached.term[j]))
      return cached.profile;
    const profile = cached?.profile.length === x.length ? cached.profile : new Float64Array(x.length);
    this.shape.profile(x, term, this.frame, profile);
    this.#cache[k] = { x, term: term.slice(), profile };
    return profile;
  }
}
