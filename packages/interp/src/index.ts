export { curveFromJSON } from './curve/from-json';
export { findInterval } from './find-interval';
export { type GridOptions, gridFromJSON, interpolateGrid } from './grid/interpolate-grid';
export type { Surface } from './grid/surface';
export { interpolate } from './interpolate';
export { lerp } from './lerp';
export type { Boundary, EndCondition, Interpolant, InterpolateOptions, Method, StoredJSON } from './types';
export { type ArrayCurve, arrayCurveFromJSON, interpolateArrays } from './values/array-curve';
export { type ComplexCurve, complexCurveFromJSON, interpolateComplex } from './values/complex-curve';
