import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpolateScattered, scatteredFromJSON } from '../src/index';
import cases from './fixtures/scattered.json';
import { EPS } from './samples';

const METHODS = ['linear', 'nearest', 'thin-plate'];
const [oracle] = cases;
const { x, y, z, u, v } = oracle;
const square = [
  [0, 1, 1, 0],
  [0, 0, 1, 1],
];

/** Points of a small lattice, so that collinear and cocircular ones are common, inside a frame of four corners. */
const lattice = fc
  .uniqueArray(fc.nat(48), { maxLength: 30 })
  .map((cells) => [...new Set([...cells, 0, 6, 42, 48])])
  .map((cells) => [cells.map((cell) => cell % 7), cells.map((cell) => Math.floor(cell / 7))]);
const halves = Array.from({ length: 13 }, (_, k) => k / 2);

test.each(METHODS)('%s agrees with SciPy, also at map coordinates and in any unit', (method) => {
  for (const [move, tolerance] of [
    [(t) => t, 1e-10],
    [(t) => 5e6 + 128 * t, 1e-8],
    [(t) => t * 1e-200, 1e-10],
  ]) {
    const surface = interpolateScattered(x.map(move), y.map(move), z, { method });
    expect(surface.evaluate(u.map(move), v.map(move))).toBeNear(oracle[method], tolerance);
    expect(surface.evaluate(x.map(move), y.map(move))).toBeNear(z, method === 'thin-plate' ? 1e-10 : 0);
  }
});

test("ranges in different units are rescaled by default, as with SciPy's rescale", () => {
  const time = (t) => new Date(1.7e12 + Math.round(t * 1e9));
  expect(interpolateScattered(x.map(time), y, z).evaluate(u.map(time), v)).toBeNear(oracle.rescaled, 1e-10);
  const stretched = (rescale) =>
    interpolateScattered(
      x.map((t) => 50 * t),
      y,
      z,
      { rescale },
    ).evaluate(
      u.map((t) => 50 * t),
      v,
    );
  expect(stretched(true)).toBeNear(oracle.rescaled, 1e-10);
  expect(stretched(undefined)).not.toBeNear(oracle.rescaled, 1e-2);
});

test.each(['linear', 'thin-plate'])('%s reproduces a plane, on the hull and beyond it', (method) => {
  fc.assert(
    fc.property(lattice, ([xs, ys]) => {
      const plane = (a, b) => 3 + 2 * a - b;
      const zs = xs.map((a, i) => plane(a, ys[i]));
      const wide = [-3, ...halves, 9];
      const expected = (q) => q.flatMap((a) => q.map((b) => plane(a, b)));
      expect(interpolateScattered(xs, ys, zs, { method }).grid(halves, halves).data).toBeNear(expected(halves), 1e-13);
      const beyond = interpolateScattered(xs, ys, zs, { method, outside: 'extrapolate' });
      expect(beyond.grid(wide, wide).data).toBeNear(expected(wide), 1e-12);
    }),
    { numRuns: 40 },
  );
});

test('nearest is the first of the nearest points', () => {
  fc.assert(
    fc.property(lattice, ([xs, ys]) => {
      const wide = [-3, ...halves, 9];
      const search = (a, b) => {
        const squares = xs.map((value, i) => (value - a) ** 2 + (ys[i] - b) ** 2);
        return squares.indexOf(Math.min(...squares));
      };
      const surface = interpolateScattered(xs, ys, [...xs.keys()], { method: 'nearest', outside: 'extrapolate' });
      expect([...surface.grid(wide, wide).data]).toEqual(wide.flatMap((a) => wide.map((b) => search(a, b))));
    }),
    { numRuns: 40 },
  );
});

test('a turned grid at map coordinates holds its own edges, which rounding has bent', () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 3, noNaN: true }), fc.constantFrom(0, 5e6), (angle, offset) => {
      const place = (i, j) => [
        offset + i * Math.cos(angle) - j * Math.sin(angle),
        offset + i * Math.sin(angle) + j * Math.cos(angle),
      ];
      const cells = Array.from({ length: 49 }, (_, k) => [k % 7, Math.floor(k / 7)]);
      const [xs, ys] = [0, 1].map((axis) => cells.map((cell) => place(...cell)[axis]));
      const surface = interpolateScattered(
        xs,
        ys,
        cells.map(([i, j]) => i + 2 * j),
      );
      const edges = halves.flatMap((t) => [
        [t, 0],
        [t, 6],
        [0, t],
        [6, t],
      ]);
      expect(edges.map((cell) => surface.at(...place(...cell)))).toBeNear(
        edges.map(([i, j]) => i + 2 * j),
        64 * EPS * (1 + offset),
      );
    }),
  );
});

