/** A function on [first, last] that continues as a polynomial on each side. It knows nothing of `outside`. */
export interface Shape {
  readonly first: number;
  readonly last: number;
  readonly degree: number;
  /** Any x but NaN. */
  at(x: number): number;
  /** Fills `out` from `start` up to the first x that is not strictly inside, and returns the index of that x. */
  evaluateInside(xs: Float64Array, out: Float64Array, start: number): number;
  derivative(order: number): Shape;
  /** Zero at `first`. */
  antiderivative(): Shape;
  /** from <= to. */
  integral(from: number, to: number): number;
  roots(level: number): Float64Array;
  /** A few words for `console.log`. */
  describe(): string;
  toJSON(): object;
}
