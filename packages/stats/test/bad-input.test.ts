import { curveMethods, testBadInput } from '@num/config/bad-input';
import { matrix } from '@num/core';
import { expect, test } from 'vitest';
import * as stats from '../src';

const { fitBasis, fitCurve, fitLine, fitLinear, fitPolynomial, quantile, segmentLines, variance } = stats;
const x = [1, 2, 3];
const line = (t, p) => p[0] + p[1] * t;

const [xs, ys, sigma] = [
  [0, 1, 2.5, 4, 5],
  [1, 3, 2, 6, 7],
  [1, 2, 1, 0.5, 1],
];
const fit = { confidenceIntervals: [0.9], toString: [], toJSON: [] };
const bands = {
  confidenceBand: { args: [[1, 2], 0.9], nan: [0] },
  predictionBand: { args: [[1, 2], 0.9, [1, 2]], nan: [0] },
};
const modelFit = {
  ...fit,
  ...bands,
  at: { args: [1], nan: [0] },
  evaluate: { args: [[1, 2], new Float64Array(2)], nan: [0], writes: [1] },
};
const straight = { at: { args: [1], nan: [0] }, xAt: { args: [1], nan: [0] }, equation: [3] };
const curve = curveMethods({ toJSON: [] });
const polynomialFit = { ...curve, ...fit, ...bands };
const lineFit = { ...polynomialFit, ...straight };
const growth = (t, p) => p[0] * Math.exp(p[1] * t);
const jacobian = (t, p) => [Math.exp(p[1] * t), t * growth(t, p)];
const design = matrix(xs.map((t) => [1, t]));

// It leaves these two undefined, which the harness would take for a fault.
function lineSummary(...args) {
  return { ...fitLine(...args), fitted: [], residuals: [] };
}

// A stream has a line only after several points, and may have none.
const filled = (stream, x, y) => xs.reduce((so, _, i) => so.push(x?.[i], y?.[i]), stream);
const lineOf = (stream) => stream.line() ?? fitLine(xs, ys);
const streams = {
  moving: (window, x, y) => filled(new stats.MovingLineFit(window), x, y),
  endpoint: (x, y) => filled(new stats.EndpointLineFit(), x, y),
  movingLine: (...args) => lineOf(streams.moving(...args)),
  endpointLine: (...args) => lineOf(streams.endpoint(...args)),
};
// `push` changes its stream, so it is spoilt through `streams` instead.
const moving = { push: null, line: [], summary: [{ population: true }], points: [] };
const endpoint = { push: null, line: [], equation: [3] };

testBadInput(
  { ...stats, ...streams, lineSummary },
  {
    mean: [ys],
    variance: [ys, { population: true }],
    standardDeviation: [ys, { population: false }],
    covariance: [xs, ys, { population: true }],
    correlation: [xs, ys],
    median: [ys],
    quantile: [ys, 0.3],
    'quantile, several': [ys, [0.25, 1]],
    fitLine: { args: [xs, ys], methods: lineFit },
    'fitLine, weighted': { args: [xs, ys, { sigma, intercept: true }], methods: lineFit },
    'fitLine, through the origin': { args: [xs, ys, { sigma: 2, intercept: false }], methods: lineFit },
    lineSummary: [xs, ys, { residuals: false }],
    fitPolynomial: { args: [xs, ys, 2], methods: polynomialFit },
    'fitPolynomial, weighted': { args: [xs, ys, 3, { sigma }], methods: polynomialFit },
    'fitLine, robust': { args: [xs, ys, { sigma, relativeSigma: true, robust: true }], methods: lineFit, effort: 0.3 },
    'fitPolynomial, robust': { args: [xs, ys, 1, { robust: 'huber' }], methods: polynomialFit, effort: 0.3 },
    'fitLine, errors in x': { args: [xs, ys, { sigma, sigmaX: 0.2 }], methods: lineFit, effort: 0.3 },
    fitFromJSON: { args: [fitLine(xs, ys).toJSON()], methods: lineFit },
    polynomialFromJSON: { args: [fitPolynomial(xs, ys, 2).derivative().toJSON()], methods: curve },
    fitSegments: { args: [xs, ys, { sigma, count: 2 }], methods: polynomialFit, effort: 0.3 },
    'fitSegments, separate': {
      args: [xs, ys, { connected: false, nan: 'throw' }],
      methods: polynomialFit,
      effort: 0.3,
    },
    fitLinear: { args: [design, ys, { sigma }], methods: fit },
    fitBasis: { args: [(n, t) => Math.cos(n * Math.atan(t)), 2, xs, ys, { sigma: 2 }], methods: modelFit },
    fitCurve: { args: [growth, xs, ys, [1, 0.5], { tolerance: 1e-8, maxIterations: 200 }], methods: modelFit },
    'fitCurve, bounded': {
      args: [growth, xs, ys, [1, 0.25], { sigma, jacobian, lower: [0, 0], upper: [9, 0.25] }],
      methods: modelFit,
    },
    fitModel: { args: ['power', xs, ys], methods: modelFit },
    MovingLineFit: { args: [3], methods: moving },
    EndpointLineFit: { args: [], methods: endpoint },
    moving: { args: [3, xs, ys], methods: moving },
    endpoint: { args: [xs, ys], methods: endpoint },
    movingLine: { args: [3, xs, ys], methods: straight },
    endpointLine: { args: [xs, ys], methods: straight },
    segmentLines: [ys, { x: xs, count: 2, maxCost: 5, connected: true }],
    'segmentLines, with callbacks': [
      ys,
      { shouldMerge: (count) => count > 2, cost: (left, right) => right[1] - left[0] },
    ],
  },
);

