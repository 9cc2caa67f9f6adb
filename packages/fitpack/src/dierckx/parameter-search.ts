/** A smoothing parameter, and by how much its residual is above the target. */
interface Trial {
  p: number;
  excess: number;
}

const MOST_TRIALS = 200;
/** Interpolation has had its chance after so many trials, and halving the bracket takes over. */
const RATIONAL_TRIALS = 20;
/** The factor by which p moves while the residual hardly responds. */
const LEAP = 25;

/** The zero of the function (a p + b) / (p + c) through three trials, the last of which may be at infinity. */
function rationalZero(low: Trial, middle: Trial, high: Trial): number {
  // Such functions keep cross-ratios, so that of the three p and the zero is that of the three excesses and 0.
  const ratio = (low.excess * (middle.excess - high.excess)) / (high.excess * (middle.excess - low.excess));
  const reach = ratio * (middle.p - low.p);
  if (high.p === Infinity) return low.p + reach;
  return low.p + (reach * (high.p - low.p)) / (high.p - middle.p + reach);
}

/** p times `factor`, or if that would pass `bound`, nine tenths of the way there. */
function leap(p: number, factor: number, bound: number): number {
  return Math.abs(p * factor - p) < Math.abs(bound - p) ? p * factor : p + 0.9 * (bound - p);
}

function halfWay(low: number, high: number): number {
  if (low === 0) return high / LEAP ** 2;
  return high === Infinity ? low * LEAP ** 2 : Math.sqrt(low) * Math.sqrt(high);
}

/**
 * Looks for a p at which `excessAt`, falling from `atZero` > 0 to `atInfinity` < 0, is within `tolerance` of zero, by
 * rational interpolation (Dierckx 1982). Returns whether its last call found one.
 */
export function searchParameter(
  excessAt: (p: number) => number,
  guess: number,
  [atZero, atInfinity]: [number, number],
  tolerance: number,
): boolean {
  let low: Trial = { p: 0, excess: atZero };
  let high: Trial = { p: Infinity, excess: atInfinity };
  // The residual levels off at both ends, and a trial on those plateaus says nothing of its shape.
  let [lowIsFlat, highIsFlat] = [true, true];
  let p = guess;
  for (let count = 1; count <= MOST_TRIALS && p > low.p && p < high.p; count++) {
    const trial = { p, excess: excessAt(p) };
    if (Math.abs(trial.excess) < tolerance) return true;
    if (trial.excess < 0) {
      highIsFlat &&= trial.excess - high.excess <= tolerance;
      p = highIsFlat ? leap(p, 1 / LEAP, low.p) : rationalZero(low, trial, high);
      high = trial;
    } else {
      lowIsFlat &&= low.excess - trial.excess <= tolerance;
      p = lowIsFlat ? leap(p, LEAP, high.p) : rationalZero(low, trial, high);
      low = trial;
    }
    if (count >= RATIONAL_TRIALS || !(p > low.p && p < high.p)) p = halfWay(low.p, high.p);
  }
  return false;
}
