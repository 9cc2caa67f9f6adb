import { addMultiple, euclideanNorm, powerOfTwo } from '@num/core/numerics';
import { plus, type Wide } from '../double-double';
import { type Misfit, misfitOf, type Observations } from '../fit/observations';
import { exponentOfRange } from '../scaling';
import { difference } from '../vectors';
import { Block, type Design } from './design';
import { factor } from './factor';
import { wideGradient } from './wide-residuals';

export interface LinearSolution {
  /** Of the design's own columns, in units of 2^exponent. */
  coefficients: Wide[];
  exponent: number;
  /** The columns of an F with F Fᵀ = (Aᵀ W² A)⁻¹. Zeros at the end of a column may be left out. */
  inverse: Float64Array[];
  fitted: Float64Array;
  residuals: Float64Array;
  misfit: Misfit;
}

const MOST_PASSES = 40;

/** Takes A · correction from the residuals. The correction is so small that doubles will do. */
function correct(design: Design, block: Block, correction: Float64Array, residuals: Float64Array): void {
  const { values, stride } = block;
  while (block.advance()) {
    design.load(block);
    for (let j = 0; j < design.columns; j++)
      addMultiple(residuals, block.start, -correction[j], values, j * stride, block.count);
  }
}

/** What is below the precision of double-double becomes zero, so that exact data gives an exact fit. */
function unscale(residuals: Float64Array, y: Float64Array, scale: number): void {
  for (let i = 0; i < y.length; i++) {
    const residual = residuals[i] * scale;
    residuals[i] = Math.abs(residual) < 1e-29 * Math.abs(y[i]) ? 0 : residual;
  }
}

/**
 * Weighted least squares by QR, refined through the seminormal equations RᵀR δ = Aᵀr with r and Aᵀr in double-double
 * (Björck 1987). Each pass shrinks the error by about the condition number times 1e-16, however large the residuals
 * are, so a well-conditioned fit needs one. O(n p²) time, and O(p²) memory beside the result.
 */
export function solveLeastSquares(design: Design, observations: Observations): LinearSolution {
  const { y, range } = observations;
  const { columns } = design;
  const exponent = exponentOfRange(range);
  const unit = powerOfTwo(-exponent);
  const block = new Block(y.length, columns + 2);
  const { qr, inverse, condition, spansConstant } = factor(design, observations, unit, block);
  // The limit of double-double on y, or else far below anything that data with such residuals can tell.
  const sizeFrom = (row: number): number => euclideanNorm(qr.column(columns, row, columns + 1));
  const negligible = 1e-28 * sizeFrom(0) + 1e-22 * sizeFrom(columns);
  const residuals = new Float64Array(y.length);

  let coefficients = Array.from(qr.solve(qr.column(columns, 0, columns)), (value): Wide => [value, 0]);
  for (let pass = 1, before = Infinity; ; pass++) {
    const shift = qr.solveTransposed(wideGradient(design, block, coefficients, observations, unit, residuals));
    const change = euclideanNorm(shift);
    const correction = qr.solve(shift);
    coefficients = coefficients.map((value, j) => plus(value, [correction[j], 0]));
    const errorLeft = change * condition * Number.EPSILON;
    // The coefficients can be out by `condition` times as much as the fitted values.
    if (errorLeft * Math.max(1, condition / 1000) <= negligible || change > before / 2 || pass === MOST_PASSES) {
      correct(design, block, correction, residuals);
      break;
    }
    before = change;
  }

  unscale(residuals, y, powerOfTwo(exponent));
  const fitted = difference(y, residuals, new Float64Array(y.length));
  const misfit = misfitOf(observations, residuals, spansConstant);
  return { coefficients, exponent, inverse, fitted, residuals, misfit };
}
