import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { covariance, EndpointLineFit, fitLine, MovingLineFit, mean, variance } from '../src';
import { integers, noise, sequence, TIMESTAMP } from './samples';

function pushAll(fit, points) {
  for (const [x, y] of points) fit.push(x, y);
  return fit;
}

describe('MovingLineFit', () => {
  test('agrees at every step with a fresh fit of its window', () => {
    fc.assert(
      fc.property(
        integers(2),
        fc.integer({ min: 2, max: 9 }),
        fc.constantFrom(0, TIMESTAMP),
        (values, window, origin) => {
          const moving = new MovingLineFit(window);
          const times = values.map((v, i) => origin + 3 * i + (v % 2));
          values.forEach((value, i) => {
            moving.push(times[i], value);
            const [x, y] = [times, values].map((all) =>
              Float64Array.from(all.slice(Math.max(0, i + 1 - window), i + 1)),
            );
            expect([moving.points(), moving.count]).toEqual([{ x, y }, x.length]);
            if (i === 0) return;
            const [line, fresh] = [moving.line(), fitLine(x, y)];
            expect([line.slope, line.at(times[i])]).toBeNear([fresh.slope, fresh.at(times[i])], 1e-14, 100);
            const { meanX, ...rest } = moving.summary();
            expect(meanX).toBeNear(mean(x), 1e-15);
            expect(Object.values(rest)).toBeNear([mean(y), variance(x), variance(y), covariance(x, y)], 1e-15, 1e4);
          });
        },
      ),
      { numRuns: 40 },
    );
  });

  test('gives the very bits that it would have without an outlier that has left', () => {
    const points = noise(60).map((e, i) => [TIMESTAMP + i, i + e]);
    for (let place = 0; place < 50; place++) {
      const [clean, spoilt] = [points, points.with(place, [-1e300, 1e308])].map((all) =>
        pushAll(new MovingLineFit(7), all.slice(0, place + 8)),
      );
      expect([spoilt.line(), spoilt.summary()]).toEqual([clean.line(), clean.summary()]);
    }
  });

  test('does not drift', () => {
    const moving = new MovingLineFit(30);
    for (let i = 0; i < 300_011; i++) moving.push(TIMESTAMP + 1000 * i, 10 + 2 * i);
    expect(moving.line().slope).toBeNear(0.002, 1e-15);
    expect(moving.line().xAt(600_000)).toBe(TIMESTAMP + 299_995_000);
  });

  test.each([1e-200, 1e200, 3e307])('needs no squares in units of %d', (unit) => {
    const moving = pushAll(
      new MovingLineFit(4),
      [0, 5, -5, 1, 3, -4].map((t) => [t * unit, (t / 2 + 1) * unit]),
    );
    expect([moving.line().slope, moving.line().intercept / unit]).toBeNear([0.5, 1], 1e-14);
    expect(Object.values(moving.summary()).some(Number.isNaN)).toBe(false);
  });

  test('has no line without two different x', () => {
    const moving = new MovingLineFit(3);
    expect([moving.line(), moving.summary({ population: true })]).toEqual([undefined, undefined]);
    expect([moving.push(0, 1).line(), moving.summary()]).toEqual([undefined, undefined]);
    expect(moving.summary({ population: true })).toEqual({
      meanX: 0,
      meanY: 1,
      varianceX: 0,
      varianceY: 0,
      covariance: 0,
    });
    expect(moving.push(0.1, 1).push(0.1, 1).line()).toEqual({ slope: 0, intercept: 1 });
    expect(moving.push(0.1, 5).line()).toBeUndefined();
  });
});

describe('EndpointLineFit', () => {
  test('has the slope of the end points, and goes through the mean', () => {
    const line = pushAll(new EndpointLineFit(), [
      [0, 4],
      [2, 1],
      [7, 0],
    ]).line();
    expect([line.slope, line.at(3), line.intercept, line.xAt(5 / 3)]).toBeNear([-4 / 7, 5 / 3, 71 / 21, 3], 1e-15);
    expect(line.equation(3)).toBe('y = -0.571x + 3.38');
  });

  test('keeps its digits over many timestamps', () => {
    const fit = pushAll(
      new EndpointLineFit(),
      sequence(100_001, (i) => [TIMESTAMP + 3 * i, 0.1 * i]),
    );
    expect(fit.line().at(TIMESTAMP + 30)).toBeNear(1, 1e-15, 1e4);
    expect(fit.count).toBe(100_001);
  });

  test('reads x = c when vertical, and has no equation with no direction', () => {
    const fit = new EndpointLineFit();
    expect([fit.equation(), fit.push(0.1, 1).equation(), fit.push(0.1, 1).equation()]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect([fit.push(0.1, 2).equation(), fit.push(0.1, 1).equation(), fit.line()]).toEqual([
      'x = 0.1',
      'x = 0.1',
      undefined,
    ]);
    expect(
      pushAll(new EndpointLineFit(), [
        [1, 0],
        [4, 1],
        [1, 2],
      ]).equation(),
    ).toBe('x = 2');
  });
});
