// The shortest of many solutions may take a small column's part from a difference of huge ones, and lose the fit to
// rounding. So the unknown of a column that is longer than some cap counts as if that column were scaled down to the cap,
// and the cap is lowered until the fit is kept.

import { euclideanNorm } from '@num/core/numerics';
import { addDirectProduct } from '../basic/product';
import { modulus, signedMagnitudes } from '../magnitudes';
import { type Dense, failNotFinite, mapParts, partsOf, zeros } from '../operand';

/** The fraction of the fitted values that shortening may cost in any case. */
const NEGLIGIBLE_MISFIT = 1e-11;
/** Beyond that it may cost a digit more than the best solution loses to rounding, but at most this fraction more. */
const GREATEST_MISFIT = 1e-6;

/** The whole log₂ of each cap, descending: the length of the longest column, of the 2nd, 4th, 8th... and of the shortest. */
function capsFor(logLengths: Float64Array): number[] {
  const descending = logLengths.filter(Number.isFinite).map(Math.round).sort().reverse();
  const caps = [descending[0] ?? 0];
  for (let count = 2; count < 2 * descending.length; count *= 2) {
    const cap = descending[Math.min(count, descending.length) - 1];
    if (cap < caps[caps.length - 1]) caps.push(cap);
  }
  return caps;
}

function column(a: Dense, j: number): Dense {
  return mapParts(a, a.rows, 1, (part) => {
    const entries = new Float64Array(a.rows);
    for (let i = 0; i < a.rows; i++) entries[i] = part[i * a.cols + j];
    return entries;
  });
}

function lengthOf({ re, im }: Dense): number {
  return im ? modulus(euclideanNorm(re), euclideanNorm(im)) : euclideanNorm(re);
}

/** The length of each column, as its log₂ because it may not fit a double. */
function logLengthsOf(a: Dense): Float64Array {
  const { rows, cols } = a;
  const magnitudes = signedMagnitudes(a);
  const [entries, logs] = [new Float64Array(rows), new Float64Array(cols)];
  for (let j = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) entries[i] = magnitudes[i * cols + j];
    logs[j] = Math.log2(euclideanNorm(entries, rows)) + Math.log2(rows) / 2;
  }
  return logs;
}

/** How far a x is from `fitted`, with what rounding can add whenever it is computed. */
function misfit(a: Dense, logLengths: Float64Array, x: Dense, fitted: Dense): number {
  const terms = signedMagnitudes(x).map((entry, j) => 2 ** (Math.log2(Math.abs(entry)) + logLengths[j]));
  const size = euclideanNorm(terms);
  const difference = mapParts(fitted, a.rows, 1, (part) => part.map((entry) => -entry));
  addDirectProduct(difference, a, x, a.rows, 1);
  const total = lengthOf(difference) + Number.EPSILON * size;
  return Number.isNaN(total) ? Infinity : total;
}

/** Is given the whole log₂ of a cap, and of the factor by which that scales each column down. */
export type CappedSolver = (cap: number, shifts: Float64Array) => Dense | undefined;

/**
 * For each column of `fitted`, the first of the solutions under ever lower caps, and then `lastResort`, for which a x is
 * still that column. Undefined if there is no solution under the highest cap.
 */
export function shortestThatFits(
  a: Dense,
  fitted: Dense,
  solveUnder: CappedSolver,
  lastResort?: () => Dense | undefined,
): Dense | undefined {
  const logLengths = logLengthsOf(a);
  const sides = Array.from({ length: fitted.cols }, (_, side) => {
    const target = column(fitted, side);
    return { target, size: lengthOf(target), best: Infinity, tried: [] as { x: Dense; misfit: number }[] };
  });
  const isSettled = ({ best, size }: (typeof sides)[number]): boolean => best <= NEGLIGIBLE_MISFIT * size;
  const attempts = capsFor(logLengths).map(
    (cap) => () =>
      solveUnder(
        cap,
        logLengths.map((log) => Math.min(0, cap - Math.round(log))),
      ),
  );
  for (const [step, attempt] of [...attempts, lastResort].entries()) {
    const solutions = attempt?.();
    if (!solutions && step === 0) return undefined;
    for (const [k, side] of sides.entries()) {
      if (!solutions || isSettled(side)) continue;
      const x = column(solutions, k);
      side.tried.push({ x, misfit: misfit(a, logLengths, x, side.target) });
      side.best = Math.min(side.best, side.tried[side.tried.length - 1].misfit);
    }
    if (sides.every(isSettled)) break;
  }

  const chosen = mapParts(a, a.cols, sides.length, () => zeros(a.cols, sides.length));
  for (const [k, { best, size, tried }] of sides.entries()) {
    const allowed = Math.min(10 * best, best + GREATEST_MISFIT * size);
    const { x } = tried.find((attempt) => attempt.misfit <= allowed) ?? failNotFinite('the solution');
    for (const [p, part] of partsOf(x).entries())
      for (let j = 0; j < a.cols; j++) partsOf(chosen)[p][j * sides.length + k] = part[j];
  }
  return chosen;
}
