import { bestAlong, exponentGrid } from '../grid-search';
import { convertAmplitude, type Frame, type Shape } from '../shape';

/** The end of the frame where the term is largest, so that its profile is at most 1. */
const anchorOf = (exponent: number, frame: Frame): number => (exponent > 0 ? frame.last : frame.first || frame.last);

export const power: Shape = {
  names: ['amplitude', 'exponent'],
  linearCount: 1,
  dimensions: [0],
  positive: [],
  framed: {
    index: 0,
    kind: 'amplitude',
    convert: (term, from, to) =>
      convertAmplitude(term[0], term[1], Math.log(anchorOf(term[1], to) / anchorOf(term[1], from))),
  },
  profile(x, term, frame, out) {
    const exponent = term[1];
    const anchor = anchorOf(exponent, frame);
    for (let i = 0; i < x.length; i++) out[i] = (x[i] / anchor) ** exponent;
  },
  derivatives(x, term, frame, profile, [byAmplitude, byExponent]) {
    const amplitude = term[0];
    const anchor = anchorOf(term[1], frame);
    byAmplitude.set(profile);
    for (let i = 0; i < x.length; i++) byExponent[i] = x[i] && amplitude * profile[i] * Math.log(x[i] / anchor);
  },
  starts(clues) {
    const positive = clues.x.subarray(clues.x.findIndex((x) => x > 0));
    const exponents = positive[0] < positive[positive.length - 1] ? exponentGrid(positive.map(Math.log)) : [1];
    return bestAlong(
      exponents.map((exponent) => [0, exponent]),
      clues,
    );
  },
};
