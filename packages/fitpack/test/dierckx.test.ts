import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpolatingSpline, parametricSpline, smoothingSpline } from '../src/index';
import cases from './fixtures/splrep.json';
import { problem, residualOf, uniformFrom } from './problems';

const fitted = cases.map((settings) => {
  const data = problem(settings);
  const { degree, smoothing } = settings;
  return { settings, data, f: smoothingSpline(data.x, data.y, { ...data.options, degree, smoothing }) };
});
const hasSameKnots = ({ settings, f }) => `${f.interiorKnots}` === `${settings.knots}`;
const solved = fitted.filter(({ settings }) => settings.solved);

test("places FITPACK's knots in the share of problems that docs/smoothing.md gives", () => {
  expect([fitted.length, solved.length, solved.filter(hasSameKnots).length]).toEqual([500, 480, 478]);
});

test("on the same knots it has FITPACK's values, within what the tolerance of the residual allows", () => {
  for (const { settings, data, f } of solved.filter(hasSameKnots)) {
    const values = f.evaluate([0.1, 0.45, 0.8].map((u) => u * data.x.at(-1)));
    expect(values).toBeNear(settings.values, f.periodic ? 0.01 * settings.noise : 1e-6, 1);
  }
});

test('meets the residual in every problem, also where FITPACK puts knots on top of each other and fails', () => {
  for (const { settings, data, f } of fitted) {
    const residual = residualOf(f, data);
    expect(f.residual).toBeNear(residual, 1e-9);
    if (f.interiorKnots.length > 0) expect(residual).toBeNear(settings.smoothing, 0.001);
    else expect(residual).toBeLessThan(1.001 * settings.smoothing);
    if (!settings.solved) expect(settings.kind).toBe('repeated x');
  }
});

test('the knots depend neither on units nor on the order of the points', () => {
  const settings = fc.record({
    seed: fc.integer({ min: 1e6, max: 2e9 }),
    kind: fc.constantFrom('weights', 'periodic'),
    degree: fc.integer({ min: 1, max: 5 }),
    xUnit: fc.constantFrom(1e-100, 3, 1e100),
    yUnit: fc.constantFrom(1e-100, -7, 1e100),
  });
  fc.assert(
    fc.property(settings, ({ seed, kind, degree, xUnit, yUnit }) => {
      const { x, y, options } = problem({ seed, kind });
      const f = smoothingSpline(x, y, { ...options, degree, smoothing: 0.8 });
      const uniform = uniformFrom(seed);
      const order = x.map((_, i) => [uniform(), i]).sort((a, b) => a[0] - b[0]);
      const mixed = (values, unit) => order.map(([, i]) => values[i] * unit);
      const smoothing = 0.8 * (yUnit * 1e20) ** 2;
      const weights = mixed(options.weights, 1e20);
      const g = smoothingSpline(mixed(x, xUnit), mixed(y, yUnit), { ...options, weights, degree, smoothing });
      expect(g.knots.map((knot) => knot / xUnit)).toBeNear(f.knots, 1e-14);
      expect(g.coefficients.map((value) => value / yUnit)).toBeNear(f.coefficients, 1e-8);
    }),
  );
});

test('timestamps and a large common part of y cost no accuracy', () => {
  const { x, y } = problem({ seed: 1234567 });
  const f = smoothingSpline(x, y, { smoothing: 1 });
  const [times, lifted] = [x.map((v) => v + 1.7e12), y.map((v) => v + 1e9)];
  const g = smoothingSpline(times, lifted, { smoothing: 1 });
  expect(g.evaluate(times).map((v) => v - 1e9)).toBeNear(f.evaluate(x), 1e-6);
});

test('a large smoothing gives the polynomial, and 0 or next to 0 the interpolating spline', () => {
  const [x, y] = [
    [0, 1, 2, 3, 4],
    [0, 1, 0, 1, 0],
  ];
  const line = smoothingSpline(x, y, { smoothing: 1e300, degree: 1 });
  expect([...line.coefficients, line.residual, line.meanSquareError]).toBeNear([0.4, 0.4, 1.2, 0.24], 1e-15);
  expect(smoothingSpline(x, y, { smoothing: 9, periodic: true }).evaluate([0.3, 7])).toBeNear([0.5, 0.5], 1e-15);
  for (const smoothing of [0, 1e-40, 1e-320]) {
    expect(smoothingSpline(x, y, { smoothing }).coefficients).toBeNear(interpolatingSpline(x, y).coefficients, 1e-14);
  }
});

function estimateOf(call) {
  try {
    call();
  } catch (error) {
    return error.estimate;
  }
}

test('a residual below the scatter at repeated x is refused, with the least that is possible', () => {
  const fit = (smoothing) => smoothingSpline([0, 1, 2, 3, 4, 4, 5], [0, 1, 0, 1, 0, 2, 1], { smoothing });
  for (const smoothing of [0, 1.99]) {
    expect(() => fit(smoothing)).toFailWith('no-convergence', /least possible residual is 2;/);
    const estimate = estimateOf(() => fit(smoothing));
    expect([estimate.residual, ...estimate.evaluate([1, 2, 4])]).toBeNear([2, 1, 0, 1], 1e-14);
  }
  expect([fit(2).residual, fit(2).at(4)]).toBeNear([2, 1], 1e-14);
});

test('a path that cannot reach its residual has the closest path as the estimate', () => {
  const points = [
    [0, 0],
    [1, 0],
    [1, 2],
    [2, 0],
  ];
  const estimate = estimateOf(() => parametricSpline(points, { parameters: [0, 1, 1, 2], degree: 1, smoothing: 1 }));
  expect([estimate.residual, ...estimate.at(1)]).toBeNear([2, 1, 1], 1e-14);
});

test('a residual that only a spline beyond the precision of doubles has is refused', () => {
  const x = Array.from({ length: 30 }, (_, i) => 1 + (i >> 1) + (i % 2) * 4e-15);
  const y = x.map((_, i) => Math.sin(i * i));
  expect(() => smoothingSpline(x, y, { smoothing: 1e-9 })).toFailWith('no-convergence', /unevenly spaced/);
  expect(() => interpolatingSpline(x, y)).toFailWith('singular', /unevenly spaced/);
});

test('goes on from the knots of an earlier fit', () => {
  const { x, y, options } = problem({ seed: 7654321, count: 300 });
  const fit = (smoothing, initialKnots) => smoothingSpline(x, y, { ...options, smoothing, initialKnots });
  const earlier = fit(5).interiorKnots;
  const closer = fit(2.5, earlier);
  expect([...closer.interiorKnots]).toEqual(expect.arrayContaining([...earlier]));
  expect(closer.residual).toBeNear(2.5, 0.001);
  const looser = fit(20, closer.interiorKnots);
  expect(looser.knots).toEqual(closer.knots);
  expect(looser.residual).toBeNear(20, 0.001);
  expect(fit(3, [x[100] - 0.5, x[100], 0]).interiorKnots).toContain(x[100]);
  expect(fit(3, x).residual).toBeNear(3, 0.001);
  const twice = smoothingSpline([...x, ...x], [...y, ...y], { smoothing: 1e-6, initialKnots: x });
  expect(twice.knots).toEqual(interpolatingSpline(x, y).knots);
});

test('a last periodic point that differs from the first is a second reading there', () => {
  const f = smoothingSpline([0, 1, 2, 3], [1, 2, 2, 3], { periodic: true, smoothing: 10 });
  expect([f.at(0), f.residual]).toBeNear([2, 2], 1e-15);
});
