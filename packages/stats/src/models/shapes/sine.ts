import { findWaves } from '../periodogram';
import type { Shape } from '../shape';

const TURN = 2 * Math.PI;

export const sine: Shape = {
  names: ['amplitude', 'frequency', 'phase'],
  linearCount: 1,
  dimensions: [-1, 0],
  positive: [0, 1],
  orderedBy: 1,
  oscillates: true,
  framed: {
    index: 2,
    kind: 'phase',
    convert(term, from, to) {
      const distance = to.middle - from.middle;
      const turns = term[2] / TURN + ((term[1] * distance) % 1);
      return { value: TURN * (turns - Math.round(turns)), gradient: [0, TURN * distance, 1] };
    },
  },
  profile(x, term, { middle }, out) {
    const omega = TURN * term[1];
    const phase = term[2];
    for (let i = 0; i < x.length; i++) out[i] = Math.sin(omega * (x[i] - middle) + phase);
  },
  derivatives(x, term, { middle }, profile, [byAmplitude, byFrequency, byPhase]) {
    const amplitude = term[0];
    const omega = TURN * term[1];
    const phase = term[2];
    byAmplitude.set(profile);
    for (let i = 0; i < x.length; i++) {
      byPhase[i] = amplitude * Math.cos(omega * (x[i] - middle) + phase);
      byFrequency[i] = byPhase[i] * TURN * (x[i] - middle);
    }
  },
  starts: findWaves,
};
