export { bSpline } from './b-spline';
export { interpolatingSpline, leastSquaresSpline, smoothingSpline } from './fits';
export { type ParametricSpline, parametricSplineFromJSON } from './parametric/curve';
export { type ParametricFit, type ParametricOptions, parametricSpline } from './parametric/fit';
export { splineFromJSON, unpackSpline } from './stored/read';
export type {
  BSpline,
  BSplineOptions,
  InterpolatingOptions,
  LeastSquaresOptions,
  LoadedSpline,
  PenalizedFit,
  SmoothingOptions,
  SplineFit,
} from './types';
