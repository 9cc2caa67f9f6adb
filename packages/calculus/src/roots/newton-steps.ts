import { type Point, type RealFunction, spacingAt, trialValueAt } from '../arguments';

/** Newton's step from a difference quotient, whose own step is resized until f changes by a little, but visibly. */
export function differenceStep(f: RealFunction, { x, value }: Point, lastStep: number): number {
  const least = 4 * spacingAt(x);
  let h = Math.max(least, Math.min(2 ** -26 * (Math.abs(x) || 1), 2 ** -10 * Math.abs(lastStep)));
  let [trend, octaves] = [0, 16];
  for (;;) {
    let there = x + h;
    let change = trialValueAt(f, there) / value - 1;
    if (Number.isNaN(change)) {
      there = x - h;
      change = trialValueAt(f, there) / value - 1;
    }
    if (change < -1 && trend > 0) return there - x;
    const wish = Math.abs(change) < 2 ** -40 ? 1 : Math.abs(change) < 0.25 || h === least ? 0 : -1;
    if (wish === 0) return (x - there) / change;
    if (wish === -trend) octaves /= 2;
    // f jumps, or is flat to the end of its domain.
    if (octaves < 1) return NaN;
    trend = wish;
    h = Math.max(least, Math.min(h * 2 ** (octaves * wish), Number.MAX_VALUE));
    if (h === Number.MAX_VALUE) return NaN;
  }
}

/** Shortens the step until |f| falls or f changes sign. */
export function descend(f: RealFunction, from: Point, fullStep: number): Point | undefined {
  let step = Math.sign(fullStep) * Math.min(Math.abs(fullStep), Number.MAX_VALUE);
  for (let tries = 1; from.x + step !== from.x && !Number.isNaN(step); tries++) {
    const x = from.x + step;
    const value = trialValueAt(f, x);
    if (value / from.value < 1) return { x, value };
    if (tries === 1 && Number.isNaN(value) && step / from.x < -1) {
      // The domain seems to end at 0, so the same step is tried in log x.
      const near = from.x * Math.exp(step / from.x);
      const nearValue = trialValueAt(f, near);
      if (nearValue / from.value < 1) return { x: near, value: nearValue };
    }
    step /= 2 ** Math.min(tries, 8);
  }
  return undefined;
}

/**
 * Near a root of multiplicity m, and far from the roots of a polynomial of degree m, Newton's steps shrink steadily and
 * m of them make the whole way. On an exponential they do not shrink at all. This says how many to take at once.
 */
export function stepMultiplier(): (step: number, moved: number) => number {
  let [lastStep, lastShrinkage, multiplier] = [NaN, NaN, 1];
  return (step, moved) => {
    const shrinkage = (lastStep - step) / moved;
    const isSteady = Math.abs(shrinkage - lastShrinkage) < 0.02 && shrinkage < 0.7 && shrinkage > -0.02;
    [lastStep, lastShrinkage] = [step, shrinkage];
    multiplier = isSteady ? Math.min(Math.round(1 / Math.abs(shrinkage)), 4 * multiplier) : 1;
    return multiplier;
  };
}

/** Looks ever farther to both sides, up to `radius`, for a point where f has the other sign. */
export function signChangeNear(f: RealFunction, from: Point, radius: number): Point | undefined {
  for (let distance = Math.max(spacingAt(from.x), radius * 2 ** -62); distance < radius; distance *= 4) {
    for (const x of [from.x + distance, from.x - distance]) {
      const value = trialValueAt(f, x);
      if (value / from.value < 0) return { x, value };
    }
  }
  return undefined;
}
