import { geometricGrid } from '../grid-search';
import { findStep } from '../peak-finding';
import { gapQuantile } from '../series';
import { framedCenter, type Shape } from '../shape';

/** The fractions of the range at which a center is tried, beside the best sharp step. The ends serve half a curve. */
const PLACES = [0, 0.25, 0.5, 0.75, 1];

export const logistic: Shape = {
  names: ['start', 'end', 'center', 'width'],
  linearCount: 2,
  dimensions: [1, 1],
  positive: [3],
  framed: /* @__PURE__ */ framedCenter(2, 4),
  profile(x, term, { middle }, out) {
    const center = term[2];
    const perWidth = 1 / term[3];
    for (let i = 0; i < x.length; i++) out[i] = 1 / (1 + Math.exp((center - (x[i] - middle)) * perWidth));
  },
  derivatives(x, term, { middle }, profile, [byStart, byEnd, byCenter, byWidth]) {
    const center = term[2];
    const perWidth = 1 / term[3];
    const slope = (term[0] - term[1]) * perWidth;
    byEnd.set(profile);
    for (let i = 0; i < x.length; i++) {
      byStart[i] = 1 - profile[i];
      byCenter[i] = slope * profile[i] * byStart[i];
      byWidth[i] = byCenter[i] * (x[i] - middle - center) * perWidth;
    }
  },
  /** The best center for each width, and of those the best three. */
  starts({ x, frame, remainder, misfitWith }) {
    const span = x[x.length - 1] - x[0];
    const centers = [findStep(remainder()), ...PLACES.map((place) => x[0] + place * span)];
    const rated = geometricGrid(span / 3, gapQuantile(x, 0.5) / 2, 3).map((width) =>
      centers
        .map((center) => [0, 0, center - frame.middle, width])
        .map((term) => ({ term, misfit: misfitWith(term) }))
        .reduce((best, next) => (next.misfit < best.misfit ? next : best)),
    );
    return rated
      .sort((a, b) => a.misfit - b.misfit || 0)
      .slice(0, 3)
      .map(({ term }) => term);
  },
};
