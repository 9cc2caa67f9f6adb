import { matrix } from '@num/core';
import { eigenSymmetric } from '@num/linalg';
import { orthonormalise } from './krylov';

/** Points with weights. */
type Rule = [point: number, weight: number][];

/** With this many points, a rule over a factor of two in frequency is exact but for rounding. */
const PANEL_POINTS = 10;

/** The Gauss rule of unit mass whose polynomials have this recurrence (Golub and Welsch 1969). */
function ruleOf(diagonal: number[], beside: number[]): Rule {
  const entry = (i: number, j: number): number =>
    i === j ? diagonal[i] : Math.abs(i - j) === 1 ? beside[Math.min(i, j)] : 0;
  const { values, vectors } = eigenSymmetric(matrix(diagonal.map((_, i) => diagonal.map((_, j) => entry(i, j)))));
  return Array.from(values, (point, j) => [point, vectors.data[j] ** 2]);
}

/** A rule for the midpoint sum with this spacing, from the discrete Chebyshev polynomials. At 0 they are Legendre's. */
function panelRule(from: number, to: number, spacing: number): Rule {
  const width = to - from;
  const count = Math.round(width / spacing);
  if (count <= PANEL_POINTS) return Array.from({ length: count }, (_, n) => [from + spacing * (n + 0.5), spacing]);
  const orders = Array.from({ length: PANEL_POINTS }, (_, k) => k + 1);
  const beside = orders.map((k) => (k / 2) * Math.sqrt((1 - (k / count) ** 2) / (4 * k * k - 1)));
  return ruleOf(new Array(PANEL_POINTS).fill(0.5), beside).map(([t, weight]) => [from + width * t, width * weight]);
}

/** How many Gauss points integrate a function that is analytic within `clearance` of an interval of this length. */
export function pointsNeeded(length: number, clearance: number, tolerance: number): number {
  return 1 + Math.ceil(Math.log(10 / tolerance) / (2 * Math.asinh((2 * clearance) / length)));
}

/** The Gauss rule of `count` points for a longer rule, by the Lanczos process. */
function shorten(rule: Rule, count: number): Rule {
  const basis = [Float64Array.from(rule, ([, weight]) => Math.sqrt(weight))];
  const [rootOfMass] = orthonormalise(basis[0], []);
  const diagonal: number[] = [];
  const beside: number[] = [];
  for (let k = 0; k < count; k++) {
    const next = basis[k].map((entry, j) => entry * rule[j][0]);
    const parts = orthonormalise(next, basis);
    diagonal.push(parts[k]);
    beside.push(parts[k + 1]);
    basis.push(next);
  }
  return ruleOf(diagonal, beside).map(([point, weight]) => [point, weight * rootOfMass ** 2]);
}

/** Where the Matsubara sum up to a cutoff ends, which is halfway between two frequencies. */
export function endOfSum(cutoff: number, temperature: number): number {
  const spacing = 2 * Math.PI * temperature;
  return cutoff < 1e15 * spacing ? spacing * Math.floor(cutoff / spacing + 0.5) : cutoff;
}

/**
 * A few frequencies and weights that stand for 2πT times the sum over all the Matsubara frequencies between two ends.
 * A Green function is analytic within π/2 of the real axis of log ω, so the Gauss rule of the sum in that variable needs
 * only O(log(to / from)) points. Structure below the frequency `finest` is not resolved.
 *
 * The currents use an adaptive sum, since they have no cutoff and need an error estimate. The gap equation needs the same
 * frequencies in every iteration, so that it is a smooth map and each solution is the guess for the next.
 */
export function frequencyRule(from: number, to: number, temperature: number, finest: number, tolerance: number): Rule {
  const shift = Math.PI * temperature > finest ? 0 : finest;
  const spacing = shift > 1e12 * temperature ? 0 : 2 * Math.PI * temperature;
  const fine: Rule = [];
  for (let left = from; to - left > Math.max(spacing / 2, 1e-15 * to); ) {
    const right = Math.min(to, endOfSum(Math.max(2 * left + shift, left + spacing), spacing && temperature));
    fine.push(...panelRule(left, right, spacing));
    left = right;
  }
  if (fine.length < 2) return fine;
  const unit = fine[0][0] + shift;
  const logarithmic: Rule = fine.map(([at, weight]) => [Math.log((at + shift) / unit), weight / (at + shift)]);
  const count = pointsNeeded(logarithmic[fine.length - 1][0], 1.5, tolerance);
  if (count >= fine.length) return fine;
  return shorten(logarithmic, count).map(([u, weight]) => [unit * Math.exp(u) - shift, weight * unit * Math.exp(u)]);
}
