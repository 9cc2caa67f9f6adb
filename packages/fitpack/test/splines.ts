import fc from 'fast-check';
import { bSpline } from '../src/index';

/** Splines of degree 0 to 7 whose knots may repeat any number of times. */
export const splines = fc
  .record({
    degree: fc.integer({ min: 0, max: 7 }),
    steps: fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 17, maxLength: 24 }),
    values: fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 24, maxLength: 24 }),
    periodic: fc.boolean(),
    outside: fc.constantFrom(undefined, 'extrapolate', 'clamp', 'zero', 'nan', 'throw'),
  })
  .map(({ degree, steps, values, ...options }) => {
    let position = -7;
    const knots = steps.map((step, j) => (position += j === 8 ? 1 : step));
    return bSpline(
      knots,
      values.slice(0, knots.length).map((value) => -value / 3),
      degree,
      options,
    );
  });
