// A spline lies within the hull of its coefficients, and so does its derivative. So it rises everywhere if its coefficients
// do, and is convex if those of its derivative rise (de Boor 1978). These are linear inequalities that each tie two or three
// neighbours, so the least-squares problem under them keeps its band.
import { NumError } from '@num/core';
import { addMultiple, dot } from '@num/core/numerics';
import type { SplineSpace } from '../basis/space';
import { addRowOf, type BandedQR, emptyQR } from '../qr/banded-qr';
import { penalizedSystem, solvePenalized, solveWithTrace } from '../qr/penalized-system';
import { residualOf } from '../qr/triangle';
import type { Shape } from '../types';
import type { Model } from './model';

/** The duality gap at the end, as a part of the variance of one reading. The fit is then within 0.001 standard errors. */
const GAP = 1e-6;
/** The part of the way to the nearest bound that a step goes. */
const DAMPING = 0.99;
/** About twenty are usual, whatever the size. */
const MOST_STEPS = 200;

/** Row j of `factors` times the `width` coefficients from j on must not be negative. */
interface Constraints {
  count: number;
  width: number;
  factors: Float64Array;
  /** Coefficients that meet them all, and by how much: a line or a parabola. */
  start: Float64Array;
  slacks: Float64Array;
}

function constraintsOf({ knots, degree, size }: SplineSpace, shape: Shape): Constraints {
  const sign = shape === 'increasing' || shape === 'convex' ? 1 : -1;
  const width = shape === 'increasing' || shape === 'decreasing' ? 2 : 3;
  const count = size - width + 1;
  // The distances between the x that the coefficients stand for, Greville's abscissae, on a domain of length 1.
  const span = (j: number): number => (knots[j + degree + 1] - knots[j + 1]) / (knots[size] - knots[0]) / degree;
  const start = new Float64Array(size);
  for (let j = 1, place = 0; j < size; j++) {
    place += span(j - 1);
    start[j] = sign * place ** (width - 1);
  }
  const factors = new Float64Array(count * width);
  const slacks = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    const left = span(j);
    const right = width === 2 ? 0 : span(j + 1);
    const part = right / (left + right);
    factors.set(width === 2 ? [-sign, sign] : [sign * part, -sign, sign * (1 - part)], j * width);
    slacks[j] = width === 2 ? left : left * right;
  }
  return { count, width, factors, start, slacks };
}

function slacksOf({ count, width, factors }: Constraints, coefficients: Float64Array): Float64Array {
  const slacks = new Float64Array(count);
  for (let j = 0; j < count; j++) slacks[j] = dot(factors, coefficients, j * width, j, width);
  return slacks;
}

/** The longest step along `changes` that leaves every value positive. */
function longestStep(values: Float64Array, changes: Float64Array): number {
  let longest = Infinity;
  for (let j = 0; j < values.length; j++) if (changes[j] < 0) longest = Math.min(longest, -values[j] / changes[j]);
  return longest;
}

/** The problem of `factor` as one for the change from these coefficients, whose rounding then shrinks with the steps. */
function recentre(centred: BandedQR, factor: BandedQR, coefficients: Float64Array): void {
  const { triangle, width, stride } = factor;
  for (let i = 0; i < coefficients.length; i++) {
    const reached = dot(triangle, coefficients, i * stride, i, Math.min(width, coefficients.length - i));
    centred.triangle[i * stride + width] = triangle[i * stride + width] - reached;
  }
}

/**
 * Least squares under the constraints, by Mehrotra's (1992) interior-point method. Each Newton step is the same problem
 * with one more equation for each constraint. Returns those equations too, which end as stiff where a constraint holds
 * the curve and as nothing elsewhere.
 */
