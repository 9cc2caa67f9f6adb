export { interpolatingSpline, leastSquaresSpline, smoothingSpline } from './fit/entry-points';
export { type ParametricSpline, parametricSplineFromJSON, type SplinePath } from './parametric/curve';
export { type ParametricFit, type ParametricOptions, parametricSpline } from './parametric/fit';
export { bSpline } from './spline/from-coefficients';
export { splineFromJSON, unpackSpline } from './stored/read';
export { surfaceFromJSON } from './surface/load';
export { smoothingGrid } from './surface/smoothing-grid';
export { smoothingScattered } from './surface/smoothing-scattered';
export type { ScatteredSurfaceOptions, SurfaceFit, SurfaceOptions, SurfaceReport } from './surface/types';
export type {
  BSpline,
  BSplineOptions,
  InterpolatingOptions,
  LeastSquaresOptions,
  LoadedSpline,
  PenalizedFit,
  SmoothingFit,
  SmoothingOptions,
  SplineFit,
} from './types';
