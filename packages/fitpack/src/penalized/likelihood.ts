// Restricted maximum likelihood (Wahba 1985): the curve is taken as random, with the penalty as its prior, and lambda as
// the value that makes the data likeliest once their polynomial part is set aside.
import { type Autoregression, autoregression, type Memory, type Spacing } from './autoregression';
import { filterCorrelated } from './kalman';
import { minimize } from './minimize';
import { MEDIUM, type Problem, type Trial } from './problem';
import { evidenceOf, type Smoother, solveAt, withData } from './smoother';

/** Deviances closer than this are equal, and the smoother fit wins. It is far above rounding, and no evidence at all. */
const TIE = 1e-3;
/** In Fisher's z, the inverse hyperbolic tangent of a correlation. One decade of lambda seldom moves the best by more. */
const STEP = 0.25;

interface Weighed {
  decade: number;
  deviance: number;
}

/** The best of one trial in each decade. */
function scanned<T extends Weighed>(problem: Problem, weigh: (trial: Trial) => T): T {
  let best: T | undefined;
  for (const trial of problem.scan()) {
    const weighed = weigh(trial);
    if (!best || weighed.deviance < best.deviance - TIE) best = weighed;
    else if (problem.isRough(trial)) break;
  }
  return best as T;
}

/** For independent noise, to the nearest decade. */
export function roughlyByLikelihood(problem: Problem): Trial {
  return scanned(problem, (trial) => trial);
}

/** For independent noise. */
export function byLikelihood(problem: Problem): Trial {
  return problem.refine(roughlyByLikelihood(problem), ({ deviance }) => deviance);
}

/** Goes downhill from `start` in steps, and then closes in. Returns the place and the value there. */
function descend(f: (z: number) => number, start: number, [least, most]: number[], tolerance: number): number[] {
  const known = new Map<number, number>();
  const at = (z: number): number => {
    if (!known.has(z)) known.set(z, f(z));
    return known.get(z) as number;
  };
  // On a lattice of whole steps, which the sums below hit exactly.
  let z = STEP * Math.round(start / STEP);
  for (const step of [STEP, -STEP])
    while (z + step >= least && z + step <= most && at(z + step) < at(z) - TIE) z += step;
  const isAtBound = z - STEP < least || z + STEP > most;
  const isFlat = !isAtBound && at(z - STEP) + at(z + STEP) < 2 * (at(z) + TIE);
  const best = isAtBound || isFlat ? z : minimize(at, z - STEP, z + STEP, tolerance);
  return [best, at(best)];
}

/**
 * Lambda and the correlation together. A smooth curve in correlated noise and a rough one in independent noise can both
 * be likely, so every decade of lambda is tried, each with its best correlation, which is followed from one to the next.
 * If a decade is `given`, only that is.
 */
function jointly(problem: Problem, spacing: Spacing, given?: number, gap?: number): Weighed & { memory: Memory } {
  const { sites, series } = problem;
  const count = sites.x.length;
  // Noise that is remembered for longer than the data last could not be told from the curve.
  const longest = gap === undefined ? count : (sites.x[count - 1] - sites.x[0]) / gap;
  const most = Math.min(Math.log(2 * longest) / 2, 16);
  // By distance, z runs from a step below 0, where it counts as 0, so that a slight correlation has a bracket.
  const bounds = [gap === undefined ? -most : -STEP, most];
  const memoryAt = (z: number): Memory => ({ correlation: Math.tanh(gap === undefined ? z : Math.max(0, z)), gap });
  let noise: Autoregression | undefined;
  const noiseAt = (z: number): Autoregression => {
    noise = autoregression(sites, spacing, memoryAt(z), noise);
    return noise;
  };
  let z = most - STEP;

  const weigh = (decade: number, smoother?: Smoother): Weighed & { z: number } => {
    const lambda = 10 ** decade;
    const devianceAt = (at: number): number => {
      if (series) return problem.deviance(filterCorrelated(series, lambda, noiseAt(at)));
      const whitened = withData(smoother as Smoother, sites, noiseAt(at));
      solveAt(whitened, lambda);
      return problem.deviance(evidenceOf(whitened, lambda));
    };
    // The standard error of z is about 1 / √n, and a hundredth of that leaves the deviance well within TIE.
    const [best, deviance] = descend(devianceAt, z, bounds, 0.01 / Math.sqrt(count));
    z = best;
    return { decade, deviance, z };
  };
  const smootherAt = (decade: number): Smoother | undefined =>
    series ? undefined : problem.smoother(10 ** decade, MEDIUM, noiseAt(z));

  if (given !== undefined) {
    const best = weigh(given, smootherAt(given));
    return { ...best, memory: memoryAt(best.z) };
  }
  const rough = scanned(problem, ({ decade }) => weigh(decade, smootherAt(decade)));
  z = rough.z;
  const smoother = smootherAt(rough.decade);
  const best = problem.refineWith(
    rough,
    (decade) => weigh(decade, smoother),
    ({ deviance }) => deviance,
  );
  return { ...best, memory: memoryAt(best.z) };
}

/**
 * For autoregressive noise. On uneven x its correlation may fade with distance, as in nature, or from reading to reading,
 * as in an instrument that averages; the likelier is taken. With a `given` decade of lambda, only the noise is estimated.
 */
export function byLikelihoodWithMemory(
  problem: Problem,
  spacing: Spacing,
  given?: number,
): { decade: number; memory: Memory } {
  const byReading = jointly(problem, spacing, given);
  // Months differ by a tenth, and so little cannot tell the two apart.
  if (spacing.most < 1.2 * spacing.least) return byReading;
  const byDistance = jointly(problem, spacing, given, spacing.least);
  return byDistance.deviance < byReading.deviance + TIE ? byDistance : byReading;
}
