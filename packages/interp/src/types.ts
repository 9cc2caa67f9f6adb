import type { Curve, Outside } from '@num/core';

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

export interface InterpolateOptions {
  /** Default: 'cubic'. */
  method?: Method;
  /** For 'cubic', any boundary (default 'natural'); for 'akima', 'periodic'. */
  boundary?: Boundary;
  /** Default: 'throw', except that a periodic curve wraps around. */
  outside?: Outside;
}

/** What `toJSON` returns. The other fields are described in docs/formats.md. */
export interface StoredJSON {
  format: string;
  version: number;
  [field: string]: unknown;
}

/** A curve through points. `JSON.stringify` saves it, and `curveFromJSON` loads it. */
export interface Interpolant extends Curve {
  derivative(order?: number): Interpolant;
  antiderivative(): Interpolant;
  toJSON(): StoredJSON;
}