function interiorPoint(
  factor: BandedQR,
  constraints: Constraints,
  gapAt: (c: Float64Array) => number,
): [Float64Array, BandedQR] {
  const { count, width, factors, start: coefficients, slacks } = constraints;
  const centred = { ...factor, triangle: factor.triangle.slice() };
  const barrier = emptyQR(factor.space, width, 1);
  const system = penalizedSystem(centred, barrier);
  const firstProduct = residualOf(factor, coefficients) / count + gapAt(coefficients);
  const multipliers = slacks.map((slack) => firstProduct / slack);

  /** The step that would make each slack times its multiplier equal its target. */
  const newtonStep = (targets: Float64Array) => {
    for (let j = 0; j < count; j++) {
      const stiffness = Math.sqrt(multipliers[j] / slacks[j]);
      for (let k = 0; k < width; k++) barrier.triangle[j * (width + 1) + k] = stiffness * factors[j * width + k];
      barrier.triangle[j * (width + 1) + width] = (stiffness * targets[j]) / multipliers[j];
    }
    const change = solvePenalized(system, 1).coefficients;
    const ofSlacks = slacksOf(constraints, change);
    const ofMultipliers = multipliers.map((value, j) => (targets[j] - value * ofSlacks[j]) / slacks[j] - value);
    const longest = Math.min(longestStep(slacks, ofSlacks), longestStep(multipliers, ofMultipliers));
    return { change, ofSlacks, ofMultipliers, length: Math.min(1, DAMPING * longest) };
  };

  for (let step = 0; step < MOST_STEPS; step++) {
    recentre(centred, factor, coefficients);
    const gap = dot(slacks, multipliers);
    const predicted = newtonStep(new Float64Array(count));
    if (gap <= gapAt(coefficients)) return [coefficients, barrier];
    // The gap that the predictor would leave sets how far the corrector aims, and its second-order term is taken out.
    const { ofSlacks, ofMultipliers, length } = predicted;
    const left = 1 - length + (length * length * dot(ofSlacks, ofMultipliers)) / gap;
    const centre = (Math.min(1, left) ** 3 * gap) / count;
    const corrected = newtonStep(ofSlacks.map((change, j) => centre - length * change * ofMultipliers[j]));
    addMultiple(coefficients, 0, corrected.length, corrected.change, 0, coefficients.length);
    addMultiple(slacks, 0, corrected.length, corrected.ofSlacks, 0, slacks.length);
    addMultiple(multipliers, 0, corrected.length, corrected.ofMultipliers, 0, multipliers.length);
  }
  throw new NumError(
    'no-convergence',
    `no spline of this shape was found in ${MOST_STEPS} steps; smooth more, or even out the weights`,
  );
}

/** The degrees of freedom that are left once the constraints that hold the curve count as penalty (Meyer 2008). */
function traceUnder({ smoother, problem, setting }: Model, barrier: BandedQR): number {
  const { data, penalty } = smoother.system;
  const weight = Math.sqrt(problem.bounded(setting.lambda) / smoother.least);
  const stiff = emptyQR(data.space, Math.max(penalty.width, barrier.width), 1);
  for (let i = 0; i < data.space.size; i++) {
    addRowOf(stiff, penalty, i, weight);
    addRowOf(stiff, barrier, i, 1);
  }
  return solveWithTrace(penalizedSystem(data, stiff), 1).trace;
}

/** The best spline of this shape, on the knots and with the lambda of a model that is not periodic. O(knots). */
export function shaped(model: Model, shape: Shape): Model['solution'] {
  const { solution, problem } = model;
  const { data, both } = model.smoother.system;
  const constraints = constraintsOf(solution.space, shape);
  if (slacksOf(constraints, solution.coefficients).every((slack) => slack >= 0)) return solution;

  // The values are scaled to about 1, and a gap below their rounding cannot be seen.
  const rounding = problem.mass * (64 * Number.EPSILON) ** 2;
  const gapAt = (c: Float64Array): number => (GAP * (residualOf(both, c) + data.leftover)) / problem.count + rounding;
  const [coefficients, barrier] = interiorPoint(both, constraints, gapAt);
  // The slacks are kept apart from the coefficients, so rounding may have left those out of order by a last digit.
  for (let j = 1; j < coefficients.length; j++) {
    if (shape === 'increasing') coefficients[j] = Math.max(coefficients[j], coefficients[j - 1]);
    if (shape === 'decreasing') coefficients[j] = Math.min(coefficients[j], coefficients[j - 1]);
  }
  const trace = Math.min(solution.trace, traceUnder(model, barrier));
  return { space: solution.space, coefficients, residual: residualOf(data, coefficients), trace };
}
