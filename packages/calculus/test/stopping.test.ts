import { expect, test } from 'vitest';
import { bisection, brent, fixedPoint, fixedPointSteps, newton, solveSystem } from '../src';
import { counted } from './helpers';

test.each([
  ['bisection', (f, options) => bisection(f, -1, 2, options)],
  ['brent', (f, options) => brent(f, -1, 2, options)],
  ['newton', (f, options) => newton(f, 2, options)],
])('%s meets absoluteTolerance at a root near 0, in fewer calls', (_, solve) => {
  const [loose, exact] = [0, 1].map(() => counted((x) => Math.sinh(x - 1e-13) * Math.abs(x - 1e-13) ** 0.3));
  expect(Math.abs(solve(loose, { absoluteTolerance: 1e-4 }))).toBeLessThanOrEqual(1e-4);
  solve(exact, { tolerance: 1e-4 });
  expect(loose.calls).toBeLessThan(exact.calls);
});

test('absoluteTolerance does not pass a pole for a root', () => {
  expect(() => brent(Math.tan, 1, 2, { absoluteTolerance: 0.1 })).toFailWith('no-convergence', /pole/);
});

test.each([100, 1, 1e-3, 1e-7])('solveSystem ends on the first call within a residualTolerance of %d', (limit) => {
  const calls = [];
  const f = ([p, q]) => {
    const residuals = [p * p + q * q - 25, p - q - 1];
    calls.push({ x: [p, q], isWithin: residuals.every((value) => Math.abs(value) <= limit) });
    return residuals;
  };
  const { x, evaluations } = solveSystem(f, [5, 1], { residualTolerance: limit });
  expect(calls.findIndex(({ isWithin }) => isWithin)).toBe(evaluations - 1);
  expect([...x]).toEqual(calls.at(-1).x);
});

test('residualTolerance accepts a minimum that is no root', () => {
  expect(solveSystem(([p]) => [p * p + 1e-4], [1], { residualTolerance: 1e-3 }).residuals[0]).toBeLessThan(1e-3);
});

test('a safeguard keeps g from a point, and the iteration starts afresh from its choice', () => {
  const seen = [];
  const g = ([p]) => {
    seen.push(p);
    return [Math.tanh(2 * p)];
  };
  expect(fixedPoint(g, [0.05]).x[0]).toBeNear(0, 1e-9, 1);
  seen.length = 0;
  const steps = [...fixedPointSteps(g, [0.05], { safeguard: ([p], [from]) => (p < from / 2 ? [0.8] : undefined) })];
  expect(Math.min(...seen)).toBe(0.05);
  const restart = steps.findIndex(({ x }) => x[0] === 0.8);
  expect(steps[restart + 1].x[0]).toBeNear(Math.tanh(1.6), 1e-15);
  expect(steps.at(-1).x[0]).toBeNear(0.9575040240772688, 1e-10);
});

test("a safeguard's point is checked", () => {
  expect(() => fixedPoint(([p]) => [p / 2], [1], { safeguard: () => [1, 2] })).toFailWith('invalid-input', /safeguard/);
});