test.each([
  [() => variance([]), /x is empty/],
  [() => variance([1]), /x has 1 value, but a sample needs at least 2/],
  [() => variance([1, NaN, 2]), /x\[1\] must be a finite number, but is NaN/],
  [() => variance([1, '2']), /x\[1\] must be a number/],
  [() => variance(x, null), /options must be an object/],
  [() => variance(x, { population: 1 }), /population must be true or false/],
  [() => stats.covariance(x, [1, 2]), /x has 3 entries and y has 2/],
  [() => stats.correlation(x, [1, 2, -Infinity]), /y\[2\]/],
  [() => stats.median(undefined), /x must be an array/],
  [() => quantile(x, 50), /p must be a number from 0 to 1, but is 50/],
  [() => quantile(x, [0.5, NaN]), /p\[1\]/],
  [() => quantile(x), /p must be/],
  [() => fitLine([], []), /y is empty/],
  [() => fitLine([1], [1]), /a fit of 2 unknowns needs at least 2/],
  [() => fitLine([1, Infinity, 3], x), /x\[1\]/],
  [() => fitLine(x, x, { weights: x }), /each key of options/],
  [() => fitLine(x, x, { sigma: [1, 0, 1] }), /sigma\[1\] must be above 0/],
  [() => fitLine(x, x, { sigma: -1 }), /sigma must be above 0/],
  [() => fitLine(x, x, { sigma: [1, 1] }), /sigma has 2 entries/],
  [() => fitLine(x, x, { sigma: null }), /sigma must be an array/],
  [() => fitLine(x, x).confidenceIntervals(95), /level must be above 0 and below 1/],
  [() => fitLine(x, x).equation(0), /digits/],
  [() => fitLine(x, x).at('1'), /x must be a number/],
  [() => fitLine(x, x).roots(NaN), /level/],
  [() => fitLine(x, x).derivative(-1), /order/],
  [() => fitLine(x, x).evaluate(x, new Float64Array(2)), /out has 2 entries/],
  [() => fitPolynomial(x, x, 1.5), /degree must be an integer/],
  [() => fitPolynomial(x, x, 3), /needs at least 4/],
  [() => fitLinear([1, 2, 3], x), /an array with a row for each point/],
  [() => fitLinear(matrix([[1], [2]]), x), /design has 2 entries and y has 3/],
  [() => fitLinear({ rows: 3, cols: 1, data: [1, NaN, 3] }, x), /entry \(1, 0\) of design/],
  [() => fitBasis(null, 1, x, x), /basis must be a function/],
  [() => fitBasis((n, t) => (t - 2) ** -n, 1, x, x), /basis\(1, x\[1\]\) must be a finite number/],
  [() => fitBasis(() => '1', 0, x, x), /basis\(0, x\[0\]\) must be a number/],
  [() => fitCurve(line, [1, NaN, 3], x, [0, 0]), /x\[1\]/],
  [() => fitCurve(line, [1, '2', 3], x, [0, 0]), /x\[1\] must be a finite number/],
  [() => fitCurve(line, ['1', 2, 3], x, [0, 0]), /x\[0\] must be a number, as x\[1\] is/],
  [() => fitCurve(line, x, x, [0, 0]).at('1'), /x must be a number/],
  [() => fitBasis((n, t) => t ** n, 1, x, x).evaluate([null]), /x must be a number/],
  [() => fitCurve(line, x, x, []), /initial is empty/],
  [() => fitCurve(line, x, x, [0]), /the model is NaN at x\[0\] with the initial parameters/],
  [() => fitCurve(() => {}, x, x, [0]), /value at x\[0\] must be a number, but is undefined/],
  [() => fitCurve(line, x, x, [0, 0], { lower: [0, 1] }), /initial\[1\] must be at least lower\[1\] = 1/],
  [() => fitCurve(line, x, x, [0, 0], { upper: [0, NaN] }), /upper\[1\]/],
  [() => fitCurve(line, x, x, [0, 0], { upper: [0] }), /upper has 1 entries/],
  [() => fitCurve(line, x, x, [0, 0], { jacobian: () => [1] }), /jacobian at x\[0\] has 1 entries/],
  [() => fitCurve(line, x, x, [0, 0], { jacobian: () => {} }), /jacobian at x\[0\] must be an array/],
  [() => fitCurve(line, x, x, [0, 0], { jacobian: () => [1, NaN] }), /derivative by parameter 1/],
  [() => fitCurve(line, x, x, [0, 0], { tolerance: -1 }), /tolerance/],
  [() => fitCurve(line, x, x, [0, 0], { maxIterations: 0 }), /maxIterations/],
  [() => new stats.MovingLineFit(1), /window must be an integer of at least 2/],
  [() => new stats.MovingLineFit(2).push(1, NaN), /y must be a finite number/],
  [() => new stats.EndpointLineFit().push('1', 1), /x must be a finite number/],
  [() => segmentLines([]), /y is empty/],
  [() => segmentLines([1, NaN]), /y\[1\]/],
  [() => segmentLines(x, { x: [1, 2, 2] }), /x\[2\] is 2 after 2/],
  [() => segmentLines(x, { count: 0 }), /count/],
  [() => segmentLines(x, { maxCost: NaN }), /maxCost/],
  [() => segmentLines(x, { cost: () => NaN }), /cost\(\[0, 0\], \[1, 1\]\) must be a number/],
  [() => segmentLines(x, { shouldMerge: () => {} }), /shouldMerge must be true or false/],
])('bad input %# is named', (call, message) => {
  expect(call).toFailWith('invalid-input', message);
});