test('a turned grid is met exactly at the points of its edges, whatever their values', () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 3, noNaN: true }), fc.constantFrom(0, 5e6), (angle, offset) => {
      const cells = Array.from({ length: 49 }, (_, k) => [k % 7, Math.floor(k / 7)]);
      const place = (i, j) => [
        offset + i * Math.cos(angle) - j * Math.sin(angle),
        offset + i * Math.sin(angle) + j * Math.cos(angle),
      ];
      const [xs, ys] = [0, 1].map((axis) => cells.map((cell) => place(...cell)[axis]));
      const surface = interpolateScattered(
        xs,
        ys,
        cells.map(([i]) => i * i),
      );
      const along = halves.map((t) => surface.at(...place(t, 0)));
      expect(along).toBeNear(
        halves.map((t) => t * t + (t % 1) / 2),
        1e-6,
      );
    }),
  );
});

test('beyond the convex hull, outside applies', () => {
  const at = (outside, ...place) => interpolateScattered([0, 2, 0], [0, 0, 2], [1, 3, 5], { outside }).at(...place);
  expect(() => at(undefined, 1.5, 1.5)).toFailWith('out-of-range', /convex hull.*outside/);
  expect([at('nan', 2, 2), at('zero', 2, 2), at('zero', Infinity, 0), at('throw', NaN, 9)]).toEqual([NaN, 0, 0, NaN]);
  expect([at('clamp', 2, 2), at('clamp', 9, -9), at('clamp', -1, 1)]).toEqual([4, 3, 3]);
  expect(at('extrapolate', 2, 2)).toBeNear(7, 4 * EPS);
});

test('repeated points are refused by their indices, or averaged', () => {
  const points = [
    [NaN, ...square[0], 1],
    [0, ...square[1], 0],
    [0, 0, 2, 0, 0, 4],
  ];
  expect(() => interpolateScattered(...points, { nan: 'omit' })).toFailWith(
    'invalid-input',
    /point 5.*repeats point 2.*repeated: 'mean'/,
  );
  expect(interpolateScattered(...points, { nan: 'omit', repeated: 'mean' }).at(1, 0)).toBe(3);
  expect(() => interpolateScattered([-1, 3, 0, 0, 1e-20], [-1, -1, 1, 0, 0], [0, 0, 0, 1, 2])).toFailWith(
    'invalid-input',
    /within rounding/,
  );
});

test.each([
  [
    [0, 1, 2, 3],
    [0, 1, 2, 3],
  ],
  [
    [0, 1, 2, 3],
    [7, 7, 7, 7],
  ],
  [
    [1, 1, 1, 1],
    [7, 7, 7, 7],
  ],
  [[0, 0.1, 0.2, 0.3].map((t) => 5e6 + t), [0, 0.3, 0.6, 0.9].map((t) => 4e6 + t)],
])('points on a line are refused: %j, %j', (xs, ys) => {
  expect(() => interpolateScattered(xs, ys, [1, 2, 3, 4])).toFailWith('invalid-input', /one line/);
});

test('a thin-plate spline refuses too many points, and points too close to be met', () => {
  const many = Float64Array.from({ length: 5001 }, (_, i) => i);
  expect(() => interpolateScattered(many, many.map(Math.sin), many, { method: 'thin-plate' })).toFailWith(
    'limit',
    /5000/,
  );
  const pair = (gap) =>
    interpolateScattered([...square[0], 0.5, 0.5 + gap], [...square[1], 0.5, 0.5], [0, 0, 0, 0, 0, 1], {
      method: 'thin-plate',
    });
  for (const gap of [3e-8, 1e-12]) expect(() => pair(gap)).toFailWith('singular', /too close/);
  expect(pair(1e-3).at(0.501, 0.5)).toBeNear(1, 1e-9);
});

test.each(METHODS)('%s loads to the same bits, and keeps no hold on its input', (method) => {
  const values = Float64Array.from(z);
  const surface = interpolateScattered(x, y, values, { method, outside: 'clamp' });
  const expected = surface.grid([-1, ...u], v);
  values.fill(0);
  expect(scatteredFromJSON(JSON.stringify(surface)).grid([-1, ...u], v)).toEqual(expected);
});

test('a stored square keeps its diagonal, which the points alone do not settle', () => {
  const json = { format: '@num/interp/scattered', version: 1, method: 'linear', outside: 'throw', rescale: false };
  expect(scatteredFromJSON({ ...json, x: square[0], y: square[1], z: [1, 0, 1, 0] }).at(0.5, 0.5)).toBe(1);
});

test('a grid, which is filled triangle by triangle, agrees with single points, and meets the data exactly', () => {
  const surface = interpolateScattered(x, y, z, { outside: 'zero' });
  const [xs, ys] = [x, y].map((axis) => [-1, ...axis.toSorted((a, b) => a - b), 2]);
  const { data } = surface.grid(xs, ys);
  expect(data).toBeNear(
    xs.flatMap((a) => ys.map((b) => surface.at(a, b))),
    1e-13,
  );
  expect(x.map((a, i) => data[xs.indexOf(a) * ys.length + ys.indexOf(y[i])])).toEqual(z);
});
