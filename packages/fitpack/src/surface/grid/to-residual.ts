// Dierckx's smoothing spline for a grid (1982, "A fast algorithm for smoothing data on a rectangular grid while using
// spline functions"; 1993, chapter 10). Knots are added along one axis at a time, as for a curve.

import { NumError } from '@num/core';
import { splineSpace } from '../../basis/space';
import type { Axis } from '../../data/samples';
import { jumpPenalty } from '../../dierckx/jumps';
import { nextBatch, withMoreCuts } from '../../dierckx/knot-placement';
import { searchParameter } from '../../dierckx/parameter-search';
import { interpolationSpace } from '../../fit/least-squares';
import { penalizedSystem, solvePenalized } from '../../qr/penalized-system';
import { backSubstitute } from '../../qr/triangle';
import { type Design, designAt, expand, transposed } from '../design';
import { forBoth, type Pair, RESIDUAL_TOLERANCE, type SurfaceSolution } from '../solution';
import { type Grid, valuesOn } from './data';
import { type Reduction, reduce, reducedLines, triangleDesign, withRightSides } from './reduction';

/** The knots along one axis, and what the last batch of them gained. */
interface AxisState {
  axis: Axis;
  /** The grid, with a row for each position along this axis. */
  data: Float64Array;
  cuts: Int32Array;
  design: Design;
  batch: number;
  gain: number;
  /** The one pass over the whole grid. It holds for as long as only the other axis gains knots. */
  reduction?: Reduction;
}

/** The least-squares surface, reduced first across the axis that is to gain knots, and then along it. */
interface Projection {
  across: Reduction;
  lines: Float64Array;
  along: Reduction;
  residual: number;
}

function project(along: AxisState, across: AxisState): Projection {
  across.reduction ??= reduce(across.design, across.data);
  const lines = reducedLines(across.reduction.qr);
  const reduction = reduce(along.design, lines);
  return {
    across: across.reduction,
    lines,
    along: reduction,
    residual: across.reduction.qr.leftover + reduction.qr.leftover,
  };
}

/** The residual of each knot interval. A grid line on a knot gives half to each side. */
function residualShares({ design, cuts }: AxisState, { across, lines, along }: Projection): Float64Array {
  const fitted = expand(design, backSubstitute(along.qr));
  const width = along.qr.dimension;
  const shares = new Float64Array(design.space.intervals);
  design.firsts.forEach((interval, i) => {
    let square = across.leftovers[i];
    for (let k = i * width; k < (i + 1) * width; k++) square += (lines[k] - fitted[k]) ** 2;
    if (cuts[interval - 1] === i) {
      square /= 2;
      shares[interval - 1] += square;
    }
    shares[interval] += square;
  });
  return shares;
}

function roomIn({ axis, design }: AxisState): number {
  return axis.x.length - design.space.size;
}

function addKnots(state: AxisState, projection: Projection, batch: number): void {
  const { axis, design } = state;
  state.cuts = withMoreCuts(axis, state.cuts, residualShares(state, projection), Math.min(batch, roomIn(state)));
  const interior = Float64Array.from(state.cuts, (cut) => axis.x[cut]);
  state.design = designAt(splineSpace(axis, interior, design.space.degree), axis.x);
  state.batch = batch;
  state.reduction = undefined;
}

function sumOfSquaredDifferences(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += (a[k] - b[k]) ** 2;
  return total;
}

/** The smoothest surface on these knots whose residual is `target`. Its rows are for the axis that was reduced last. */
function relax({ across, along, residual }: Projection, target: number, polynomial: number): Float64Array | undefined {
  const rows = along.qr.space.size;
  const reduced = transposed(reducedLines(along.qr), along.qr.dimension);
  const triangles: Pair<Design> = [triangleDesign(along.qr), triangleDesign(across.qr)];
  const first = penalizedSystem(along.qr, jumpPenalty(along.qr.space));
  const jumps = jumpPenalty(across.qr.space);
  let coefficients: Float64Array | undefined;
  const excessAt = (p: number): number => {
    const halfWay = withRightSides(across.qr, transposed(solvePenalized(first, 1 / p).coefficients, rows));
    coefficients = transposed(solvePenalized(penalizedSystem(halfWay, jumps), 1 / p).coefficients, halfWay.space.size);
    return residual + sumOfSquaredDifferences(valuesOn(triangles, coefficients), reduced) - target;
  };
  const limits: Pair<number> = [polynomial - target, residual - target];
  return searchParameter(excessAt, 1, limits, RESIDUAL_TOLERANCE * target) ? coefficients : undefined;
}

function leastSquares({ across, along }: Projection): Float64Array {
  const halfWay = withRightSides(across.qr, transposed(backSubstitute(along.qr), along.qr.space.size));
  return transposed(backSubstitute(halfWay), across.qr.space.size);
}

/** O(points) for each batch of knots. A target of 0, or one that is lost in rounding, asks for interpolation. */
export function gridToResidual({ axes, z, degree }: Grid, target: number): SurfaceSolution {
  const tolerance = RESIDUAL_TOLERANCE * target;
  const interpolates = target <= z.length * ((16 * Number.EPSILON) / RESIDUAL_TOLERANCE) ** 2;
  const states = forBoth((k): AxisState => {
    const space = interpolates ? interpolationSpace(axes[k], degree[k]) : splineSpace(axes[k], [], degree[k]);
    const data = k === 0 ? z : transposed(z, axes[0].x.length);
    return { axis: axes[k], data, cuts: new Int32Array(0), design: designAt(space, axes[k].x), batch: 0, gain: 0 };
  });
  // Of equal batches the axes take turns, and x goes first.
  let last = 1;
  let projection = project(states[1], states[0]);
  const polynomial = projection.residual;
  while (!interpolates && projection.residual >= target + tolerance && states.some(roomIn)) {
    const { residual } = projection;
    const [x, y] = states.map((state) =>
      roomIn(state) ? nextBatch(state.batch, residual - target, state.gain, tolerance) : Infinity,
    );
    const next = x === y ? 1 - last : +(y < x);
    if (next !== last) projection = project(states[next], states[1 - next]);
    addKnots(states[next], projection, Math.min(x, y));
    projection = project(states[next], states[1 - next]);
    states[next].gain = residual - projection.residual;
    last = next;
  }
  const hasSurplus = !interpolates && polynomial > target && projection.residual <= target - tolerance;
  const found = hasSurplus ? relax(projection, target, polynomial) : leastSquares(projection);
  if (!found) {
    throw new NumError('no-convergence', 'smoothing cannot be reached in doubles; raise it, or lower the degree');
  }
  const spaces = forBoth((k) => states[k].design.space);
  return { spaces, coefficients: last === 0 ? found : transposed(found, spaces[1].size) };
}
