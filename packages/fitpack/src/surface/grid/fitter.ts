import { designAt } from '../design';
import { solveFactored } from '../scattered/band';
import { unsolvable } from '../scattered/least-squares';
import { checkSpread, panelLambda, type ScatteredProblem, systemOf } from '../scattered/problem';
import { scatteredToResidual } from '../scattered/to-residual';
import { forBoth, type Smoothing, type SurfaceFitter, type SurfaceSolution } from '../solution';
import { type Grid, valuesOn } from './data';
import { PenalizedGrid } from './penalized';
import { gridToResidual } from './to-residual';

/** Holes narrower than a few of these panels are soon mended by the fit itself. */
const GUESS_INTERVALS = 40;

/** The points of a grid with gaps. */
function asScattered({ axes, z, degree }: Grid): ScatteredProblem {
  const present = Uint32Array.from(z.keys()).filter((k) => !Number.isNaN(z[k]));
  const cols = axes[1].x.length;
  const column = (entry: (k: number) => number): Float64Array => new Float64Array(present).map(entry);
  const points = {
    positions: forBoth((axis) => column((k) => axes[axis].x[axis === 0 ? Math.floor(k / cols) : k % cols])),
    z: column((k) => z[k]),
    weights: column(() => 1),
  };
  const problem = { points, extents: axes, degree };
  checkSpread(problem);
  return problem;
}

function valuesOf({ axes }: Grid, { spaces, coefficients }: SurfaceSolution): Float64Array {
  return valuesOn(
    forBoth((k) => designAt(spaces[k], axes[k].x)),
    coefficients,
  );
}

/** z with a coarse fit in its gaps. */
function withFirstGuess(grid: Grid): Float64Array {
  const system = systemOf(
    asScattered(grid),
    Math.min(GUESS_INTERVALS, Math.max(...grid.axes.map(({ x }) => x.length))),
  );
  // The roughness of a panel counts a little less than its points.
  const factor = system.factor(panelLambda(system, 0.1));
  if (!factor) throw unsolvable();
  const guess = valuesOf(grid, { spaces: system.spaces, coefficients: solveFactored(factor, system.moments) });
  return grid.z.map((value, k) => (Number.isNaN(value) ? guess[k] : value));
}

export function gridFitter(grid: Grid, smoothing: Smoothing, hasGaps: boolean): SurfaceFitter {
  const errors = (solution: SurfaceSolution): Float64Array => {
    const differences = valuesOf(grid, solution);
    for (let k = 0; k < differences.length; k++) differences[k] = grid.z[k] - differences[k];
    return differences;
  };
  if (typeof smoothing !== 'number') {
    const start = hasGaps ? withFirstGuess(grid) : grid.z;
    const smoother = new PenalizedGrid(grid, start, smoothing === 'auto' ? undefined : smoothing);
    return { errors, fit: (factors) => smoother.fit(factors), stiffFit: (factors) => smoother.stiffFit(factors) };
  }
  return {
    errors,
    fit: () => (hasGaps ? scatteredToResidual(asScattered(grid), smoothing) : gridToResidual(grid, smoothing)),
  };
}
