import { complexMatrix, matrix } from '@num/core';
import { describe, expect, test } from 'vitest';
import { list } from './families';
import cases from './fixtures/exponential.json';
import { at, build, EPS, errorRatio, eye, flip, norm1, random, rescaled, times } from './matrices';
import { paths } from './paths';

const read = ({ re, im }) => (im ? complexMatrix(re, im) : matrix(re));
const ratios = ({ data }, expected) => expected.map((entry, p) => (entry === 0 ? 1 + data[p] : data[p] / entry));
const ones = (n) => list(n, () => 1);

describe.each(paths)('%s', (_, { exponential }) => {
  test.each(cases)('the exponential of $name agrees with mpmath', ({ a, exponential: expected, tolerance }) => {
    expect(errorRatio(exponential(read(a)), read(expected), norm1(read(expected)), 1) * EPS).toBeLessThan(tolerance);
  });

  test('a rotation is right at every degree of the approximant', () => {
    for (const angle of [1e-200, 1e-3, 0.014, 0.25, 0.95, 2, 4.2, 5, 100]) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      expect(
        exponential([
          [0, -angle],
          [angle, 0],
        ]).data,
      ).toBeNear([cos, -sin, sin, cos], 2 * EPS * (1 + angle));
    }
  });

  test('a skew matrix gives an orthogonal one', () => {
    const half = random(30, 30);
    const q = exponential(build(30, 30, (i, j) => at(half, i, j) - at(half, j, i)));
    expect(errorRatio(times(flip(q), q), eye(30), 1, 30)).toBeLessThan(10);
  });

  test('a huge entry off the diagonal costs no digits', () => {
    for (const b of [1e3, 1e8, 1e17, 1e300]) {
      const expected = [Math.E, b * Math.sinh(1), 0, 1 / Math.E];
      expect(
        ratios(
          exponential([
            [1, b],
            [0, -1],
          ]),
          expected,
        ),
      ).toBeNear(ones(4), 4 * EPS);
      // The square of this one is 2 I, and no permutation makes it triangular.
      const [cosh, sinh] = [Math.cosh(Math.SQRT2), Math.sinh(Math.SQRT2) / Math.SQRT2];
      const full = [cosh + sinh, b * sinh, sinh / b, cosh - sinh];
      expect(
        ratios(
          exponential([
            [1, b],
            [1 / b, -1],
          ]),
          full,
        ),
      ).toBeNear(ones(4), 1e-13);
    }
  });

  test('the units of the unknowns only scale the result', () => {
    const a = random(6, 6);
    const [unit, inverse] = [1, -1].map((sign) => (i) => 2 ** (sign * Math.round(400 * Math.sin(i))));
    expect(rescaled(exponential(rescaled(a, unit, inverse)), inverse, unit).data).toBeNear(exponential(a).data, 1e-14);
  });

  test('a chain of decays keeps its slow rate beside one that is 1e20 times as fast', () => {
    const [slow, fast] = [0.5, 5e19];
    const { data } = exponential([
      [-slow, 0, 0],
      [slow, -fast, 0],
      [0, fast, 0],
    ]);
    const left = Math.exp(-slow);
    expect(ratios({ data }, [left, 0, 0, (slow / fast) * left, 0, 0, 1 - left, 1, 1])).toBeNear(ones(9), 1e-14);
  });

  test('what decays to nothing is zero, and what doubles cannot hold or resolve is refused', () => {
    expect([
      ...exponential([
        [-2e200, 1e200],
        [1e200, -2e200],
      ]).data,
    ]).toEqual([0, 0, 0, 0]);
    expect([
      exponential([]),
      exponential([
        [0, 0],
        [0, 0],
      ]),
    ]).toEqual([eye(0), eye(2)]);
    for (const a of [
      [[710]],
      [
        [400, 400],
        [400, 400],
      ],
    ])
      expect(() => exponential(a)).toFailWith('out-of-range', /exponential/);
    expect(() =>
      exponential([
        [-1e18, 1e18],
        [1e18, -1e18],
      ]),
    ).toFailWith('out-of-range', /digits/);
  });
});
