import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  parametricSpline,
  parametricSplineFromJSON,
  smoothingSpline,
  splineFromJSON,
  unpackSpline,
} from '../src/index';
import { problem } from './problems';
import { splines } from './splines';

const STORED = {
  format: '@num/fitpack/spline',
  version: 1,
  degree: 1,
  knots: [0, 0, 2, 2],
  coefficients: [1, 5],
  periodic: false,
  outside: 'clamp',
  fit: { residual: 6, meanSquareError: 2 },
};
const PACKED = [121450626510956, 1, 1, 0, 3, 2, 4, 6, 2, 0, 0, 2, 2, 1, 5];
const PARAMETRIC = {
  format: '@num/fitpack/parametric-spline',
  version: 1,
  components: [STORED],
  parameters: [0, 2],
  fit: {},
};

const copiesOf = (f) => [
  splineFromJSON(JSON.stringify(f)),
  splineFromJSON(structuredClone(f.toJSON())),
  unpackSpline(f.pack()),
];

test('a reloaded spline gives the same bits, after calculus too', () => {
  fc.assert(
    fc.property(splines, fc.integer({ min: 0, max: 2 }), (spline, order) => {
      const f = spline.derivative(order);
      const results = (g) => [{ ...g }, g.evaluate(g.domain), g.roots(0.1), g.antiderivative().toJSON()];
      for (const copy of copiesOf(f)) expect(results(copy)).toEqual(results(f));
    }),
  );
});

test('a fit keeps its figures', () => {
  const { x, y } = problem({ seed: 1357911 });
  for (const smoothing of ['auto', 1]) {
    const f = smoothingSpline(x, y, { smoothing });
    for (const copy of copiesOf(f)) expect({ ...copy }).toEqual({ ...f });
  }
  const curve = parametricSpline(
    x.map((v, i) => [v / 100, y[i]]),
    { closed: true },
  );
  const copy = parametricSplineFromJSON(JSON.stringify(curve));
  expect([copy.at(1.4), copy.noise, copy.parameters]).toEqual([curve.at(1.4), curve.noise, curve.parameters]);
});

test('version 1 of each format opens, and is what is written', () => {
  const array = Float64Array.from(PACKED);
  const loaded = [splineFromJSON(`\uFEFF${JSON.stringify(STORED)}\r\n`), unpackSpline(array)];
  array.fill(0);
  for (const f of loaded) {
    expect([f.at(1), f.at(9), f.residual]).toEqual([3, 5, 6]);
    expect([f.toJSON(), [...f.pack()]]).toEqual([STORED, PACKED]);
  }
  expect(parametricSplineFromJSON(PARAMETRIC).toJSON()).toEqual(PARAMETRIC);
});

test('damaged, foreign and newer JSON is a parse error', () => {
  for (const [load, good] of [
    [splineFromJSON, STORED],
    [parametricSplineFromJSON, PARAMETRIC],
  ]) {
    for (const key of Object.keys(good)) {
      for (const bad of [undefined, null, 'text', -1, [null], { length: 4 }]) {
        expect(() => load({ ...good, [key]: bad })).toFailWith('parse');
      }
    }
    for (const bad of ['', 'null', '[]', JSON.stringify(good).slice(0, -9), undefined, 7])
      expect(() => load(bad)).toFailWith('parse');
    expect(() => load({ ...good, version: 2 })).toFailWith('parse', /update @num\/fitpack/);
  }
  expect(() => splineFromJSON({ ...STORED, coefficients: [1, 5, 0, 0] })).toFailWith('parse', /number of coefficients/);
  expect(() => splineFromJSON({ ...STORED, fit: { noise: 1 } })).toFailWith('parse', /fit.residual/);
  for (const components of [[], [STORED, { ...STORED, knots: [0, 0, 3, 3] }]]) {
    expect(() => parametricSplineFromJSON({ ...PARAMETRIC, components })).toFailWith('parse', /same degree and knots/);
  }
});

test('a packed spline that is cut, too long or spoilt is a parse error', () => {
  PACKED.forEach((_, i) => {
    expect(() => unpackSpline(PACKED.slice(0, i))).toFailWith('parse');
    expect(() => unpackSpline(PACKED.with(i, NaN))).toFailWith('parse');
    if (i < 7) expect(() => unpackSpline(PACKED.with(i, 9))).toFailWith('parse');
  });
  for (const bad of [[...PACKED, 0], null, new ArrayBuffer(8)]) expect(() => unpackSpline(bad)).toFailWith('parse');
});
