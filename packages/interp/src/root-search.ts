export type RealFunction = (x: number) => number;

/** A place to look at a function. Where several places show the same root, the highest rank locates it best. */
export interface Station {
  x: number;
  rank: number;
}

/** How far from `level` rounding alone can put a function that strays up to `size` from it. */
export function roundingNoise(size: number, level: number): number {
  return Number.EPSILON * 16 * Math.min(size, 1e308) + Number.EPSILON * 2 * Math.abs(level);
}

export function oppositeSigns(a: number, b: number): boolean {
  return a < 0 ? b > 0 : a > 0 && b < 0;
}

/**
 * The root between two points whose values have opposite signs, to the last bit: the Illinois method (Dowell and
 * Jarratt 1971), with a bisection every fourth step to bound the worst case.
 */
export function crossing(f: RealFunction, from: number, fromValue: number, to: number, toValue: number): number {
  let [older, olderValue, newer, newerValue] = [from, fromValue, to, toValue];
  for (let step = 1; ; step++) {
    const secant = newer + (older - newer) / (1 - olderValue / newerValue);
    const middle = older + (newer - older) / 2;
    if (middle === older || middle === newer) return Math.abs(f(older)) < Math.abs(newerValue) ? older : newer;
    const x = step % 4 && oppositeSigns(secant - older, secant - newer) ? secant : middle;
    const value = f(x);
    if (value === 0) return x;
    if (oppositeSigns(value, newerValue)) {
      older = newer;
      olderValue = newerValue;
    } else olderValue /= 2;
    newer = x;
    newerValue = value;
  }
}

/**
 * Adds the roots of each derivative to `mesh`, the highest derivative first. By Rolle's theorem each pass leaves the
 * next lower derivative monotonic between stations, and the last pass the function itself. A multiple root is a simple
 * root of some derivative, which is why it is found to full precision.
 */
export function withTurningPoints(mesh: Station[], derivatives: RealFunction[]): Station[] {
  return derivatives.reduceRight((stations, f, index) => {
    const refined: Station[] = [];
    let before = 0;
    stations.forEach(({ x, rank }, k) => {
      const value = f(x);
      if (oppositeSigns(before, value)) {
        refined.push({ x: crossing(f, stations[k - 1].x, before, x, value), rank: index + 1 });
      }
      refined.push({ x, rank: value === 0 ? Math.max(rank, index + 1) : rank });
      before = value;
    });
    return refined;
  }, mesh);
}

/** Collects roots from left to right. Zeros with nothing but zeros between them are one root, or one stretch. */
export class RootList {
  readonly #roots: number[] = [];
  #run: { first: number; last: number; best: Station; isStretch: boolean } | undefined;

  /** Records a station and returns its value, or 0 if that is within `noise` of 0. */
  visit(x: number, rank: number, value: number, noise: number): number {
    if (!(Math.abs(value) <= noise)) {
      this.#endRun();
      return value;
    }
    this.#run ??= { first: x, last: x, best: { x, rank }, isStretch: false };
    this.#run.last = x;
    if (rank > this.#run.best.rank) this.#run.best = { x, rank };
    return 0;
  }

  /** If every station since x was a zero, the curve lies along the level. */
  stretchFrom(x: number): void {
    if (this.#run && this.#run.first <= x) this.#run.isStretch = true;
  }

  add(x: number): void {
    if (!(x <= this.#roots[this.#roots.length - 1])) this.#roots.push(x);
  }

  finish(): Float64Array {
    this.#endRun();
    return Float64Array.from(this.#roots);
  }

  #endRun(): void {
    const run = this.#run;
    if (!run) return;
    for (const x of run.isStretch ? [run.first, run.last] : [run.best.x]) this.add(x);
    this.#run = undefined;
  }
}
