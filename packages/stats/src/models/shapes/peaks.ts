import { findPeaks } from '../peak-finding';
import { framedCenter, type Shape } from '../shape';

const PEAK = {
  names: ['height', 'center', 'width'],
  linearCount: 1,
  dimensions: [1, 1],
  positive: [2],
  orderedBy: 1,
  framed: /* @__PURE__ */ framedCenter(1, 3),
  starts: findPeaks,
  // Together they have about the spread of the one.
  split: (term) => [
    [0, term[1] - 0.7 * term[2], 0.7 * term[2]],
    [0, term[1] + 0.7 * term[2], 0.7 * term[2]],
  ],
} satisfies Partial<Shape>;

export const gaussian: Shape = {
  ...PEAK,
  profile(x, term, { middle }, out) {
    const center = term[1];
    const perWidth = 1 / term[2];
    for (let i = 0; i < x.length; i++) {
      const u = (x[i] - middle - center) * perWidth;
      // Further out the exponential is 0, but slow to say so.
      out[i] = Math.abs(u) > 39 ? 0 : Math.exp(-0.5 * u * u);
    }
  },
  derivatives(x, term, { middle }, profile, [byHeight, byCenter, byWidth]) {
    const center = term[1];
    const perWidth = 1 / term[2];
    const slope = term[0] * perWidth;
    byHeight.set(profile);
    for (let i = 0; i < x.length; i++) {
      const u = (x[i] - middle - center) * perWidth;
      byCenter[i] = slope * profile[i] * u;
      byWidth[i] = byCenter[i] * u;
    }
  },
};

export const lorentzian: Shape = {
  ...PEAK,
  profile(x, term, { middle }, out) {
    const center = term[1];
    const perWidth = 1 / term[2];
    for (let i = 0; i < x.length; i++) {
      const u = (x[i] - middle - center) * perWidth;
      out[i] = 1 / (1 + u * u);
    }
  },
  derivatives(x, term, { middle }, profile, [byHeight, byCenter, byWidth]) {
    const center = term[1];
    const perWidth = 1 / term[2];
    const slope = 2 * term[0] * perWidth;
    byHeight.set(profile);
    for (let i = 0; i < x.length; i++) {
      const u = (x[i] - middle - center) * perWidth;
      byCenter[i] = slope * profile[i] * profile[i] * u;
      byWidth[i] = byCenter[i] * u;
    }
  },
};
