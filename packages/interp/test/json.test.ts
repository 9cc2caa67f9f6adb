import { complexMatrix, matrix } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  arrayCurveFromJSON,
  complexCurveFromJSON,
  curveFromJSON,
  gridFromJSON,
  interpolate,
  interpolateArrays,
  interpolateComplex,
  interpolateGrid,
} from '../src/index';
import { between, METHODS, points } from './samples';

const outside = fc.constantFrom('extrapolate', 'clamp', 'zero', 'nan');
const settings = fc.oneof(
  fc.record({ method: fc.constantFrom(...METHODS), outside }),
  fc.constant({ boundary: 'periodic' }),
);
const curves = fc.tuple(points, settings, fc.integer({ min: -2, max: 1 })).map(([{ x, y }, options, order]) => {
  const f = interpolate(
    x.map((v) => v / 3),
    [y.at(-1), ...y.slice(1)].map((v) => -v / 7),
    options,
  );
  return order < 0
    ? f
        .antiderivative()
        .antiderivative()
        .derivative(order + 2)
    : f.derivative(order);
});

test('a reloaded curve gives the same bits, beyond its domain and after calculus too', () => {
  fc.assert(
    fc.property(curves, (f) => {
      const q = [-20, ...f.domain, ...between(f.domain), 20];
      const results = (g) => [
        g.domain,
        g.evaluate(q),
        g.derivative().evaluate(q),
        g.integral(-9, 9),
        g.roots(0.1),
        g.toJSON(),
      ];
      expect(results(curveFromJSON(JSON.stringify(f)))).toEqual(results(f));
      expect(results(curveFromJSON(structuredClone(f.toJSON())))).toEqual(results(f));
    }),
  );
});

test('complex curves, array curves and grids reload', () => {
  const x = [0, 0.1, 0.7];
  const complex = interpolateComplex(x, { re: [1, 5, 2], im: [3, 1, 4] });
  expect(complexCurveFromJSON(JSON.stringify(complex)).at(0.3)).toEqual(complex.at(0.3));
  const arrays = interpolateArrays(
    x,
    x.map((v) => complexMatrix([[v, v * v]], [[1, Math.sin(v)]])),
  );
  expect(arrayCurveFromJSON(JSON.stringify(arrays)).at(0.3)).toEqual(arrays.at(0.3));
  const grid = interpolateGrid(x, x, matrix(x.map((u) => x.map((v) => Math.sin(u + 2 * v)))), { outside: 'clamp' });
  expect(gridFromJSON(JSON.stringify(grid)).at(0.3, 9)).toBe(grid.at(0.3, 9));
});

// Users hold files like these. They must load in every release, so never edit them.
const STEP =
  '{"format":"@num/interp/curve","version":1,"shape":{"type":"piecewise","degree":0,"continuity":-1,"closed":"right","knots":[0,1,2],"coefficients":[6,"-0"],"ends":[5,"-0"]},"outside":{"mode":"tails","left":[5],"right":[]}}';
const CUBIC =
  '{"format":"@num/interp/curve","version":1,"shape":{"type":"piecewise","degree":3,"continuity":2,"closed":"left","knots":[1,3],"coefficients":[0,0,0,8],"ends":[0,8]},"outside":{"mode":"periodic","drift":[0,8]}}';
const PARABOLA =
  '{"format":"@num/interp/curve","version":1,"shape":{"type":"polynomial","degree":2,"origin":10,"nodes":[0,1,2],"values":[0,1,4]},"outside":{"mode":"extrapolate"}}';

test('format version 1 loads', () => {
  expect([...curveFromJSON(STEP).evaluate([-1, 0, 1, 1.5, 3])]).toEqual([5, 5, 6, -0, 0]);
  expect([...curveFromJSON(CUBIC).evaluate([2, 4])]).toEqual([1, 9]);
  expect(curveFromJSON(PARABOLA).at(13)).toBeNear(9, 4 * Number.EPSILON);
  const complex = `{"format":"@num/interp/complex-curve","version":1,"re":${CUBIC},"im":${CUBIC}}`;
  expect(complexCurveFromJSON(complex).at(2)).toEqual({ re: 1, im: 1 });
  const arrays = `{"format":"@num/interp/array-curve","version":1,"kind":"matrix","shape":[1,1],"scalar":"real","components":[${CUBIC}]}`;
  expect(arrayCurveFromJSON(arrays).at(2)).toEqual(matrix([[1]]));
  // z = (x / 2)^2 (y / 4).
  const grid =
    '{"format":"@num/interp/grid","version":1,"method":"cubic","outside":"throw","x":[0,2],"y":[0,4],"nodes":[0,0,0,0,0,0,0,0,0,0,1,2,1,2,1,2]}';
  expect(gridFromJSON(grid).at(1, 1)).toBe(1 / 16);
});

test('damaged, foreign and newer files are parse errors', () => {
  expect(() => curveFromJSON(STEP.slice(0, 80))).toFailWith('parse');
  expect(() => gridFromJSON(STEP)).toFailWith('parse', /format/);
  expect(() => curveFromJSON(STEP.replace('"version":1', '"version":2'))).toFailWith('parse', /newer/);
  expect(() => curveFromJSON(STEP.replace('[0,1,2]', '[0,2,1]'))).toFailWith('parse', /ascending/);
  expect(() => curveFromJSON(STEP.replace('[6,', '['))).toFailWith('parse', /coefficients/);
});

test('numbers that no curve or grid can be built from are parse errors', () => {
  const rounded = PARABOLA.replace('"origin":10', '"origin":1e300');
  const infinite = PARABOLA.replace('"origin":10', '"origin":1.7e308').replace('[0,1,2]', '[0,1e307,2e307]');
  for (const json of [rounded, infinite]) expect(() => curveFromJSON(json)).toFailWith('parse', /origin/);
  const grid = { format: '@num/interp/grid', version: 1, method: 'linear', outside: 'throw', x: [0, 1], y: [0, 1] };
  expect(() => gridFromJSON({ ...grid, nodes: [1e308, -1e308, 0, 0] })).toFailWith('parse', /doubles/);
});
