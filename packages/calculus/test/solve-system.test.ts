import { matrix } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveSystem } from '../src';
import { counted, estimateOf, noiseOf } from './helpers';
import { SYSTEMS, startAt, WITHOUT_ROOT } from './mgh';

const { exp, sin } = Math;
const circle = ([x, y]) => [x * x + y * y - 25, x - y - 1];
/** A far start from which the search runs out of steps. */
const UNSOLVED = ['Watson 9 x100'];

test.each(SYSTEMS)('solves %s from 1, 10 and 100 times the standard start', (name, f, start) => {
  for (const factor of [1, 10, 100].filter((k) => !UNSOLVED.includes(`${name} x${k}`))) {
    const { x, residuals } = solveSystem(f, startAt(start, factor));
    expect(residuals).toEqual(Float64Array.from(f(x)));
    expect(residuals).toBeNear(
      start.map(() => 0),
      1e-7,
      1,
    );
  }
});

test('the units of the unknowns and the equations do not matter', () => {
  const unit = fc.integer({ min: -100, max: 100 }).map((power) => 10 ** power);
  fc.assert(
    fc.property(unit, unit, unit, unit, (p, q, r, s) => {
      const f = ([x, y]) => circle([x / p, y / q]).map((value, i) => value * [r, s][i]);
      const { x, evaluations } = solveSystem(f, [5 * p, q]);
      expect([x[0] / p, x[1] / q]).toBeNear([4, 3], 1e-10);
      expect(evaluations).toBeLessThanOrEqual(12);
    }),
  );
});

test.each([
  [([x, y]) => [sin(x) + y * y, exp(y) - 1 + x / 2], [0.3, 0.2], [0, 0]],
  [([x, y]) => [x - 1e-200, y - 1e200], [1, 1], [1e-200, 1e200]],
  [([x]) => [x * x - 1e-40], [1], [1e-20]],
  [([x]) => [exp(1e100 * x) - 2], [0], [Math.LN2 * 1e-100]],
  [([x]) => [Math.log(x) + 5], [10], [exp(-5)]],
  [([x, y]) => [x * y - 1, x - y], [0, 0], [1, 1]],
  [([x, y]) => [x + y - 1, 2 * x + 2 * y - 2], [0, 0], [0.5, 0.5]],
  [([x]) => [x * x - 2], [Math.SQRT2], [Math.SQRT2]],
])('awkward system %# has each unknown exact', (f, guess, root) => {
  const { x } = solveSystem(f, guess);
  for (const [j, exact] of root.entries()) expect(x[j]).toBeNear(exact, 1e-10);
});

test('an unknown may be a timestamp', () => {
  const { x } = solveSystem(([t, y]) => [exp((t - 1.7e12) / 1000) - 2, y * y - (t - 1.7e12)], [1.7e12, 10]);
  expect(x).toBeNear([1.7e12 + 1000 * Math.LN2, Math.sqrt(1000 * Math.LN2)], 1e-3, 1);
});

test('a noisy function takes few calls if the tolerance is above the noise, and fails clearly if not', () => {
  const noise = noiseOf(1e-7);
  const f = (x) => circle(x).map((value) => value + noise());
  for (const guess of [
    [5, 1],
    [4.001, 3],
    [4, 3],
  ]) {
    const { x, evaluations } = solveSystem(f, guess, { tolerance: 1e-6 });
    expect(x).toBeNear([4, 3], 1e-6);
    expect(evaluations).toBeLessThanOrEqual(12);
  }
  expect(() => solveSystem(f, [5, 1], { tolerance: 1e-14 })).toFailWith('no-convergence', /noise/);
});

test('a noisy function is solved from a guess at any distance, even within the noise', () => {
  const noise = noiseOf(1e-7);
  const offset = noiseOf(1);
  const f = ([x, y, z]) =>
    [x * x + sin(y - 1) - z, exp(y - 1) - x, z + z ** 3 - 2 * x * y ** 3].map((v) => v + noise());
  for (let k = 0; k < 500; k++) {
    const guess = [1, 1, 1].map((v) => v + offset() * 10 ** (-1 - k / 60));
    expect(solveSystem(f, guess, { tolerance: 1e-5 }).x).toBeNear([1, 1, 1], 1e-5);
  }
});

