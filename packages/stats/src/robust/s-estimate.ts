import { mScale } from '@num/core/statistics';
import { type Estimate, estimateAt, type RobustProblem, reweight, type WeightedSolver } from './reweight';

/** In a sample of this many points, the fraction of outliers is that of the whole to within a few per cent. */
const SAMPLE_SIZE = 500;
const POINTS_PER_UNKNOWN = 20;
/** Two steps show which starts are promising, and the best five go on, as in the paper. */
const TRIAL_STEPS = 2;
const FINALISTS = 5;
/** Only the scale is kept, and at a minimum its error is of second order in that of the fit. */
const TOLERANCE = 1e-4;
const MOST_STEPS = 100;

/** Whole numbers below a bound, the same in every run: the minimal standard generator of Park and Miller. */
function seededDraws(): (bound: number) => number {
  let state = 123456789;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}

/** A row from each of `size` equal runs, so that no period in the data can hide; in the order of their positions. */
function sampleRows(
  count: number,
  size: number,
  draw: (bound: number) => number,
  positions?: ArrayLike<number>,
): Int32Array {
  const edge = (k: number): number => Math.floor((k * count) / size);
  const rows = Int32Array.from({ length: size }, (_, k) => edge(k) + draw(edge(k + 1) - edge(k)));
  return positions ? rows.sort((a, b) => positions[a] - positions[b]) : rows;
}

/** Weights of 0 and 1 that pick the points to start from: all, all but a third, and small subsets. */
function* startingSets(
  length: number,
  { count, size }: RobustProblem<unknown>['subsets'],
  draw: (bound: number) => number,
): Generator<Float64Array> {
  const all = (): Float64Array => new Float64Array(length).fill(1);
  yield all();
  // Bad points often come in a run, which small subsets seldom avoid if there are many unknowns.
  for (let third = 0; third < 3; third++) yield all().fill(0, (third * length) / 3, ((third + 1) * length) / 3);
  for (let trial = 0; trial < count && size < length; trial++) {
    const weights = new Float64Array(length);
    // Floyd's way to draw without repeats.
    for (let last = length - size; last < length; last++) {
      const row = draw(last + 1);
      weights[weights[row] ? last : row] = 1;
    }
    yield weights;
  }
}

/**
 * The fit whose residuals have the smallest M-scale, which up to half of the points cannot carry away (Rousseeuw and
 * Yohai 1984). By the fast search of Salibián-Barrera and Yohai (2006), on a sample if the data is long.
 */
export function sEstimate<State>(
  problem: RobustProblem<State>,
  whole: WeightedSolver<State>,
  count: number,
  rounding: number,
): State {
  const { unknowns, start } = problem;
  const draw = seededDraws();
  const size = Math.min(count, Math.max(SAMPLE_SIZE, POINTS_PER_UNKNOWN * unknowns));
  const sample = problem.on(sampleRows(count, size, draw, problem.positions));
  const scaleOf = (residuals: Float64Array): number => Math.max(rounding, mScale(residuals, unknowns));
  const improved = (solver: WeightedSolver<State>, state: State, steps: number): Estimate<State> =>
    reweight(solver, estimateAt(solver, state, scaleOf), {
      loss: 'start',
      scaleOf,
      steps,
      tolerance: TOLERANCE,
      rounding,
    });
  const best = (estimates: Estimate<State>[], kept: number): Estimate<State>[] =>
    estimates.sort((a, b) => a.scale - b.scale || 0).slice(0, kept);

  let finalists: Estimate<State>[] = [];
  for (const weights of startingSets(size, problem.subsets, draw)) {
    const state = sample.solve(weights, start);
    if (state !== undefined) finalists = best([...finalists, improved(sample, state, TRIAL_STEPS)], FINALISTS);
  }
  const [winner] = best(
    finalists.map(({ state }) => improved(sample, state, MOST_STEPS)),
    1,
  );
  const state = winner?.state ?? start;
  return size === count ? state : improved(whole, state, MOST_STEPS).state;
}
