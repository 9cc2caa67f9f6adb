import { curveMethods, testBadInput } from '@num/config/bad-input';
import { matrix } from '@num/core';
import * as interp from '../src/index';
import { METHODS } from './samples';

const x = [-1, 0, 1.5, 2, 4];
const y = [1, -2, 0, 3, 1];
const z = matrix(x.map((u) => y.map((v) => u * v)));
const outside = 'extrapolate';

const curve = curveMethods({ toJSON: [] });
const { roots, ...shared } = curveMethods({
  evaluate: { args: (f) => [f.domain], nan: [0] },
  derivative: { args: [1], methods: () => shared },
  antiderivative: { args: [], methods: () => shared },
  toJSON: [],
});
const surface = {
  at: { args: (f) => f.domain.map(([first, last]) => first + (last - first) / 3), nan: [0, 1] },
  evaluate: { args: (f) => [...f.domain, new Float64Array(2)], nan: [0, 1], writes: [2] },
  grid: { args: (f) => f.domain, nan: [0, 1] },
  toJSON: [],
  valueAt: null,
  fillGrid: null,
};
const tensor = {
  ...surface,
  derivative: { args: [1, 1], methods: () => tensor },
  integral: { args: (f) => f.domain, nan: [0, 1] },
};
const hats = { breakPoints: [0, 2], count: 2, step: 1, powers: [1, -1, 0, 1] };

/** A call, and the loader of its result on the parsed and the written form. */
function stored(title, loader, methods, ...args) {
  const json = interp[title.split(',')[0]](...args).toJSON();
  return {
    [title]: { args, methods },
    [`${loader}, of ${title}`]: { args: [json], methods },
    [`${loader}, as text, of ${title}`]: { args: [JSON.stringify(json)], methods, effort: 0.3 },
  };
}
const storedCurve = (title, ...args) => stored(title, 'curveFromJSON', curve, ...args);

testBadInput(interp, {
  ...Object.fromEntries(
    METHODS.map((method) => [`interpolate, ${method}`, { args: [x, y, { method, outside }], methods: curve }]),
  ),
  ...storedCurve('interpolate, with ends', x, y, { boundary: { start: { slope: 1 }, end: { curvature: 2 } } }),
  ...storedCurve('interpolate, periodic', x, y, { boundary: 'periodic' }),
  ...storedCurve('interpolate, clamped', x, y, { boundary: 'not-a-knot', outside: 'clamp' }),
  ...storedCurve('interpolate, steps', x, y, { method: 'next', outside: 'zero' }),
  ...storedCurve('interpolate, one polynomial', x, y, { method: 'polynomial', outside: 'clamp' }),
  ...storedCurve('piecewisePolynomial', [...x, 5], z, { normalized: false, continuity: -1, periodic: true, outside }),
  ...stored('interpolateComplex', 'complexCurveFromJSON', shared, x, { re: y, im: x }, { outside }),
  ...stored('interpolateArrays', 'arrayCurveFromJSON', shared, [0, 1], [matrix([[1, 2]]), matrix([[3, 5]])]),
  ...stored('interpolateGrid', 'gridFromJSON', tensor, x, x, z, { boundary: 'not-a-knot', outside }),
  ...stored('interpolateGrid, linear', 'gridFromJSON', tensor, x, x, z, { method: 'linear', outside: 'clamp' }),
  ...stored('tensorSurface', 'gridFromJSON', tensor, hats, hats, matrix([x.slice(3), y.slice(3)]), { outside }),
  ...Object.assign(
    ...['linear', 'nearest', 'thin-plate'].map((method) =>
      stored(`interpolateScattered, ${method}`, 'scatteredFromJSON', surface, x, y, x, { method, outside }),
    ),
  ),
  'interpolateComplex, of a list': { args: [x, y.map((re) => ({ re, im: 1 }))], methods: shared },
  'interpolateArrays, complex': { args: [x, y.map((re) => ({ re: [re], im: [1] })), { outside }], methods: shared },
  lerp: { args: [1, 3, 0.25], nan: [2], effort: 5 },
  findInterval: { args: [x, 1], nan: [1] },
});
