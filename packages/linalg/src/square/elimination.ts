import { growthLimit, SINGULAR_CONDITION } from '../condition';
import { oneNorm } from '../magnitudes';
import { failNotFinite, type Operand } from '../operand';
import { squareModule } from '../workspace/square';
import { withWorkspace } from '../workspace/workspace';
import { matchingScales, type Scales } from './matching';
import { Factors, SquareLayout } from './working-factors';

/** Below this, a probe would have to miss by eight digits to hide a singular matrix. */
const SAFE_PROBE = 1e7;

/** Sets the condition number of factors that were just made from `a`. */
export function setCondition(factors: Factors, a: Operand): void {
  const probe = factors.probe();
  if (probe < SAFE_PROBE) factors.condition = probe;
  else if (Number.isNaN(probe)) factors.condition = Infinity;
  else {
    const { rows, columns } = factors.getScales();
    factors.condition = oneNorm(a, rows, columns) * factors.estimateInverseNorm();
  }
}

/** 'stable' turns to complete pivoting if the pivots grow, and 'partial' never does. */
type Pivoting = 'stable' | 'partial';

function eliminate(factors: Factors, a: Operand, pivoting: Pivoting, scales?: Scales): void {
  const { kernels } = factors;
  const { n, stride, rowScales, columnScales, swaps, scratch } = factors.layout;
  const staged = factors.stage(a, n * stride);
  if (scales) factors.setScales(scales);
  else if (Number.isNaN(kernels.findScales(staged, n, rowScales, columnScales))) failNotFinite('a', a);
  kernels.applyScales(0, stride, staged, n, rowScales, columnScales);
  kernels.factorLu(0, stride, n, 0, n, swaps, scratch);
  factors.hasColumnSwaps = pivoting === 'stable' && !(kernels.largestInUpper(0, stride, n) <= growthLimit(n));
  if (factors.hasColumnSwaps) {
    kernels.applyScales(0, stride, factors.stage(a, n * stride), n, rowScales, columnScales);
    kernels.factorLuCompletely(0, stride, n, swaps);
  }
  setCondition(factors, a);
}

/** Scaling rows by their largest entries can fail if the columns differ much, and then the matrix looks worse than it is. */
function mayBeBadlyScaled({ condition, heap, layout: { n, columnScales } }: Factors): boolean {
  if (condition > SAFE_PROBE) return true;
  return condition > 100 && heap.subarray(columnScales, columnScales + n).some((scale) => scale > 100);
}

function tryBetterScales(factors: Factors, a: Operand, pivoting: Pivoting): void {
  const scales = matchingScales(a);
  if (!scales || !differMuch(scales, factors.getScales())) return;
  const toBeat = Math.min(factors.condition, SINGULAR_CONDITION) / 100;
  eliminate(factors, a, pivoting, scales);
  if (!(factors.condition < toBeat)) eliminate(factors, a, pivoting);
}

/** Whether changing from one scaling to the other could lower the condition number a hundredfold. */
function differMuch(p: Scales, q: Scales): boolean {
  const spread = (key: keyof Scales): number => {
    const shifts = p[key].map((scale, i) => Math.log2(scale) - Math.log2(q[key][i])).sort();
    return shifts[shifts.length - 1] - shifts[0];
  };
  return spread('rows') + spread('columns') > 6;
}

/** Equilibrates and factors a square matrix, with room for `cols` right-hand sides, and hands the factors to `use`. */
export function withLu<T>(a: Operand, cols: number, use: (factors: Factors) => T, pivoting: Pivoting = 'stable'): T {
  const layout = new SquareLayout(a.rows, cols, a.im !== undefined);
  return withWorkspace(squareModule, layout, (workspace) => {
    const factors = new Factors(layout, workspace);
    eliminate(factors, a, pivoting);
    if (mayBeBadlyScaled(factors)) tryBetterScales(factors, a, pivoting);
    return use(factors);
  });
}
