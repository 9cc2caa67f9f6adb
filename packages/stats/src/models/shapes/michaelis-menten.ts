import { bestAlong, geometricGrid } from '../grid-search';
import type { Shape } from '../shape';

/** With its pole this many times further out or nearer in than the data, the curve is a line or a constant. */
const REACH = 30;

export const michaelisMenten: Shape = {
  names: ['limit', 'half'],
  linearCount: 1,
  dimensions: [1],
  positive: [],
  profile(x, term, _, out) {
    const half = term[1];
    for (let i = 0; i < x.length; i++) out[i] = x[i] && x[i] / (half + x[i]);
  },
  derivatives(x, term, _, profile, [byLimit, byHalf]) {
    const limit = term[0];
    const half = term[1];
    byLimit.set(profile);
    for (let i = 0; i < x.length; i++) byHalf[i] = x[i] && (-limit * profile[i]) / (half + x[i]);
  },
  /** The pole at x = -half is tried on either side of the data. */
  starts(clues) {
    const first = clues.x[0];
    const last = clues.x[clues.x.length - 1];
    const nearest = clues.x.reduce((least, x) => (x === 0 ? least : Math.min(least, Math.abs(x))), last - first);
    const distances = geometricGrid(nearest / REACH, REACH * Math.max(-first, last), 2);
    const poles = [
      ...distances.map((distance) => first - distance),
      ...distances.reverse().map((distance) => last + distance),
    ];
    return bestAlong(
      poles.map((pole) => [0, -pole]),
      clues,
    );
  },
};