test('sizes past the limits are refused', () => {
  expect(() => fitPolynomial(x, x, 1e9)).toFailWith('limit', /degree/);
  expect(() => fitBasis(line, 1e9, x, x)).toFailWith('limit', /degree/);
  expect(() => fitCurve(line, x, x, new Float64Array(501))).toFailWith('limit', /initial/);
  expect(() => new stats.MovingLineFit(1e9)).toFailWith('limit', /window/);
  expect(() => variance({ length: 1e12 })).toFailWith('limit');
});

test('a slope or a residual too large for a double is refused', () => {
  const options = { intercept: false, sigma: [1, 1e9] };
  expect(() => fitLine([1, -1], [1.7e308, 1.7e308], options)).toFailWith('out-of-range', /residual/);
  expect(() => fitLine([0, 1e-200], [0, 1e200])).toFailWith('out-of-range', /slope/);
  expect(() => new stats.EndpointLineFit().push(0, 0).push(1e-200, 1e200).line()).toFailWith('out-of-range', /slope/);
});

test('a fitted model gives NaN only for NaN', () => {
  const root = fitCurve((t, p) => p[0] * Math.sqrt(t), x, x, [1]);
  expect(root.at(NaN)).toBeNaN();
  expect(() => root.at(-1)).toFailWith('out-of-range', /NaN at x = -1/);
});
