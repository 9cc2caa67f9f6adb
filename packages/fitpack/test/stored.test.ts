import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  parametricSpline,
  parametricSplineFromJSON,
  smoothingSpline,
  splineFromJSON,
  unpackSpline,
} from '../src/index';
import released from './fixtures/stored-v1.json';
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
    expect(() => load({ ...good, version: 2 })).toFailWith('parse', /newer @num\/fitpack/);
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

// The first release wrote this fixture. It stands for users' files, so never write it again.
test.each(released)('what the first release stored opens whole: $name', ({ json, packed, at, values }) => {
  const copies = packed ? [splineFromJSON(json), unpackSpline(packed)] : [parametricSplineFromJSON(json)];
  for (const f of copies) {
    expect([...(packed ? f.evaluate(at) : f.evaluate(at).data)]).toEqual(values);
    expect(f).toMatchObject(json.fit);
    expect(f.toJSON()).toEqual(json);
    if (packed) expect([...f.pack()]).toEqual(packed);
  }
});

test('a fit keeps its diagnostics, and damaged ones are a parse error', () => {
  const { x, y } = problem({ seed: 1357911, count: 30 });
  const f = smoothingSpline(x, y.with(3, NaN).with(9, 50), { nan: 'omit', robust: true, correlated: true });
  expect([f.omitted, f.outliers, f.robustWeights[3]]).toEqual([[3], [9], NaN]);
  const compact = smoothingSpline(x, y.with(3, NaN), { nan: 'omit', smoothing: 1 });
  for (const fit of [f, compact]) for (const copy of copiesOf(fit)) expect({ ...copy }).toEqual({ ...fit });

  const json = f.toJSON();
  for (const key of Object.keys(json.diagnostics)) {
    for (const bad of [null, 'text', -2, [-1]]) {
      expect(() => splineFromJSON({ ...json, diagnostics: { ...json.diagnostics, [key]: bad } })).toFailWith('parse');
    }
  }
  const packed = f.pack();
  for (let cut = 1; cut < 45; cut++) expect(() => unpackSpline(packed.subarray(0, -cut))).toFailWith('parse');
  expect(() => unpackSpline(packed.with(1, 3))).toFailWith('parse', /newer @num\/fitpack/);
});

test("a sibling's format names its loader", () => {
  expect(() => splineFromJSON(PARAMETRIC)).toFailWith('parse', /parametricSplineFromJSON/);
  expect(() => parametricSplineFromJSON(STORED)).toFailWith('parse', /with splineFromJSON/);
  const antiderivative = JSON.stringify(splineFromJSON(STORED).antiderivative());
  expect(() => splineFromJSON(antiderivative)).toFailWith('parse', /curveFromJSON from @num\/interp/);
});
