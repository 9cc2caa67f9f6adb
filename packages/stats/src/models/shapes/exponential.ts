import { bestAlong, exponentGrid } from '../grid-search';
import { convertAmplitude, type Frame, type Shape } from '../shape';

/** The end of the frame where the term is largest, so that its profile is at most 1. */
const anchorOf = (rate: number, frame: Frame): number => (rate > 0 ? frame.first : frame.last);

export const exponential: Shape = {
  names: ['amplitude', 'rate'],
  linearCount: 1,
  dimensions: [-1],
  positive: [],
  orderedBy: 1,
  framed: {
    index: 0,
    kind: 'amplitude',
    convert: (term, from, to) => convertAmplitude(term[0], term[1], anchorOf(term[1], from) - anchorOf(term[1], to)),
  },
  profile(x, term, frame, out) {
    const rate = term[1];
    const anchor = anchorOf(rate, frame);
    for (let i = 0; i < x.length; i++) out[i] = Math.exp(rate * (anchor - x[i]));
  },
  derivatives(x, term, frame, profile, [byAmplitude, byRate]) {
    const amplitude = term[0];
    const anchor = anchorOf(term[1], frame);
    byAmplitude.set(profile);
    for (let i = 0; i < x.length; i++) byRate[i] = amplitude * profile[i] * (anchor - x[i]);
  },
  starts: (clues) =>
    bestAlong(
      exponentGrid(clues.x).map((exponent) => [0, -exponent]),
      clues,
    ),
  split: (term) => [
    [0, term[1] / 2],
    [0, term[1] * 2],
  ],
};
