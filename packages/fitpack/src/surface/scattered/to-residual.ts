import { dot } from '@num/core/numerics';
import { searchParameter } from '../../dierckx/parameter-search';
import { lambdaRange } from '../choose';
import { forBoth, type Pair, RESIDUAL_TOLERANCE, type SurfaceSolution } from '../solution';
import { solveFactored } from './band';
import { unsolvable } from './least-squares';
import { panelLambda, type ScatteredProblem, systemOf } from './problem';
import type { ScatteredSystem } from './system';

/** Intervals along each axis. The work grows with their fourth power, and is about a second for the last. */
const LEVELS = [4, 8, 16, 24, 36, 54, 80, 120];

/** With less than this share of penalty, a fit would swing in the holes to gain a little residual. */
const LEAST_PENALTY = 1e-4;

type Fit = SurfaceSolution & { residual: number };

function fitWith(system: ScatteredSystem, lambda: Pair<number>): Fit {
  const factor = system.factor(lambda);
  if (!factor) throw unsolvable();
  const coefficients = solveFactored(factor, system.moments);
  const errors = system.errors(coefficients);
  return { spaces: system.spaces, coefficients, residual: dot(errors, errors) };
}

/** The fit whose residual is `target`, with lambdas from `least`, where it is `closest`, up to the stiffest there are. */
function relax(system: ScatteredSystem, target: number, least: Pair<number>, closest: Fit): Fit {
  const tolerance = RESIDUAL_TOLERANCE * target;
  if (closest.residual > target - tolerance) return closest;
  const most = forBoth((k) => lambdaRange(system.spaces[k], system.mass)[1]);
  let fit = fitWith(system, most);
  if (fit.residual < target + tolerance) return fit;
  const excessAt = (p: number): number => {
    fit = fitWith(
      system,
      forBoth((k) => least[k] + 1 / (1 / most[k] + p / least[k])),
    );
    return fit.residual - target;
  };
  // The first guess lets the roughness of a panel count as much as its points.
  if (searchParameter(excessAt, LEAST_PENALTY, [fit.residual - target, closest.residual - target], tolerance))
    return fit;
  throw unsolvable();
}

/**
 * Takes finer knots until a fit that still bridges the holes is closer than `target`, and then trades the surplus for
 * smoothness. Unlike Dierckx's jumps, this penalty also holds the surface where there are no points.
 */
export function scatteredToResidual(problem: ScatteredProblem, target: number): SurfaceSolution {
  // With many more panels than points, the surface could do no more.
  const levels = LEVELS.filter(
    (intervals, k) => k === 0 || (!problem.spaces && intervals ** 2 <= 16 * problem.points.z.length),
  );
  let closest: Fit | undefined;
  for (const intervals of levels) {
    const system = systemOf(problem, intervals);
    const least = panelLambda(system, LEAST_PENALTY);
    closest = fitWith(system, least);
    if (closest.residual < target * (1 + RESIDUAL_TOLERANCE)) return relax(system, target, least, closest);
  }
  const { spaces, residual } = closest as Fit;
  const shortfall = `smoothing cannot be reached: on ${spaces[0].intervals} x ${spaces[1].intervals} panels the residual is still ${(residual / target).toPrecision(3)} times as large; raise it, or ask for 'auto'`;
  return { ...(closest as Fit), shortfall };
}
