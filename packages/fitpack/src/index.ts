export { bSpline } from './b-spline';
export { interpolatingSpline, leastSquaresSpline, smoothingSpline } from './fits';
export { type ParametricSpline, parametricSplineFromJSON } from './parametric/curve';
export { type ParametricOptions, parametricSpline } from './parametric/fit';
export { splineFromJSON, unpackSpline } from './stored/read';
export type {
  BSpline,
  BSplineOptions,
  InterpolatingOptions,
  LeastSquaresOptions,
  LoadedSpline,
  PenalisedFit,
  SmoothingOptions,
  SplineFit,
} from './types';
