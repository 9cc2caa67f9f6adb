import type { Clues, Term } from './shape';

/** A grid with more values than this spans more decades than any data does. */
const MOST_VALUES = 60;
/** A local minimum with this many times the least misfit does not become the lowest by refining. */
const HOPELESS = 1.5;

/** From `first` to `last`, each about `ratio` times the one before. */
export function geometricGrid(first: number, last: number, ratio: number): number[] {
  const range = Math.log(last) - Math.log(first);
  const steps = Math.max(1, Math.min(MOST_VALUES, Math.ceil(Math.abs(range) / Math.log(ratio)) || 1));
  return Array.from({ length: steps + 1 }, (_, k) => first * Math.exp((range * k) / steps));
}

/** The lowest few local minima of the misfit along a row of terms. */
export function bestAlong(terms: Term[], { misfitWith }: Clues): Term[] {
  const misfits = terms.map(misfitWith);
  const least = Math.min(...misfits);
  const isMinimum = (k: number): boolean => !(misfits[k - 1] <= misfits[k] || misfits[k + 1] < misfits[k]);
  return [...terms.keys()]
    .filter((k) => isMinimum(k) && misfits[k] <= HOPELESS * least)
    .sort((a, b) => misfits[a] - misfits[b] || 0)
    .slice(0, 3)
    .map((k) => terms[k]);
}

/**
 * Exponents e for exp(e · u), ascending and of both signs: from nearly straight over the range of u, to a term that
 * has all but vanished one point in from the end where it is largest.
 */
export function exponentGrid(u: ArrayLike<number>): number[] {
  const first = u[0];
  const last = u[u.length - 1];
  let second = 1;
  while (u[second] === first) second++;
  let penultimate = u.length - 2;
  while (u[penultimate] === last) penultimate--;
  const slowest = 0.05 / (last - first);
  const falling = geometricGrid(2 / (u[second] - first), slowest, 2).map((exponent) => -exponent);
  return [...falling, ...geometricGrid(slowest, 2 / (last - u[penultimate]), 2)];
}