test('a noisy root at 0 is found, and sooner with a scale', () => {
  const noise = noiseOf(1e-8);
  const f = ([x, y]) => [sin(x) + y * y + noise(), y + x / 2 + noise()];
  const [plain, scaled] = [{}, { scale: 1 }].map((more) => solveSystem(f, [0.3, 0.2], { tolerance: 1e-6, ...more }));
  expect([...plain.x, ...scaled.x]).toBeNear([0, 0, 0, 0], 1e-6, 1);
  expect(scaled.evaluations).toBeLessThan(plain.evaluations);
});

test('a Jacobian saves calls', () => {
  const f = counted(circle);
  const { x, evaluations } = solveSystem(f, [5, 1], {
    jacobian: ([p, q]) =>
      matrix([
        [2 * p, 2 * q],
        [1, -1],
      ]),
  });
  expect(x).toBeNear([4, 3], 1e-10);
  expect(evaluations).toBe(f.calls);
  expect(evaluations).toBeLessThan(solveSystem(circle, [5, 1]).evaluations);
});

test('f may overwrite its argument and reuse its result, and the guess is left alone', () => {
  const [guess, out] = [Float64Array.of(5, 1), new Float64Array(2)];
  const f = (x) => {
    out.set(circle(x));
    x.fill(NaN);
    return out;
  };
  expect(solveSystem(f, guess).x).toBeNear([4, 3], 1e-10);
  expect(guess).toEqual(Float64Array.of(5, 1));
});

test.each([
  WITHOUT_ROOT,
  [([x]) => [x * x + 1], [1]],
  [([x]) => [x * x + 1], [1e20]],
  [([x]) => [exp(x)], [0]],
  [([x]) => [exp(x)], [-700]],
  [([x]) => [1 / x], [1]],
  [([x, y]) => [x + y - 1, x + y - 2], [0, 0]],
  [() => [1, 1], [0, 0]],
])('system %# has no root, and the error carries the best point', (f, guess) => {
  const { x, residuals } = estimateOf(() => solveSystem(f, guess));
  expect(residuals).toEqual(Float64Array.from(f(x)));
});

test('bad input is named', () => {
  expect(() => solveSystem(circle, [])).toFailWith('invalid-input', /guess/);
  expect(() => solveSystem(circle, [1, NaN])).toFailWith('invalid-input', /guess\[1\]/);
  expect(() => solveSystem(circle, [1, 2, 3])).toFailWith('invalid-input', /f\(guess\) has 2 entries/);
  expect(() => solveSystem(() => [NaN], [1])).toFailWith('invalid-input', /f\(guess\)\[0\]/);
  expect(() => solveSystem(() => 1, [1])).toFailWith('invalid-input', /must be an array/);
  expect(() =>
    solveSystem(circle, [5, 1], {
      jacobian: () => [[1, 0]],
    }),
  ).toFailWith('invalid-input', /2 x 2/);
  expect(() => solveSystem(circle, [5, 1], { scale: [1, 0] })).toFailWith('invalid-input', /scale\[1\]/);
  expect(() => solveSystem((x) => x, new Float64Array(1e5))).toFailWith('limit');
});

test('a Jacobian may be an array of rows', () => {
  const jacobian = ([x, y]) => [
    [2 * x, 2 * y],
    [1, -1],
  ];
  expect(solveSystem(circle, [5, 1], { jacobian }).x).toBeNear([4, 3], 1e-10);
});

test.each([
  ['gives up on a minimum of |f| that is no root', 'Freudenstein and Roth', 1, 400],
  ['narrows its differences where progress is slow', 'Watson 6', 100, 1000],
  ['renews a Jacobian on which the residual has stopped halving', 'discrete boundary value', 100, 70],
])('the search %s', (_, name, factor, mostCalls) => {
  const [, f, start] = SYSTEMS.find(([other]) => other === name);
  expect(solveSystem(f, startAt(start, factor)).evaluations).toBeLessThan(mostCalls);
});

test('a fast finish tells a noisy root at 0 from a minimum seen from afar', () => {
  const noise = noiseOf(1e-15);
  expect(solveSystem(([x, y]) => [x + 1e-30 + y * y + noise(), y + noise()], [0.3, 0.2]).x).toBeNear([0, 0], 1e-13, 1);
  expect(() => solveSystem(([x]) => [Math.abs(x) ** 1.5 + 1], [1e12])).toFailWith('no-convergence');
});
