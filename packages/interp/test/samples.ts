import fc from 'fast-check';

export const EPS = Number.EPSILON;
export const STEPS = ['nearest', 'previous', 'next'];
export const CONTINUOUS = ['linear', 'polynomial', 'cubic', 'akima', 'makima', 'pchip', 'steffen', 'catmull-rom'];
export const METHODS = [...STEPS, ...CONTINUOUS];

/** Uneven integer x and small integer y, so that flat stretches, corners and roots on knots are common. */
export const points = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: -3, max: 3 })), { minLength: 2, maxLength: 9 })
  .map((steps) => {
    let position = -7;
    const x = steps.map(([width]) => {
      position += width;
      return position;
    });
    return { x, y: steps.map(([, value]) => value) };
  });

/** Seven points in each interval, all exact in binary, and none on a knot or midpoint. */
export const between = (x) =>
  x.slice(1).flatMap((right, i) => [1, 3, 5, 7, 9, 13, 15].map((k) => x[i] + ((right - x[i]) * k) / 16));

export const sizeOf = (values) => Math.max(1, ...Array.from(values, Math.abs));
