// Each value is the double nearest to the constant.
import type { Complex } from '../types';

export const PI: number = Math.PI;
export const TWO_PI: number = 2 * Math.PI;
export const HALF_PI: number = Math.PI / 2;
export const QUARTER_PI: number = Math.PI / 4;
export const SQRT_PI: number = 1.772453850905516;
export const TWO_OVER_SQRT_PI: number = 1.1283791670955126;
export const ONE_OVER_PI: number = 0.3183098861837907;
export const TWO_OVER_PI: number = 0.6366197723675814;
export const LN_PI: number = 1.1447298858494002;
export const LN_2: number = Math.LN2;
export const E: number = Math.E;
export const LOG2_E: number = Math.LOG2E;
export const LOG10_E: number = Math.LOG10E;
export const EULER_GAMMA: number = 0.5772156649015329;

export const COMPLEX_ZERO: Readonly<Complex> = /* @__PURE__ */ Object.freeze({ re: 0, im: 0 });
export const COMPLEX_ONE: Readonly<Complex> = /* @__PURE__ */ Object.freeze({ re: 1, im: 0 });
export const COMPLEX_I: Readonly<Complex> = /* @__PURE__ */ Object.freeze({ re: 0, im: 1 });
