import type { SurfaceFitter, SurfaceSolution } from './solution';

export interface Outcome {
  solution: SurfaceSolution;
  errors: Float64Array;
  factors?: Float64Array;
}

export function fitSurface(fitter: SurfaceFitter, _robust: boolean | 'huber'): Outcome {
  const solution = fitter.fit();
  return { solution, errors: fitter.errors(solution) };
}
