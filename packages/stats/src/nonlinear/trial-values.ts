import { largestMagnitude } from '@num/core/numerics';
import type { Problem } from './problem';
import { clamp } from './settings';

/** Uniform numbers in (0, 1) that are the same in every run (Park and Miller's generator). */
export function uniformSequence(): () => number {
  let state = 20_250_101;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** The numbers in x: one list, or one for each entry if the points are arrays or objects. */
function coordinatesOf(x: ArrayLike<unknown>): number[][] {
  const points = Array.from(x, (point) =>
    Number.isFinite(Number(point)) ? [Number(point)] : Object.values(point ?? {}),
  );
  const lists = points[0].map((_, k) => points.map((point) => point[k]));
  const varying = lists.filter((list) => list.every(Number.isFinite) && list.some((value) => value !== list[0]));
  return varying.length > 0 ? (varying as number[][]) : [[0, 1]];
}

/**
 * Draws values for a parameter whose meaning is not known. By its dimension it is likely to be a place in x, a length
 * in x or a power of one, a level of y, or a pure number; or else the user's start had about the right size.
 */
export function trialValues({ data, settings }: Problem, initial: Float64Array): (j: number) => number {
  const uniform = uniformSequence();
  const pick = <T>(list: ArrayLike<T>): T => list[Math.floor(uniform() * list.length)];
  const decades = (from: number, to: number): number => 10 ** (from + (to - from) * uniform());
  const coordinates = coordinatesOf(data.x).map((list) => ({ list, span: Math.max(...list) - Math.min(...list) }));
  const level = largestMagnitude(data.y) || 1;
  const length = (): number => pick(coordinates).span * decades(-2, 0.3);
  const kinds: ((j: number) => number)[] = [
    () => pick(pick(coordinates).list),
    () => pick([1, 1, -1]) * length(),
    () => pick([1, -1]) / length(),
    () => length() ** pick([2, -2]),
    () => pick([1, -1]) * level * decades(-1, 0.5),
    () => pick([1, -1]) * decades(-1, 0.7),
    (j) => (initial[j] || 1) * decades(-2, 2),
  ];
  return (j) => {
    const value = pick(kinds)(j);
    if (Number.isFinite(value) && value === clamp(settings, value, j)) return value;
    const [lower, upper] = [settings.lower[j], settings.upper[j]];
    if (Number.isFinite(upper - lower)) return clamp(settings, lower + uniform() * (upper - lower), j);
    const mirrored = value < lower ? lower + Math.abs(value) : upper - Math.abs(value);
    return Number.isFinite(mirrored) ? mirrored : initial[j];
  };
}
