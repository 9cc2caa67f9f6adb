import { curveMethods, testBadInput } from '@num/config/bad-input';
import * as fitpack from '../src/index';

const x = [0, 1, 2.5, 3, 4, 5, 7, 8];
const y = [1, -2, 0, 3, 2, 2.5, -1, 1];
const weights = [1, 2, 1, 1, 0.5, 1, 1, 1];
const points = x.map((u, i) => [u, y[i]]);
const outside = 'extrapolate';

const curve = curveMethods({ toJSON: [] });
const spline = curveMethods({
  antiderivative: { args: [], methods: curve },
  derivativesAt: curve.at,
  insertKnots: { args: (f) => [curve.at.args(f)], methods: () => spline },
  fourier: [[0, 0.5, 30]],
  toPiecewise: [{ normalized: false }],
  toJSON: [],
  pack: [],
});
const banded = {
  ...spline,
  confidenceBand: { args: (f) => [f.domain, 0.9], nan: [0] },
  predictionBand: { args: (f) => [f.domain, 0.9, [1, 2]], nan: [0] },
};
const path = {
  integral: curve.integral,
  arcLength: { args: (f) => [...f.domain], nan: [0, 1] },
  at: curve.at,
  evaluate: { args: (f) => [f.domain], nan: [0] },
  derivative: { args: [1], methods: () => path },
  toJSON: [],
};
const toSpline = (...args) => ({ args, methods: spline });
const toFit = (...args) => ({ args, methods: banded });
const toPath = (...args) => ({ args, methods: path });
const fit = fitpack.smoothingSpline(x, y, { outside });
const periodic = fitpack.interpolatingSpline(x, y, { periodic: true, degree: 2 });
const loop = fitpack.parametricSpline(points, { closed: true, smoothing: 1 });

testBadInput(fitpack, {
  // See surface-bad-input.test.ts.
  smoothingGrid: null,
  smoothingScattered: null,
  surfaceFromJSON: null,
  bSpline: toSpline([0, 0, 0, 1, 3, 3, 3], [1, -1, 2, 0], 2, { periodic: false, outside }),
  'bSpline, of steps': toSpline([0, 1, 3], [1, -1], 0, { periodic: true }),
  interpolatingSpline: toSpline(x, y, { degree: 3, domain: [-1, 9], outside }),
  'interpolatingSpline, periodic': toSpline(x, y, { periodic: true, degree: 4 }),
  leastSquaresSpline: toFit(x, y, { knots: [2, 4.5], degree: 2, weights, periodic: false, outside: 'clamp' }),
  'smoothingSpline, with sigma': {
    ...toFit(x, y, { smoothing: 'reml', sigma: weights, relativeSigma: true, nan: 'throw' }),
    effort: 0.5,
  },
  'smoothingSpline, correlated': {
    ...toSpline(x, y, { smoothing: { degreesOfFreedom: 4 }, correlated: true }),
    effort: 0.5,
  },
  'smoothingSpline, robust': { ...toSpline(x, y, { smoothing: 'gcv', robust: true, weights }), effort: 0.5 },
  'smoothingSpline, shaped': {
    ...toSpline(x, y, { smoothing: { lambda: 1e-4 }, shape: 'convex', weights }),
    effort: 0.5,
  },
  smoothingSpline: toFit(x, y, { smoothing: 'auto', weights, degree: 3, periodic: false, domain: [0, 8] }),
  'smoothingSpline, to a residual': toSpline(x, y, { smoothing: 1, weights, initialKnots: [3], periodic: false }),
  'smoothingSpline, to a periodic residual': toSpline(x, y, { smoothing: 1, periodic: true }),
  'smoothingSpline, with a penalty': toSpline(x, y, { smoothing: { lambda: 0.5 }, weights, periodic: true }),
  parametricSpline: toPath(points, { closed: false, weights, degree: 3, outside }),
  'parametricSpline, closed': toPath({ rows: 8, cols: 2, data: points.flat() }, { closed: true, smoothing: 0.5 }),
  'parametricSpline, on knots': toPath(points, { parameters: x, knots: [3.5], domain: [0, 9] }),
  splineFromJSON: { ...toSpline(fit.toJSON()), effort: 2 },
  'splineFromJSON, as text': toSpline(JSON.stringify(periodic)),
  unpackSpline: { ...toSpline(fit.pack()), effort: 2 },
  'unpackSpline, periodic': toSpline(periodic.pack()),
  parametricSplineFromJSON: { ...toPath(loop.toJSON()), effort: 2 },
  'parametricSplineFromJSON, as text': toPath(JSON.stringify(loop)),
});
