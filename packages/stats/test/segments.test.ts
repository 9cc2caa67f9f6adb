import fc from 'fast-check';
import { expect, test } from 'vitest';
import { segmentLines } from '../src';
import { integers, noise, sequence, TIMESTAMP } from './samples';

const spans = (segments) => segments.map(([[from], [to]]) => [from, to]);

function chordCost(x, y, first, last) {
  const slope = (y[last] - y[first]) / (x[last] - x[first]) || 0;
  const gaps = sequence(last - first + 1, (k) => y[first + k] - y[first] - slope * (x[first + k] - x[first]));
  return Math.hypot(...gaps) / (Math.max(...y) - Math.min(...y) || 1);
}

test('segments cover every point, and there are as many as asked for', () => {
  const series = fc.oneof(
    integers(1),
    fc.nat(30).map((n) => sequence(n + 1, () => 4)),
  );
  fc.assert(
    fc.property(series, fc.integer({ min: 1, max: 9 }), fc.boolean(), (y, count, connected) => {
      const segments = segmentLines(y, { count, connected });
      const gap = connected && y.length > 1 ? 0 : 1;
      expect(segments).toHaveLength(Math.min(count, y.length - 1 + gap));
      expect([...spans(segments).map(([from]) => from), y.length - 1 + gap]).toEqual([
        0,
        ...spans(segments).map(([, to]) => to + gap),
      ]);
      for (const [i, value] of segments.flat()) expect(value).toBe(y[i]);
    }),
  );
});

test('the merges are those of a plain search for the least cost', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const [x, y] = [noise(70, seed).map((e, i) => i + 0.9 * e), noise(70, seed + 50)];
    const corners = [...x.keys()];
    const expected = [];
    while (corners.length > 2) {
      const costs = corners.slice(2).map((last, k) => chordCost(x, y, corners[k], last));
      expected.push(Math.min(...costs));
      corners.splice(costs.indexOf(expected.at(-1)) + 1, 1);
    }
    const seen = [];
    segmentLines(y, { x, connected: true, shouldMerge: (_, cost) => seen.push(cost) > 0 });
    expect(seen).toBeNear(expected, 1e-13);
  }
});

test('no segment costs more than maxCost, and no two neighbours could be merged within it', () => {
  fc.assert(
    fc.property(integers(1), fc.constantFrom(0.01234, 0.4321, 1.2345), fc.boolean(), (y, maxCost, connected) => {
      const found = spans(segmentLines(y, { maxCost, connected }));
      const x = [...y.keys()];
      found.forEach(([from, to], k) => {
        expect(chordCost(x, y, from, to)).toBeLessThan(maxCost);
        if (k > 0) expect(chordCost(x, y, found[k - 1][0], to)).toBeGreaterThan(maxCost);
      });
    }),
  );
});

test('a jump is never bridged, wherever it falls', () => {
  for (let jump = 3; jump < 28; jump++) {
    const y = noise(31, jump).map((e, i) => 0.01 * e + (i < jump ? 0 : 1));
    expect(spans(segmentLines(y, { count: 2 }))).toEqual([
      [0, jump - 1],
      [jump, 30],
    ]);
  }
  expect(spans(segmentLines([0, 0, 0, 9, 0, 0, 0]))).toEqual([
    [0, 2],
    [3, 3],
    [4, 6],
  ]);
});

test.each([
  [0, 1, 1],
  [TIMESTAMP, 1000, 1],
  [0, 1e-200, 1e306],
  [0, 1e300, 1e-200],
])('corners are found with x at %d in units of %d, and y in units of %d', (origin, across, up) => {
  const x = sequence(101, (i) => origin + i * across);
  const y = sequence(101, (i) => (Math.abs(i - 31) - Math.abs(i - 72) / 3) * up);
  expect(spans(segmentLines(y, { x, connected: true }))).toEqual([
    [x[0], x[31]],
    [x[31], x[72]],
    [x[72], x[100]],
  ]);
});

test('shouldMerge sees the number of segments, and the first limit wins', () => {
  const y = noise(50);
  expect(segmentLines(y, { shouldMerge: (count) => count > 10 })).toHaveLength(10);
  expect(segmentLines(y, { shouldMerge: () => true })).toHaveLength(1);
  expect(segmentLines(y, { shouldMerge: () => true, count: 4, maxCost: 1e9 })).toHaveLength(4);
});

test('a cost of your own gets both groups, and can forbid a merge', () => {
  const cost = ([, last], [first]) => (first === last + 1 && first % 4 ? 1 : Infinity);
  expect(spans(segmentLines(noise(10), { cost, count: 1 }))).toEqual([
    [0, 3],
    [4, 7],
    [8, 9],
  ]);
});

test('equal costs merge evenly, so a cost that reads its points takes n log n', () => {
  let work = 0;
  const cost = ([first], [, last]) => {
    work += last - first + 1;
    return 0;
  };
  segmentLines(new Float64Array(4096), { cost });
  expect(work).toBeLessThan(4 * 4096 * 12);
});
