import { testBadInput } from '@num/config/bad-input';
import { expect, test } from 'vitest';
import { fitCurve, fitFromJSON, fitModel } from '../src';

const x = [0, 1, 2.5, 4, 5, 6.5, 8];
const y = [1, 1.6, 4, 6.2, 4.9, 2, 1.1];
const sigma = [1, 2, 1, 0.5, 1, 1, 2];
const methods = {
  confidenceIntervals: [0.9],
  toString: [],
  toJSON: [],
  confidenceBand: { args: [[1, 2], 0.9], nan: [0] },
  predictionBand: { args: [[1, 2], 0.9, [1, 2]], nan: [0] },
  at: { args: [1], nan: [0] },
  evaluate: { args: [[1, 2], new Float64Array(2)], nan: [0], writes: [1] },
};
const line = (t, p) => p[0] + p[1] * t;
const rising = y.toSorted();
const call = (...args) => ({ args, methods, effort: 0.2 });

testBadInput(
  { fitCurve, fitFromJSON, fitModel },
  {
    'fitModel, bounded': call('gaussian', x, y, {
      sigma,
      fixed: { offset: 1 },
      lower: { center: 1 },
      upper: { width: 9 },
    }),
    'fitModel, with an origin': call('exponential', x, rising, { origin: 2, count: 1, upper: { amplitude: 50 } }),
    'fitModel, a sine': call('sine', x, y, { upper: { frequency: 0.3 } }),
    'fitModel, a step': call('logistic', x, rising, { sigma: 0.3, sigmaX: 0.1 }),
    'fitModel, robust': call('michaelis-menten', x, [0.1, 3.1, 4.4, 5.3, 5.5, 9, 5.9], { robust: true }),
    'fitCurve, with errors in x': call(line, x, rising, [1, 2], { sigma, sigmaX: sigma, robust: 'huber' }),
    fitFromJSON: call(fitModel('lorentzian', x, y).toJSON()),
  },
);

test.each([
  [() => fitModel('gauss', x, y), /model must be one of 'exponential'/],
  [() => fitModel('sine', x, y.map(String)), /convert text first/],
  [() => fitModel('sine', x, [...y.slice(1), NaN]), /nan: 'omit'/],
  [() => fitModel('power', [1, 2, NaN, -3], [1, 2, 3, 4], { nan: 'omit' }), /x\[3\] must be at least 0/],
  [() => fitModel('power', x, y, { count: 2 }), /count must be 1 for 'power'/],
  [() => fitModel('gaussian', x, y, { count: 3 }), /needs at least 10/],
  [() => fitModel('gaussian', x, y, { origin: 1 }), /origin has no meaning/],
  [() => fitModel('gaussian', x, y, { fixed: { centre: 1 } }), /each key of fixed must be one of 'height', 'center'/],
  [() => fitModel('gaussian', x, y, { fixed: { width: 0 } }), /fixed.width must be above 0/],
  [() => fitModel('gaussian', x, y, { lower: { center: NaN } }), /lower.center/],
  [() => fitModel('gaussian', x, y, { lower: { center: 2 }, upper: { center: 1 } }), /at most upper.center/],
  [() => fitModel('gaussian', x, y, { fixed: { center: 2 }, upper: { center: 1 } }), /outside its bounds/],
  [() => fitModel('gaussian', x, y, { sigmaX: 1 }), /without sigma/],
  [() => fitCurve(line, x.map(String), y, [1, 1]), /convert text first/],
  [
    () =>
      fitCurve(
        (t, p) => p[0] * t[0],
        x.map((t) => [t]),
        y,
        [1],
        { sigma: 1, sigmaX: 1 },
      ),
    /x that are numbers/,
  ],
  [() => fitCurve((t, p) => p[0] / (t - 4), x, [NaN, ...y.slice(1)], [1], { nan: 'omit' }), /Infinity at x\[3\]/],
])('bad input %# is named', (fit, message) => {
  expect(fit).toFailWith('invalid-input', message);
});

test('what cannot be fitted is refused', () => {
  expect(() =>
    fitModel(
      'sine',
      x.map(() => 2),
      y,
    ),
  ).toFailWith('singular', /every x is 2/);
  expect(() => fitModel('sine', x, y, { count: 21 })).toFailWith('limit', /count/);
  expect(() => fitModel('sine', x, y, { upper: { frequency: 1e9 } })).toFailWith('limit', /too many cycles/);
});
