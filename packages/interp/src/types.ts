import type { Curve, NanOptions, Outside } from '@num/core';
import type { StoredJSON } from '@num/core/results';

export type { StoredJSON };

export type Method =
  | 'nearest'
  | 'previous'
  | 'next'
  | 'linear'
  | 'polynomial'
  | 'cubic'
  | 'akima'
  | 'makima'
  | 'pchip'
  | 'steffen'
  | 'catmull-rom';

/** The first or the second derivative at one end of a cubic spline. */
export type EndCondition = { slope: number } | { curvature: number };

export type Boundary = 'natural' | 'not-a-knot' | 'periodic' | { start: EndCondition; end: EndCondition };

export interface InterpolateOptions extends NanOptions {
  /** Default: 'cubic'. */
  method?: Method;
  /** How a 'cubic' ends. Default: 'natural'. 'periodic' is the same as `periodic: true`. */
  boundary?: Boundary;
  /** Whether the curve repeats. The first and last y must then agree. For every method but 'polynomial'. */
  periodic?: boolean;
  /** Points with the same x are an error ('throw', the default), or count as one with their mean y ('mean'). */
  repeated?: 'throw' | 'mean';
  /** Default: 'throw', except that a periodic curve wraps around. */
  outside?: Outside;
}

/** A curve through points. `JSON.stringify` saves it, and `curveFromJSON` loads it. */
export interface Interpolant extends Curve {
  derivative(order?: number): Interpolant;
  antiderivative(): Interpolant;
  toJSON(): StoredJSON;
}
