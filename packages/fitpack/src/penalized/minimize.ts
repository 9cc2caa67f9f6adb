interface Point {
  at: number;
  value: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The step from `best` to the lowest point of the parabola through the three. */
function parabolicStep(best: Point, a: Point, b: Point): number {
  const [toA, toB] = [a.at - best.at, b.at - best.at];
  const [slopeA, slopeB] = [(a.value - best.value) / toA, (b.value - best.value) / toB];
  const curvature = (slopeA - slopeB) / (toA - toB);
  return curvature > 0 ? (toA - slopeA / curvature) / 2 : NaN;
}

/**
 * Where f is least between `from` and `to`: parabolas through the three best points so far, and golden sections when
 * those do not close in (Brent 1973, chapter 5). It stops once a parabola asks for a step below `tolerance`.
 */
export function minimize(f: (at: number) => number, from: number, to: number, tolerance: number): number {
  const lowest = [(from + to) / 2, from, to].map((at) => ({ at, value: f(at) }));
  let [low, high] = [from, to];
  let [lastStep, stepBefore] = [Infinity, Infinity];
  for (let count = 0; ; count++) {
    lowest.sort((a, b) => a.value - b.value);
    const [best, second, third] = lowest;
    let step = parabolicStep(best, second, third);
    if (high - low < 2 * tolerance || (Math.abs(step) < tolerance && count > 1)) return best.at;
    if (
      !(best.at + step > low && best.at + step < high && Math.abs(step) < stepBefore / 2 && Math.abs(step) >= tolerance)
    ) {
      step = GOLDEN * (high - best.at > best.at - low ? high - best.at : low - best.at);
    }
    [lastStep, stepBefore] = [Math.abs(step), lastStep];
    const trial = { at: best.at + step, value: f(best.at + step) };
    const [winner, loser] = trial.value < best.value ? [trial, best] : [best, trial];
    if (loser.at < winner.at) low = loser.at;
    else if (loser.at > winner.at) high = loser.at;
    lowest.push(trial);
  }
}
