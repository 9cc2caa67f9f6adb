import { checkSize } from '@num/core/checks';
import { addMultiple, euclideanNorm, timesPowerOfTwo } from '@num/core/numerics';
import { checkInRange } from '../arguments';
import type { Observations } from '../fit/observations';
import { fitRobustly, type RobustProblem, type WeightedSolver } from '../robust/fit-robustly';
import { finiteRange } from '../scaling';
import { Block, type Design } from './design';
import { type LinearSolution, solveLeastSquares } from './least-squares';
import { StreamingQr } from './streaming-qr';

/** A solution, and the observations with the weights that it ended on. */
export interface LinearOutcome {
  solution: LinearSolution;
  observations: Observations;
}

/** The whole design, as its columns. */
function columnsOf(design: Design, rows: number): Float64Array[] {
  checkSize('the design of a robust fit', rows * design.columns);
  const columns = Array.from({ length: design.columns }, () => new Float64Array(rows));
  for (const block = new Block(rows, design.columns); block.advance(); ) {
    const { values, stride, start, count } = block;
    design.load(block);
    for (const [j, column] of columns.entries()) column.set(values.subarray(j * stride, j * stride + count), start);
  }
  return columns;
}

/** Adds `sign` times the combination of the columns to `out`. */
function addCombination(
  out: Float64Array,
  sign: number,
  columns: Float64Array[],
  factors: ArrayLike<number>,
): Float64Array {
  for (const [j, column] of columns.entries()) addMultiple(out, 0, sign * factors[j], column, 0, out.length);
  return out;
}

/** The triangle of the rows whose weight is not 0. */
function weightedQr(columns: Float64Array[], weights: Float64Array, block: Block): StreamingQr {
  const { values, stride } = block;
  const qr = new StreamingQr(columns.length);
  let count = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    const root = Math.sqrt(weights[i]);
    for (let j = 0; j < columns.length; j++) values[j * stride + count] = root * columns[j][i];
    if (++count < stride) continue;
    qr.absorb(values, stride, count);
    count = 0;
  }
  qr.absorb(values, stride, count);
  return qr;
}

/** Least squares in plain doubles. It solves for a step, so each call also mends the rounding of the last. */
function stepSolver(columns: Float64Array[], y: Float64Array): WeightedSolver<Float64Array> {
  const size = columns.length;
  const block = new Block(y.length, size + 1);
  const residuals = (coefficients: Float64Array): Float64Array => addCombination(y.slice(), -1, columns, coefficients);
  return {
    residuals,
    solve(weights, from) {
      const qr = weightedQr([...columns, residuals(from)], weights, block);
      for (let j = 0; j < size; j++) {
        // A few rows often leave a coefficient undetermined, as that of a category. An infinite pivot holds it still.
        const pivot = j * qr.size + j;
        if (Math.abs(qr.r[pivot]) <= 64 * Number.EPSILON * euclideanNorm(qr.column(j, 0, j + 1)))
          qr.r[pivot] = Infinity;
      }
      const next = qr.solve(qr.column(size, 0, size)).map((step, j) => from[j] + step);
      return next.every(Number.isFinite) ? next : undefined;
    },
  };
}

/**
 * Enough subsets that ten should be free of outliers even if half of the points are bad, up to the customary 500.
 * Past 20 unknowns hardly any subset is clean and each is dear, so their number falls again.
 */
function subsetsFor(unknowns: number): RobustProblem<unknown>['subsets'] {
  return { count: Math.min(10 * 2 ** unknowns, 500, Math.floor(500 * (20 / unknowns) ** 3)), size: unknowns };
}

/** Least squares, or the robust fit if the observations ask for one. `positions` are the x, if there are any. */
export function solveLinear(design: Design, given: Observations, positions?: ArrayLike<number>): LinearOutcome {
  if (!given.loss) return { solution: solveLeastSquares(design, given), observations: given };
  const { y, weights } = given;
  const columns = columnsOf(design, y.length);
  const on = (rows: Int32Array | undefined): WeightedSolver<Float64Array> => {
    const pick = (values: Float64Array): Float64Array => {
      if (rows) return Float64Array.from(rows, (i) => values[i] * (weights?.[i] ?? 1));
      return weights ? values.map((value, i) => value * weights[i]) : values;
    };
    return stepSolver(columns.map(pick), pick(y));
  };
  const unknowns = design.columns;
  const problem = { unknowns, start: new Float64Array(unknowns), subsets: subsetsFor(unknowns), positions, on };
  const { observations } = fitRobustly(problem, given);
  return { solution: solveWithOutliers(design, columns, observations), observations };
}

/** An outlier can be so large that it would set the scale of y, and that y less its residual would have no digit left. */
function solveWithOutliers(design: Design, columns: Float64Array[], observations: Observations): LinearSolution {
  const { y, weights } = observations;
  const tamed = y.map((value, i) => (weights?.[i] ? value : 0));
  const solution = solveLeastSquares(design, { ...observations, y: tamed, range: finiteRange('y', tamed) });
  const { coefficients, exponent, misfit } = solution;
  const scaled = addCombination(
    new Float64Array(y.length),
    1,
    columns,
    coefficients.map(([high]) => high),
  );
  const fitted = scaled.map((value) => timesPowerOfTwo(value, exponent));
  const residuals = solution.residuals.map((residual, i) => (tamed[i] === y[i] ? residual : y[i] - fitted[i]));
  const plain = checkInRange('a residual', euclideanNorm(residuals, y.length));
  return { ...solution, fitted, residuals, misfit: { ...misfit, plain } };
}
