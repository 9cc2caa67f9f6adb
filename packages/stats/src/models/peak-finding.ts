// Least-squares fits of a box or a step to the data. By running sums each costs O(1), so all places and widths are tried.
import { centred, gapQuantile, type Series } from './series';
import type { Clues, Term } from './shape';

/** The box that fits a Gaussian best is this many of its widths long. That of a Lorentzian is about the same. */
const BOX_PER_WIDTH = 2.8;
/** The best box explains 89 % of a Gaussian, so one that explains this fraction of the best is no rival. */
const HOPELESS = 0.3;
const MOST_STARTS = 4;

interface Box {
  start: number;
  end: number;
  /** The part of the sum of squares that it explains. */
  score: number;
}

function runningSums(
  series: Series,
  hasOffset: boolean,
): { mass: Float64Array; moment: Float64Array; perTotal: number } {
  const { masses, deviations, total } = centred(series, hasOffset);
  const mass = new Float64Array(masses.length + 1);
  const moment = new Float64Array(masses.length + 1);
  for (let i = 0; i < masses.length; i++) {
    mass[i + 1] = mass[i] + masses[i];
    moment[i + 1] = moment[i] + masses[i] * deviations[i];
  }
  return { mass, moment, perTotal: hasOffset ? 1 / total : 0 };
}

/** The x that best divides the data into two levels. */
export function findStep(series: Series): number {
  const { mass, moment, perTotal } = runningSums(series, true);
  let best = 1;
  let bestScore = 0;
  for (let i = 1; i < series.x.length; i++) {
    const score = (moment[i] * moment[i]) / (mass[i] * (1 - mass[i] * perTotal));
    if (score > bestScore && score < Infinity) {
      best = i;
      bestScore = score;
    }
  }
  return series.x[best - 1] / 2 + series.x[best] / 2;
}

/** For each length, the best raised box and the best sunken one that reach between `least` and `most`. */
function bestBoxes(series: Series, hasOffset: boolean, least: number, most: number): [Box[], Box[]] {
  const { x } = series;
  const { mass, moment, perTotal } = runningSums(series, hasOffset);
  const boxes: [Box[], Box[]] = [[], []];
  for (let length = 1; length < x.length; length = Math.ceil(1.5 * length)) {
    const best = [0, 1].map(() => ({ start: 0, end: length, score: 0 }));
    const stride = Math.ceil(length / 6);
    for (let next = 0; next < x.length - length + stride; next += stride) {
      const start = Math.min(next, x.length - length);
      const end = start + length;
      const sum = moment[end] - moment[start];
      const inside = mass[end] - mass[start];
      const score = (sum * sum) / (inside * (1 - inside * perTotal));
      const side = sum > 0 ? 0 : 1;
      if (!(score > best[side].score && score < Infinity) || x[end] < least || x[start - 1] > most) continue;
      best[side] = { start, end, score };
    }
    boxes[0].push(best[0]);
    boxes[1].push(best[1]);
  }
  return boxes;
}

/** The most prominent peaks and dips that the bounds allow, as [height, center, width]. Only a height's sign counts. */
export function findPeaks({ remainder, x, frame, bounds: { lower, upper }, hasOffset }: Clues): Term[] {
  const gap = gapQuantile(x, 0.5);
  const [raised, sunken] = bestBoxes(remainder(), hasOffset, lower[1] + frame.middle, upper[1] + frame.middle);
  const peakOf = (sign: number, { start, end, score }: Box): { term: number[]; score: number } => {
    const length = x[end - 1] - x[start];
    const width = (length + gap) / BOX_PER_WIDTH;
    // A peak of the nearest width that is allowed explains about this much of the box.
    const allowed = Math.min(Math.max(width, lower[2]), upper[2]);
    const overlap = (2 * width * allowed) / (width * width + allowed * allowed) || 1;
    return { term: [sign, x[start] - frame.middle + length / 2, allowed], score: score * overlap };
  };
  const peaks = [
    ...(upper[0] > 0 || lower[0] === 0 ? raised : []).map((box) => peakOf(1, box)),
    ...(lower[0] < 0 ? sunken : []).map((box) => peakOf(-1, box)),
  ].sort((a, b) => b.score - a.score);
  const isAlike = (a: Term, b: Term): boolean =>
    a[0] === b[0] && Math.abs(a[1] - b[1]) < Math.max(a[2], b[2]) && a[2] < 3 * b[2] && b[2] < 3 * a[2];
  const chosen: Term[] = [];
  for (const { term, score } of peaks) {
    if (score >= HOPELESS * peaks[0].score && !chosen.some((other) => isAlike(term, other))) chosen.push(term);
  }
  return chosen.slice(0, MOST_STARTS);
}
