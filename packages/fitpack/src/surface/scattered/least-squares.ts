import { NumError } from '@num/core';
import type { SurfaceSolution } from '../solution';
import { solveFactored } from './band';
import { panelLambda } from './problem';
import type { ScatteredSystem } from './system';

/** Enough to settle the B-splines that reach only the rim of a hole, and too little to move those well inside the data. */
const BRIDGING = 1e-2;
/** Enough to settle what the points leave wholly open, and to stand clear of rounding. */
const REGULARIZING = 1e-11;
const REFINEMENTS = 6;

export function unsolvable(): NumError {
  return new NumError('singular', 'the knots or weights are too uneven for a fit in doubles; move the knots apart');
}

/**
 * Least squares by iterated Tikhonov regularization (Riley 1955). Each pass removes most of the penalty's bias, and of the
 * rounding, from what the points settle. What they leave open stays as smooth as it can be.
 */
export function scatteredLeastSquares(system: ScatteredSystem): SurfaceSolution {
  const factor = system.factor(panelLambda(system, system.hasEmptyPanel() ? BRIDGING : REGULARIZING));
  if (!factor) throw unsolvable();
  const coefficients = solveFactored(factor, system.moments);
  for (let pass = 0; pass < REFINEMENTS; pass++) {
    const correction = solveFactored(factor, system.momentsOf(system.errors(coefficients)));
    for (let k = 0; k < correction.length; k++) coefficients[k] += correction[k];
  }
  return { spaces: system.spaces, coefficients };
}
