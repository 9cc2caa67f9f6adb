import type { Bounds } from '../nonlinear/settings';
import type { Series } from './series';

/** The parameters of one term of a sum, in the order of its shape's names. */
export type Term = ArrayLike<number>;

/**
 * The places from which x is measured during a fit. Near the data they keep the parameters independent and in range:
 * at timestamps, an amplitude at x = 0 would overflow. For the parameters that users see, all three are the origin.
 */
export interface Frame {
  first: number;
  middle: number;
  last: number;
}

/** The one parameter of a term whose value depends on the frame. */
export interface FramedParameter {
  index: number;
  kind: 'amplitude' | 'center' | 'phase';
  /** Its value in the other frame, and the derivatives of that by the term's parameters. */
  convert(term: Term, from: Frame, to: Frame): { value: number; gradient: number[] };
}

/** What a shape is told when it is asked where a further term might start. */
export interface Clues {
  /** The data, less the terms so far. */
  remainder(): Series;
  /** The x of the data, ascending. */
  x: Float64Array;
  frame: Frame;
  /** Of the new term. */
  bounds: Bounds;
  /** Whether a constant is fitted too. */
  hasOffset: boolean;
  /** The misfit with this term added, and all linear parameters solved for. */
  misfitWith(term: Term): number;
}

/** One kind of term: a profile of unit size, times an amplitude. */
export interface Shape {
  names: readonly string[];
  /** How many of the parameters, from the first, the model is linear in. The profile depends only on the rest. */
  linearCount: 1 | 2;
  /** For each of the rest, the power of x that its unit is. */
  dimensions: readonly number[];
  /** The parameters that cannot be negative. */
  positive: readonly number[];
  /** Shapes that can be summed have an offset, and their terms ascend in this parameter. */
  orderedBy?: number;
  framed?: FramedParameter;
  /** Whether neighbouring points say little about each other, so that they cannot be averaged. */
  oscillates?: boolean;
  profile(x: Float64Array, term: Term, frame: Frame, out: Float64Array): void;
  /** Writes the derivatives by each of the term's parameters. */
  derivatives(x: Float64Array, term: Term, frame: Frame, profile: Float64Array, columns: Float64Array[]): void;
  /** A few terms to start from. Their linear parameters are solved for afterwards. */
  starts(clues: Clues): Term[];
  /** Two terms that one may have been standing in for. */
  split?(term: Term): [Term, Term];
}

/** The center of a peak or a step, which is measured from the middle of the frame. */
export function framedCenter(index: number, count: number): FramedParameter {
  return {
    index,
    kind: 'center',
    convert: (term, from, to) => ({
      value: term[index] + (from.middle - to.middle),
      gradient: Array.from({ length: count }, (_, j) => (j === index ? 1 : 0)),
    }),
  };
}

/** For a term amplitude · exp(exponent · distance), where the distance is that between the two frames. */
export function convertAmplitude(
  amplitude: number,
  exponent: number,
  distance: number,
): ReturnType<FramedParameter['convert']> {
  // In two halves, since the factor may overflow where the product does not.
  const half = Math.exp((exponent * distance) / 2);
  const value = amplitude && amplitude * half * half;
  return { value, gradient: [half * half, value * distance] };
}
